// A part is code of Jute's own that few programs need, and that is loaded when one of its functions is first called.
// The sources import it like any other code. In a build, it is one function, which takes what it imports from the
// core and gives its exports, so there is one XPathError and one Expression.
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { transformSync } from 'esbuild';
import { bundle, ROOT } from './bundle.js';

/**
 * Code outside a part's `folders` may import only its `entries`, which may export only functions. A part holds the
 * `packages` that it alone uses.
 */
export const PARTS = {
  parser: { folders: ['src/syntax/grammar/'], entries: ['src/syntax/grammar/index.ts'], packages: ['chevrotain'] },
  validation: {
    folders: ['src/api/validation/', 'src/schema/', 'src/schematron/'],
    entries: ['src/api/validation/index.ts'],
  },
  stylescript: { folders: ['src/stylescript/'], entries: ['src/stylescript/index.ts'] },
  compiled: { folders: ['src/api/compiled/', 'src/export/'], entries: ['src/api/compiled/index.ts'] },
  query: { folders: ['src/api/query/', 'src/query/'], entries: ['src/api/query/index.ts'] },
};

/**
 * In the library for Node, the engine is itself a part, around the others, so that an import alone costs little. It
 * holds all `but` the classes that the library exports, and what must know where the library's own file is.
 */
export const ENGINE = {
  folders: ['src/'],
  but: [
    ...['src/node/index.ts', 'src/node/libraries.ts', 'src/node/own-url.ts', 'src/api/exports.ts'],
    ...['src/base/error.ts', 'src/base/namespaces.ts', 'src/base/realms.ts'],
    ...['src/api/values/sequence.ts', 'src/api/values/xdm-value.ts'],
  ],
  entries: [
    ...['src/node/engine.ts', 'src/api/serialize.ts', 'src/api/to-dom.ts', 'src/api/calls/format-error.ts'],
    ...['src/api/values/sequence-forms.ts', 'src/diagnostics/lcov.ts'],
  ],
  packages: ['@noble/hashes'],
};

/** The file that a relative import names, from the root; or the name of a package. */
function targetOf({ path, resolveDir }) {
  if (!path.startsWith('.')) return path;
  return relative(ROOT, join(resolveDir, path)).replaceAll(sep, '/').replace(/\.js$/, '.ts');
}

const holds = (part, file) => part.folders.some((folder) => file.startsWith(folder)) && !part.but?.includes(file);

/** The pairs of names in `a, b as c`. */
const bindingsOf = (list) => Array.from(list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, a, b = a]) => [a, b]);

/** A module of the core with a copy of its enums, so that a part has their members as numbers. Undefined if it has none. */
function withOwnEnums(file) {
  const text = readFileSync(join(ROOT, file), 'utf8');
  const enums = [...text.matchAll(/^export enum (\w+) \{$[^]*?^\}/gm)];
  if (enums.length === 0) return undefined;
  const [, list] = /^export \{([^}]*)\};\s*$(?!\n)/m.exec(transformSync(text, { loader: 'ts', format: 'esm' }).code);
  const others = bindingsOf(list).flatMap(([, as]) => (enums.some(([, name]) => name === as) ? [] : as));
  return `${enums.map(([declaration]) => declaration).join('\n')}\nexport { ${others} } from 'core:${file}';`;
}

/** An esbuild plug-in that leaves out of a part's bundle all that it takes from the core. */
function leaveCore(part) {
  const shims = new Map();
  const setup = (bundler) => {
    bundler.onResolve({ filter: /./ }, (request) => {
      const file = targetOf(request);
      if (file.startsWith('core:')) return { path: file, external: true, sideEffects: false };
      const isPackage =
        part.packages?.some((name) => file.startsWith(name)) || request.importer.includes('node_modules');
      if (isPackage || holds(part, file)) return undefined;
      if (!shims.has(file)) shims.set(file, file.endsWith('.ts') ? withOwnEnums(file) : undefined);
      return shims.get(file) === undefined
        ? { path: `core:${file}`, external: true, sideEffects: false }
        : { path: file, namespace: 'core', sideEffects: false };
    });
    bundler.onLoad({ filter: /./, namespace: 'core' }, ({ path }) => ({ contents: shims.get(path), loader: 'ts' }));
  };
  return { name: 'leave-core', setup };
}

