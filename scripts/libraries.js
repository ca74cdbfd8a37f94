// The dependencies that few runs need are loaded synchronously, on first use. The one way to say so that every runtime
// and bundler follows is a `require` of a fixed path in a CommonJS file, so each is built as such a file.
import { readFileSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.js';

const SOURCE = fileURLToPath(new URL('../src/node/libraries.ts', import.meta.url));
const NAMES = Array.from(readFileSync(SOURCE, 'utf8').matchAll(/^import type \* as \w+ from '(.+)'/gm), (m) => m[1]);

const fileOf = (name) => `./libraries/${name.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.cjs`;
const loaders = (names, pathOf) =>
  `{\n${names.map((name) => `  '${name}': () => require('${pathOf(name)}'),\n`).join('')}}`;

const FORMS = {
  /** For an ES module, which has no `require` of its own. */
  imported: `import loaders from './libraries.cjs';`,
  required: `const loaders = ${loaders(NAMES, fileOf)};`,
  /** For src/node/edge.ts, whose host has no files and decodes text by itself. */
  inline: `const loaders = ${loaders(['parse5'], (name) => name)};`,
};

/**
 * An esbuild plug-in that makes src/node/libraries.ts load the built libraries.
 * @param {keyof typeof FORMS} form
 */
export function libraries(form) {
  return {
    name: 'libraries',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/libraries(\/.+)?\.cjs$/ }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /libraries\.ts$/ }, ({ path }) =>
        path === SOURCE ? { contents: `${FORMS[form]} export const library = (name) => loaders[name]();` } : undefined,
      );
    },
  };
}

/** A user's bundle may be an ES module, in which a `require` of one of Node's own modules fails. */
const builtIns = {
  name: 'built-ins',
  setup(bundler) {
    const filter = new RegExp(`^(node:.+|${builtinModules.join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'built-in' }));
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** Gives esbuild's account of each. */
export async function bundleLibraries(options) {
  const results = await Promise.all(
    NAMES.map((name) =>
      bundle(undefined, `dist/${fileOf(name)}`, {
        ...options,
        stdin: { contents: `module.exports = require('${name}');`, resolveDir: '.' },
        plugins: [builtIns],
      }),
    ),
  );
  writeFileSync('dist/libraries.cjs', `module.exports = ${loaders(NAMES, fileOf)};\n`);
  return results;
}
