import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

// The `jute` command: it starts the bundle with V8's code cache, which saves parsing and compiling it on every run.
// It is built as CommonJS, because the ES module loader is itself slow to start.

/** A hash of the bundle, which the build fills in. V8 checks no more of the source than its length. */
declare const BUNDLE_HASH: string;

const WEEK = 7 * 24 * 3600 * 1000;

/** A cache holds the functions that one run used, so each command has its own. */
function cacheFile(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  if (NODE_DISABLE_COMPILE_CACHE || !base || !isAbsolute(base)) return undefined;
  const command = /^(xpath|explain|check|why)$/.test(process.argv[2]) ? process.argv[2] : 'transform';
  return join(base, 'jute', `${BUNDLE_HASH}-${process.version}-${process.arch}-${command}`);
}

/** A cache is code, so one that anyone else could have written is not used. */
function readCache(file: string): Buffer | undefined {
  try {
    const descriptor = openSync(file, 'r');
    try {
      const { uid, mode } = fstatSync(descriptor);
      const isPrivate = process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o022) === 0);
      return isPrivate ? readFileSync(descriptor) : undefined;
    } finally {
      closeSync(descriptor);
    }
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
    writeFileSync(temporary, script.createCachedData(), { mode: 0o600, flag: 'wx' });
    renameSync(temporary, file);
  } catch {
    // Without a cache, the next run is only slower.
  }
}

function isTypicalRun(status: number): boolean {
  const didWork = !process.argv.some((argument) => /^(-h|-V|--help|--version|help)$/.test(argument));
  return status === 0 && didWork && process.getBuiltinModule('node:worker_threads').isMainThread;
}

const filename = join(__dirname, 'cli.cjs');
const cache = cacheFile();
const cachedData = cache === undefined ? undefined : readCache(cache);
// The bundle is one function expression, in ASCII, which is read faster as Latin-1.
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
if (cache !== undefined && (cachedData === undefined || script.cachedDataRejected)) {
  process.once('exit', (status) => isTypicalRun(status) && writeCache(cache, script));
}
(script.runInThisContext() as (load: NodeJS.Require, filename: string) => void)(require, filename);
