import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const NOTICE =
  '/*! Jute, under the MIT licence. THIRD-PARTY-NOTICES.txt has the licences of the bundled libraries. */';

/** A hash of the sources and the lock file. A saved tree serves only a build that has the same. */
function hashSources() {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const file of ['../package-lock.json', ...sources.sort()]) hash.update(readFileSync(join(ROOT, 'src', file)));
  return hash.digest('hex').slice(0, 32);
}

let buildId;

/** Bundles an entry point, and gives esbuild's account of the result. */
export function bundle(entry, outfile, options) {
  return build({
    absWorkingDir: ROOT,
    entryPoints: entry && [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    mainFields: ['module', 'main'],
    // The library keeps its names, for the sake of stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    banner: { js: NOTICE },
    ...options,
    define: { BUILD_ID: JSON.stringify((buildId ??= hashSources())), ...options?.define },
  });
}

/** Rewrites a bundle in ASCII, and gives its text. esbuild escapes all but the regular expressions. */
export function makeAscii(file) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync(file, code);
  return code;
}

/** Jest's jsdom environment hides Node's TextDecoder and TextEncoder, and has none of its own. */
const CODECS = 'var{TextDecoder,TextEncoder}=globalThis.TextDecoder?globalThis:process.getBuiltinModule("node:util");';

/** For hosts that cannot `require` an ES module, such as Jest. */
export const AS_COMMONJS = { format: 'cjs', banner: { js: `${NOTICE}\n"use strict";${CODECS}` } };

export const FOR_BROWSERS = { platform: 'browser', target: 'es2023', minifyIdentifiers: true };

export function bundleBrowserLibrary(outfile, options) {
  return bundle('src/browser/index.ts', outfile, { ...FOR_BROWSERS, format: 'esm', ...options });
}

/** A classic script, in ASCII, so that the encoding of the page does not matter. */
export async function bundlePolyfill(outfile) {
  const options = { ...FOR_BROWSERS, format: 'iife', minifyIdentifiers: false, write: false };
  const result = await bundle('src/browser/polyfill.ts', outfile, options);
  // oxc shortens the names here, as its choice of them compresses 2% better than esbuild's.
  const { minifySync } = await import('oxc-minify');
  const { code, errors } = minifySync(outfile, result.outputFiles[0].text, { compress: false });
  if (errors.length > 0) throw new Error(`the polyfill cannot be minified: ${errors[0].message}`);
  mkdirSync(dirname(outfile), { recursive: true });
  writeFileSync(outfile, `${NOTICE}\n${code}\n`);
  makeAscii(outfile);
  return result;
}

/** What the threads of `createPool` run. It holds the engine, so that it works wherever it is put. */
export function bundlePoolWorker(folder, options) {
  return bundle('src/node/pool/worker.ts', `${folder}/pool-worker.cjs`, {
    format: 'cjs',
    define: { 'import.meta.url': '__moduleUrl' },
    banner: { js: `${NOTICE}\n"use strict";var __moduleUrl=require("node:url").pathToFileURL(__filename).href;` },
    ...options,
  });
}
