// The dependencies that few runs need are loaded synchronously, on first use. The one way to say so that every runtime
// and bundler follows is a `require` of a fixed path in a CommonJS file, so each is built as such a file.
import { readFileSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundle, makeAscii } from './bundle.js';
import { PARTS } from './parts.js';

const SOURCE = fileURLToPath(new URL('../src/node/libraries.ts', import.meta.url));
const NAMES = Array.from(readFileSync(SOURCE, 'utf8').matchAll(/^import type \* as \w+ from '(.+)'/gm), (m) => m[1]);

const WITH_PARTS = [...NAMES, ...Object.keys(PARTS), 'engine'];

const fileOf = (name) => `./libraries/${name.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.cjs`;
const loaders = (names, pathOf) =>
  `{\n${names.map((name) => `  '${name}': () => require('${pathOf(name)}'),\n`).join('')}}`;

const FORMS = {
  /** For an ES module, which has no `require` of its own. */
  imported: `import loaders from './libraries.cjs';`,
  required: `const loaders = ${loaders(WITH_PARTS, fileOf)};`,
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

/** An `import` of one of Node's modules reads all its exports, which loads what they put off, such as `fs.promises`. */
export const builtInsOnDemand = {
  name: 'built-ins-on-demand',
  setup(bundler) {
    bundler.onLoad({ filter: /[/\\]src[/\\]node[/\\].+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /^import (\{[\w\s,]+\}) from ('node:\w+');/gm,
        'const $1 = process.getBuiltinModule($2);',
      ),
      loader: 'ts',
    }));
  },
};

/** Writes the dependencies and the compiled parts, and gives esbuild's account of each, with its `code`. */
export async function bundleLibraries(parts, options) {
  // The brackets have V8 compile a part's function as it reads the file, and not read it a second time for the call.
  const values = [
    ...NAMES.map((name) => [name, `require('${name}')`]),
    ...parts.map(({ name, code }) => [name, `(${code})`]),
  ];
  const results = await Promise.all(
    values.map(async ([name, value]) => {
      const result = await bundle(undefined, `dist/${fileOf(name)}`, {
        ...options,
        stdin: { contents: `module.exports = ${value};`, resolveDir: '.' },
        plugins: [builtIns],
      });
      // The launcher reads ASCII.
      return { ...result, code: makeAscii(`dist/${fileOf(name)}`) };
    }),
  );
  writeFileSync('dist/libraries.cjs', `module.exports = ${loaders(WITH_PARTS, fileOf)};\n`);
  return results;
}
