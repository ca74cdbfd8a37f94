import { createRequire } from 'node:module';

/**
 * An esbuild plug-in that puts off loading some modules until one of their functions is first used, which a static
 * import cannot do. From then on, the importers are bound to the module's own functions.
 * @param {Record<string, string[]>} modules the functions that are imported from each
 */
export function deferred(modules) {
  const { resolve } = createRequire(import.meta.url);
  const facade = (name) => `
    const load = () => ({ ${modules[name]} } = require(${JSON.stringify(resolve(name))}));
    const pending = (key) => new Proxy(() => {}, {
      apply: (_, self, args) => load()[key].apply(self, args),
      get: (_, member) => load()[key][member],
    });
    export let ${modules[name].map((key) => `${key} = pending('${key}')`)};`;
  return {
    name: 'deferred',
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^(${Object.keys(modules).join('|')})$`) }, ({ path, namespace }) =>
        namespace === 'deferred' ? undefined : { path, namespace: 'deferred' },
      );
      bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
        contents: facade(path),
        resolveDir: '.',
      }));
    },
  };
}
