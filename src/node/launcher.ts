import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { isPrivate, userCache } from './user-cache.js';

// The `jute` command: it starts the bundle with V8's code cache, which saves parsing and compiling it on every run.
// It is built as CommonJS, because the ES module loader is itself slow to start.

/** A hash of the bundle and its libraries, which the build fills in. V8 checks no more of the source than its length. */
declare const BUNDLE_HASH: string;

const WEEK = 7 * 24 * 3600 * 1000;

// A cache holds the functions that one run used, so each command has its own.
const COMMAND = /^(xpath|explain|check|compile|why|validate)$/.test(process.argv[2]) ? process.argv[2] : 'transform';
const CACHE_NAME = join('jute', `${BUNDLE_HASH}-${process.version}-${process.arch}-${COMMAND}`);

/** All files pass through this, as each fresh page of memory takes time. Those that are not reached cost nothing. */
const room = Buffer.allocUnsafeSlow(8 << 20);

/** The bytes last until the next call. */
function read(file: string, isTrusted?: (stats: Stats) => boolean): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (isTrusted?.(stats) === false) throw new Error(`${file} is not to be trusted`);
    const isWhole = stats.size <= room.length && readSync(descriptor, room, 0, stats.size, 0) === stats.size;
    return isWhole ? room.subarray(0, stats.size) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * V8 checks only the head of a cache, and crashes on a damaged body. So a file holds the cache twice: to compare the
 * halves takes less time than to load a module that has a checksum.
 */
function verified(bytes: Buffer): Buffer | undefined {
  const first = bytes.subarray(0, bytes.length >> 1);
  return first.length > 0 && first.equals(bytes.subarray(first.length)) ? first : undefined;
}

function readCache(file: string | undefined, isTrusted?: (stats: Stats) => boolean): Buffer | undefined {
  try {
    return file !== undefined && existsSync(file) ? verified(read(file, isTrusted)) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, script: Script): void {
  const [folder, temporary] = [dirname(file), `${file}.${process.pid}`];
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const old of readdirSync(folder).map((name) => join(folder, name))) {
      if (statSync(old).mtimeMs < Date.now() - WEEK) rmSync(old);
    }
    const data = script.createCachedData();
    writeFileSync(temporary, Buffer.concat([data, data]), { mode: 0o600, flag: 'wx', flush: true });
    renameSync(temporary, file);
  } catch {
    // Without a cache, the next run is only slower.
  }
}

function isTypicalRun(status: number): boolean {
  const didWork = !process.argv.some((argument) => /^(-h|-V|--help|--version|help)$/.test(argument));
  // To find a document invalid is the work of `validate`.
  const isDone = status === 0 || (status === 1 && COMMAND === 'validate');
  return isDone && didWork && process.getBuiltinModule('node:worker_threads').isMainThread;
}

const usesCache = !process.env.NODE_DISABLE_COMPILE_CACHE;

/** The value of a script, which has a code cache of its own. The files are in ASCII, which is read faster as Latin-1. */
function evaluate(filename: string, wrap: (code: string) => string, cacheName: string): unknown {
  const code = wrap(read(filename).toString('latin1'));
  const cache = usesCache ? userCache(cacheName) : undefined;
  // The build leaves a cache beside the bundle, which is as much to be trusted as the bundle is.
  const cachedData = usesCache
    ? (readCache(cache, isPrivate) ?? readCache(join(__dirname, 'cache', cacheName)))
    : undefined;
  const script = new Script(code, { filename, cachedData });
  if (cache !== undefined && (cachedData === undefined || script.cachedDataRejected)) unsaved.push([cache, script]);
  return script.runInThisContext();
}

const unsaved: [file: string, script: Script][] = [];
process.once('exit', (status) => {
  if (unsaved.length > 0 && isTypicalRun(status)) for (const [file, script] of unsaved) writeCache(file, script);
});

const libraries = new Map<string, unknown>();

/** The bundle's `require`, for Node's modules and the libraries. Each library has a code cache too. */
function load(path: string): unknown {
  if (!path.startsWith('./libraries/')) return process.getBuiltinModule(path);
  if (!libraries.has(path)) {
    const module = { exports: {} };
    const wrap = (code: string): string => `(function(module){${code}\n})`;
    (evaluate(join(__dirname, path), wrap, `${CACHE_NAME}-${basename(path, '.cjs')}`) as (own: object) => void)(module);
    libraries.set(path, module.exports);
  }
  return libraries.get(path);
}

const bundle = join(__dirname, 'cli.cjs');
// The bundle is one function expression.
(evaluate(bundle, (code) => code, CACHE_NAME) as (require: typeof load, filename: string) => void)(load, bundle);
