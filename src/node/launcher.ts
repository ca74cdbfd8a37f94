import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import { read, readCache, writeCache } from './code-cache.js';
import { isPrivate, userCache } from './user-cache.js';

// The `jute` command: it starts the bundle with V8's code cache, which saves parsing and compiling it on every run.
// It is built as CommonJS, because the ES module loader is itself slow to start.

/** A hash of the bundle and its libraries, which the build fills in. V8 checks no more of the source than its length. */
declare const BUNDLE_HASH: string;

/** A run of fewer seconds gains too little from a cache of its own to pay for writing one. */
const LONG_RUN = 0.25;

// A cache holds the functions that one run used, so each command has its own.
const COMMAND = /^(xpath|explain|check|compile|why|validate)$/.test(process.argv[2]) ? process.argv[2] : 'transform';
const CACHE_NAME = join('jute', `${BUNDLE_HASH}-${process.version}-${process.arch}-${COMMAND}`);

const usesCache = !process.env.NODE_DISABLE_COMPILE_CACHE;

/** A large stylesheet or schema uses far more of the engine, so a long run leaves a cache for those that it names. */
function ownCache(): string | undefined {
  const programs = process.argv.filter((argument) => /\.(xslt?|xss|jute|xsd|sch|xq[a-z]*)$/i.test(argument)).join();
  if (programs === '' || process.argv.includes('--no-cache')) return undefined;
  let hash = 0;
  for (let i = 0; i < programs.length; i++) hash = (Math.imul(hash, 31) + programs.charCodeAt(i)) >>> 0;
  return userCache(`${CACHE_NAME}-${hash}`);
}

/** The caches to write when the process ends, each with the least time that it must have run. */
const unsaved: [file: string, script: Script, seconds: number][] = [];

/**
 * The value of a script, which has a code cache of its own. The files are in ASCII, which is read faster as Latin-1.
 * @param own a cache to prefer
 */
function evaluate(filename: string, wrap: (code: string) => string, cacheName: string, own?: string): unknown {
  const code = wrap(read(filename).toString('latin1'));
  if (!usesCache) return new Script(code, { filename }).runInThisContext();
  const common = userCache(cacheName);
  const ownData = readCache(own, isPrivate);
  // The build leaves a cache beside the bundle, which is as much to be trusted as the bundle is.
  const cachedData = ownData ?? readCache(common, isPrivate) ?? readCache(join(__dirname, 'cache', cacheName));
  const script = new Script(code, { filename, cachedData });
  const isMissing = cachedData === undefined || script.cachedDataRejected;
  const missed = ownData === undefined ? common : own;
  if (isMissing && missed !== undefined) unsaved.push([missed, script, 0]);
  else if (ownData === undefined && own !== undefined) unsaved.push([own, script, LONG_RUN]);
  return script.runInThisContext();
}

function isTypicalRun(status: number): boolean {
  const didWork = !process.argv.some((argument) => /^(-h|-V|--help|--version|help)$/.test(argument));
  // To find a document invalid is the work of `validate`.
  const isDone = status === 0 || (status === 1 && COMMAND === 'validate');
  return isDone && didWork && process.getBuiltinModule('node:worker_threads').isMainThread;
}

process.once('exit', (status) => {
  const due = unsaved.filter(([, , seconds]) => process.uptime() >= seconds);
  if (due.length > 0 && isTypicalRun(status)) for (const [file, script] of due) writeCache(file, script);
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
(evaluate(bundle, (code) => code, CACHE_NAME, ownCache()) as (require: typeof load, filename: string) => void)(
  load,
  bundle,
);