/**
 * Bundles a part alone, and turns the ES module that results into the text of a function (`code`). That takes an array
 * of the values that `imports` lists, and gives the functions that `exports` names.
 * @param plugins those that supply the parts and libraries within it
 */
export async function compilePart(name, part, plugins = []) {
  const { outputFiles, metafile } = await bundle(undefined, undefined, {
    stdin: { contents: part.entries.map((entry) => `export * from './${entry}';`).join(''), resolveDir: ROOT },
    format: 'esm',
    write: false,
    minifyWhitespace: false,
    lineLimit: 0,
    banner: {},
    plugins: [...plugins, leaveCore(part)],
  });

  const imports = new Map();
  const locals = [];
  let exported;
  const body = outputFiles[0].text
    .replace(/^import \{([^}]*)\} from "core:(.+)";$/gm, (_, list, file) => {
      for (const [binding, local] of bindingsOf(list)) {
        const key = `${binding} ${file}`;
        if (!imports.has(key)) imports.set(key, { binding, file, index: imports.size });
        locals.push(`const ${local} = __core[${imports.get(key).index}];`);
      }
      return '';
    })
    .replace(/^export \{([^}]*)\};\s*$(?!\n)/m, (_, list) => {
      exported = bindingsOf(list);
      return `return { ${exported.map(([local, as]) => `${as}: ${local}`)} };`;
    });
  checkLinks(name, body, [...imports.values()], exported);
  return {
    ...part,
    name,
    metafile,
    code: `function (__core) {\n${locals.join('\n')}\n${body}\n}`,
    imports: [...imports.values()],
    exports: exported.map(([, as]) => as),
  };
}

function checkLinks(name, body, imports, exported) {
  const refuse = (reason) => {
    throw new Error(`the part "${name}" ${reason}`);
  };
  const other = /^(?:import|export) .*"core:(.+)";$/m.exec(body);
  if (other !== null) refuse(`must import from ${other[1]} by name`);
  for (const file of new Set(imports.map(({ file }) => file).filter((path) => path.endsWith('.ts')))) {
    for (const [, variable] of readFileSync(join(ROOT, file), 'utf8').matchAll(/^export let (\w+)/gm)) {
      const isImported = imports.some((imported) => imported.file === file && imported.binding === variable);
      if (isImported) refuse(`would not see ${variable} of ${file} change: import a function that reads it`);
    }
  }
  for (const [local, as] of exported) {
    if (!new RegExp(`^(async )?function\\*? ${local}\\(`, 'm').test(body))
      refuse(`exports ${as}, which is no function`);
  }
}

export const compileParts = () => Promise.all(Object.entries(PARTS).map(([name, part]) => compilePart(name, part)));

/** The module that stands for a part's entries. It does nothing until a call, so a user's bundler can drop it. */
function facadeOf({ name, code, imports, exports }, isInline) {
  const specifier = (file) => (file.endsWith('.ts') ? `./${file}` : file);
  return [
    ...imports.map(({ binding, file, index }) => `import { ${binding} as _${index} } from '${specifier(file)}';`),
    isInline ? '' : `import { library } from './src/node/libraries.ts';`,
    `const link = ${isInline ? code : `(core) => library('${name}')(core)`};`,
    `let part;`,
    `const load = () => (part ??= link([${imports.map(({ index }) => `_${index}`)}]));`,
    ...exports.map((key) => `export function ${key}(...args) { return load().${key}(...args); }`),
  ].join('\n');
}

/**
 * An esbuild plug-in that puts a facade in the place of each compiled part. The part's code is one of the libraries
 * (scripts/libraries.js); for a host that has no files, it is `inline`, and only its evaluation is put off.
 * @param {{ inline?: boolean | string[] }} options whether all parts are inline, or the names of those that are
 */
export function parts(compiled, { inline = false } = {}) {
  return {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, (request) => {
        const file = targetOf(request);
        const part = compiled.find((candidate) => holds(candidate, file));
        if (part === undefined) return undefined;
        if (part.entries.includes(file)) return { path: part.name, namespace: 'part', sideEffects: false };
        return { errors: [{ text: `${file} is inside the part "${part.name}": import it from ${part.entries[0]}` }] };
      });
      bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => {
        const part = compiled.find(({ name }) => name === path);
        return { contents: facadeOf(part, inline === true || (inline || []).includes(path)), resolveDir: ROOT };
      });
    },
  };
}
