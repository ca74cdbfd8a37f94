// A part is code of Jute's own that few programs need, and that is loaded when one of its functions is first called.
// The sources import it like any other code. In a build, it is one function, which takes what it imports from the
// core and gives its exports, so there is one XPathError and one Expression.
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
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

/** The file that a relative import names, from the root; or the name of a package. */
function targetOf({ path, resolveDir }) {
  if (!path.startsWith('.')) return path;
  return relative(ROOT, join(resolveDir, path)).replaceAll(sep, '/').replace(/\.js$/, '.ts');
}

const holds = (part, file) => part.folders.some((folder) => file.startsWith(folder));

/** The pairs of names in `a, b as c`. */
const bindingsOf = (list) => Array.from(list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, a, b = a]) => [a, b]);

/**
 * Bundles a part alone, and turns the ES module that results into the text of a function (`code`). That takes an array
 * of the values that `imports` lists, and gives the functions that `exports` names.
 */
export async function compilePart(name, part) {
  const leaveCore = (bundler) =>
    bundler.onResolve({ filter: /./ }, (request) => {
      const file = targetOf(request);
      const isOwn = holds(part, file) || part.packages?.includes(file) || request.importer.includes('node_modules');
      return isOwn ? undefined : { path: `core:${file}`, external: true, sideEffects: false };
    });
  const { outputFiles, metafile } = await bundle(undefined, undefined, {
    stdin: { contents: part.entries.map((entry) => `export * from './${entry}';`).join(''), resolveDir: ROOT },
    format: 'esm',
    write: false,
    minifyWhitespace: false,
    lineLimit: 0,
    banner: {},
    plugins: [{ name: 'leave-core', setup: leaveCore }],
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
