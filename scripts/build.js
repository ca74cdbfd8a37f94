// Builds dist/: the library, its type declarations, the command, the browser builds and the licence notices of what is bundled.
// --no-types leaves out the declarations, and --no-browser the browser builds, which take the longest.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeNotices } from './notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const NOTICE = '/*! Jute, under the MIT licence. THIRD-PARTY-NOTICES.txt has the licences of the bundled libraries. */';

function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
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
    ...options,
  });
}

/** commander loads child_process for subcommands that are programs. Jute has none, and start-up would pay for it. */
const lazyChildProcess = {
  name: 'lazy-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => process.getBuiltinModule('${path}')[key] });`,
    }));
  },
};

async function buildCommand() {
  const result = await bundle('src/cli/main.ts', 'dist/cli.cjs', {
    format: 'iife',
    minifyIdentifiers: true,
    plugins: [lazyChildProcess],
    alias: { chevrotain: './scripts/lean-chevrotain.js' },
    define: { 'import.meta.url': '__moduleUrl' },
    banner: {
      js: `${NOTICE}\n(function(require,__filename){"use strict";var __moduleUrl=require("node:url").pathToFileURL(__filename).href;`,
    },
    footer: { js: '})' },
  });
  // esbuild leaves regular expressions as they are written, and the launcher reads ASCII.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync('dist/cli.cjs', 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync('dist/cli.cjs', code);
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 16);
  await bundle('src/node/launcher.ts', 'dist/jute.cjs', {
    format: 'cjs',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync('dist/jute.cjs', 0o755);
  primeCodeCache();
  return result;
}

/** One run leaves V8's code cache beside the bundle, so that the command starts quickly even with no home folder. */
function primeCodeCache() {
  const folder = resolve('dist/cache');
  rmSync(folder, { recursive: true, force: true });
  const run = ['dist/jute.cjs', 'examples/phones/choose.xsl', 'examples/phones/source.xml'];
  execFileSync(process.execPath, run, { env: { XDG_CACHE_HOME: folder } });
  for (const name of ['', ...readdirSync(folder, { recursive: true })]) chmodSync(join(folder, name), 0o755);
}

/** Writes only the declarations that the entries' own lead to, so that users need no types of the bundled libraries. */
async function writeDeclarations(entries) {
  const { default: ts } = await import('typescript');
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  );
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram(entries, {
    ...options,
    ...emitting,
    rootDir: resolve('src'),
    outDir: resolve('dist/types'),
  });
  const reached = new Set(entries.map((entry) => resolve(entry)));
  for (const source of reached) {
    program.emit(program.getSourceFile(source), (file, text) => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith('.')) throw new Error(`the declarations of ${source} need those of ${fileName}`);
        reached.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    });
  }
}

const browsers = process.argv.includes('--no-browser')
  ? []
  : import('./browser/build.js').then(({ buildForBrowsers }) => buildForBrowsers('dist', NOTICE));
const library = bundle('src/node/index.ts', 'dist/index.js', { format: 'esm', banner: { js: NOTICE } });
writeNotices((await Promise.all([library, buildCommand(), browsers])).flat(), '.', 'dist');
if (!process.argv.includes('--no-types')) {
  rmSync('dist/types', { recursive: true, force: true });
  await writeDeclarations(['src/node/index.ts', 'src/browser/index.ts']);
}
