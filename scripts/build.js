// Builds dist/: the library, its type declarations, the command, the builds for other hosts and the licence notices of
// what is bundled. --no-types leaves out the declarations, and --no-browser all but the builds that Node itself loads.
// It does nothing if JUTE_BUILD names dist/, which is then taken as it is.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  AS_COMMONJS,
  bundle,
  bundleBrowserLibrary,
  bundlePolyfill,
  bundlePoolWorker,
  FOR_BROWSERS,
  makeAscii,
  NOTICE,
} from './bundle.js';
import { deferred } from './deferred.js';
import { builtInsOnDemand, bundleLibraries, libraries } from './libraries.js';
import { writeNotices } from './notices.js';
import { compilePart, compileParts, ENGINE, parts } from './parts.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (process.env.JUTE_BUILD !== undefined && resolve(process.env.JUTE_BUILD) === resolve('dist')) process.exit();

/** `import.meta.url`, as CommonJS says it. */
const OWN_URL = 'require("node:url").pathToFileURL(__filename).href';

const WITH_OWN_URL = {
  define: { 'import.meta.url': '__moduleUrl' },
  banner: { js: `${AS_COMMONJS.banner.js}var __moduleUrl=${OWN_URL};` },
};

const compiledParts = await compileParts();
const inlineParts = parts(compiledParts, { inline: true });
/** The plug-ins with which the engine loads its parts and `immutable` when they are first needed. */
const lateParts = [parts(compiledParts), deferred({ immutable: ['List', 'Map'] })];
const engine = await compilePart('engine', ENGINE, [...lateParts, builtInsOnDemand]);

async function buildCommand() {
  const result = await bundle('src/cli/main.ts', 'dist/cli.cjs', {
    format: 'iife',
    minifyIdentifiers: true,
    // commander spawns only for subcommands that are programs.
    plugins: [deferred({ 'node:child_process': ['spawn'] }), libraries('required'), ...lateParts],
    define: { 'import.meta.url': '__moduleUrl' },
    banner: {
      js: `${NOTICE}\n(function(require,__filename){"use strict";var __moduleUrl=${OWN_URL};`,
    },
    footer: { js: '})' },
  });
  // The launcher reads ASCII.
  const code = makeAscii('dist/cli.cjs');
  const all = [code, ...loadedLater.map((library) => library.code)].join('');
  const hash = createHash('sha256').update(all).digest('hex').slice(0, 16);
  await bundle('src/node/launcher.ts', 'dist/jute.cjs', {
    format: 'cjs',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync('dist/jute.cjs', 0o755);
  primeCodeCache();
  return result;
}

/** A run of each leaves V8's code cache beside the bundle, so that the command starts quickly even with no home folder. */
function primeCodeCache() {
  const folder = resolve('dist/cache');
  rmSync(folder, { recursive: true, force: true });
  const runs = [
    ['examples/phones/choose.xsl', 'examples/phones/source.xml'],
    [
      'validate',
      ...['invoice.xsd', 'rules.sch'].map((file) => `--schema=examples/invoice/${file}`),
      'examples/invoice/invoice.xml',
    ],
  ];
  for (const run of runs)
    execFileSync(process.execPath, ['dist/jute.cjs', ...run], { env: { XDG_CACHE_HOME: folder } });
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

/** The declarations are CommonJS, which both kinds of module may import, so that a program sees each class once. */
function writeEntryDeclarations() {
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  const entries = {
    index: "export * from './types/node/index.js';",
    browser: "export * from './types/browser/index.js';",
    polyfill: 'export {};',
  };
  for (const [name, text] of Object.entries(entries)) {
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`dist/${name}.${extension}`, `${text}\n`);
  }
  const plugin = (...lines) => ["import * as plugin from './types/node/plugin/index.js';", ...lines, ''].join('\n');
  writeFileSync(
    'dist/plugin.d.ts',
    plugin(
      "export * from './types/node/plugin/index.js';",
      'declare const jute: typeof plugin.default;',
      'export default jute;',
    ),
  );
  writeFileSync(
    'dist/plugin.d.cts',
    plugin(
      'declare const jute: typeof plugin.default & typeof plugin;',
      'declare namespace jute { type PluginOptions = plugin.PluginOptions; }',
      'export = jute;',
    ),
  );
}

/** The plug-in uses the package's own library, so that what it saves has the tree of the build that will load it. */
function buildPlugin() {
  const library = (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/index\.js$/ }, () => ({ path: 'jute-xslt', external: true }));
  const plugins = [{ name: 'library', setup: library }];
  writeFileSync(
    'dist/plugin-loader.cjs',
    'module.exports = function () {\n  return this.getOptions().load(this);\n};\n',
  );
  // `require` gives the plug-in itself, as a configuration in CommonJS expects.
  const footer = { js: 'module.exports = Object.assign(module.exports.default, module.exports);' };
  return [
    bundle('src/node/plugin/index.ts', 'dist/plugin.js', { format: 'esm', plugins }),
    bundle('src/node/plugin/index.ts', 'dist/plugin.cjs', { ...AS_COMMONJS, ...WITH_OWN_URL, plugins, footer }),
  ];
}

function buildForOtherHosts() {
  return [
    bundleBrowserLibrary('dist/browser.js', { plugins: [inlineParts] }),
    bundlePolyfill('dist/polyfill.js'),
    bundle('src/node/edge.ts', 'dist/edge.js', {
      ...FOR_BROWSERS,
      format: 'esm',
      plugins: [libraries('inline'), inlineParts],
    }),
    bundle('src/node/index.ts', 'dist/index.cjs', {
      ...AS_COMMONJS,
      plugins: [libraries('required'), parts([engine])],
      ...WITH_OWN_URL,
    }),
    bundleBrowserLibrary('dist/browser.cjs', { ...AS_COMMONJS, plugins: [inlineParts] }),
    bundle('src/browser/polyfill.ts', 'dist/polyfill.cjs', { ...FOR_BROWSERS, ...AS_COMMONJS }),
  ];
}

const loadedLater = await bundleLibraries([...compiledParts, engine], AS_COMMONJS);
const others = process.argv.includes('--no-browser') ? [] : buildForOtherHosts();
const library = bundle('src/node/index.ts', 'dist/index.js', {
  format: 'esm',
  plugins: [libraries('imported'), parts([engine])],
});
// The worker may be copied away from the libraries, so it holds all that a plain transformation needs.
const worker = bundlePoolWorker('dist', {
  plugins: [libraries('required'), parts(compiledParts, { inline: ['parser'] })],
});
writeNotices(
  await Promise.all([
    library,
    worker,
    buildCommand(),
    ...loadedLater,
    ...compiledParts,
    engine,
    ...buildPlugin(),
    ...others,
  ]),
  '.',
  'dist',
);

if (!process.argv.includes('--no-types')) {
  rmSync('dist/types', { recursive: true, force: true });
  await writeDeclarations(['src/node/index.ts', 'src/browser/index.ts', 'src/node/plugin/index.ts']);
  writeEntryDeclarations();
}
