import { ROOT } from './bundle.js';

/**
 * An esbuild plug-in that puts off loading some modules until one of their functions is first used, which a static
 * import cannot do. From then on, the importers are bound to the module's own functions.
 * @param {Record<string, string[]>} modules the functions that are imported from each: one of Node's own modules, or of
 *   those in src/node/libraries.ts
 */
export function deferred(modules) {
  const loading = (name) =>
    name.startsWith('node:')
      ? `const get = () => require('${name}');`
      : `import { library } from './src/node/libraries.ts'; const get = () => library('${name}');`;
  const facade = (name) => `
    ${loading(name)}
    const load = () => ({ ${modules[name]} } = get());
    const pending = (key) => new Proxy(() => {}, {
      apply: (_, self, args) => load()[key].apply(self, args),
      get: (_, member) => load()[key][member],
    });
    export let ${modules[name].map((key) => `${key} = pending('${key}')`)};`;
  return {
    name: 'deferred',
    setup(bundler) {
      const filter = new RegExp(`^(${Object.keys(modules).join('|')})$`);
      bundler.onResolve({ filter }, ({ path, namespace }) =>
        namespace === 'deferred' ? undefined : { path, namespace: 'deferred' },
      );
      bundler.onLoad({ filter, namespace: 'deferred' }, ({ path }) => ({
        contents: facade(path),
        resolveDir: ROOT,
      }));
    },
  };
}
