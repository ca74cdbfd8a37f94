// Builds the library and runs the conformance runner on it. With JUTE_BUILD, runs it on that build's index.js instead.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const library = resolve(process.env.JUTE_BUILD ?? join(root, 'dist'), 'index.js');
if (process.env.JUTE_BUILD === undefined) {
  execFileSync(process.execPath, [join(root, 'scripts/build.js'), '--no-types', '--no-browser'], { stdio: 'inherit' });
}

/** The runner names the library's entry by its source, for the types. It may hold no other code of the engine. */
const builtLibrary = {
  name: 'built-library',
  setup(bundler) {
    bundler.onResolve({ filter: /\.\.\/src\// }, ({ path }) => {
      if (path.endsWith('/src/node/index.js')) return { path: pathToFileURL(library).href, external: true };
      // The numbers in a node's `kind`.
      if (path.endsWith('/src/tree/kinds.js')) return undefined;
      return { errors: [{ text: `${path} is not an export of the package` }] };
    });
  },
};

// Inside the project, so that the runner finds node_modules.
mkdirSync(join(root, '.cache'), { recursive: true });
const folder = mkdtempSync(join(root, '.cache', 'conformance-'));
const outfile = join(folder, 'main.mjs');
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const entryPoints = [join(root, 'conformance/main.ts')];
await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', plugins: [builtLibrary] }).catch(
  (error) => {
    // esbuild has reported its own errors.
    if (error.errors === undefined) console.error(error);
    process.exit(2);
  },
);
process.exitCode = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 2;
