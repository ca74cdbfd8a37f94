// Bundles the conformance runner with the engine's source and runs it. A bundle starts far faster than the modules do.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
// Inside the project, so that the bundle finds node_modules.
mkdirSync(join(root, '.cache'), { recursive: true });
const folder = mkdtempSync(join(root, '.cache', 'conformance-'));
const outfile = join(folder, 'main.mjs');
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const entryPoints = [join(root, 'conformance/main.ts')];
const args = process.argv.slice(2).filter((arg) => arg !== '--polyfill');
await (process.argv.includes('--polyfill') ? bundleAsPolyfill() : bundle()).catch((error) => {
  // esbuild has reported its own errors.
  if (error.errors === undefined) console.error(error);
  process.exit(2);
});
const flags = process.argv.includes('--case') ? ['--enable-source-maps'] : [];
process.exitCode = spawnSync(process.execPath, [...flags, outfile, ...args], { stdio: 'inherit' }).status ?? 2;

function bundle() {
  return build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', sourcemap: true });
}

/** With the stand-ins and the shortened names of the polyfill. */
async function bundleAsPolyfill() {
  const { LEAN, shrink } = await import('./browser/polyfill.js');
  const { outputFiles } = await build({ ...LEAN, entryPoints, platform: 'node', plugins: [] });
  // A name that a string has is not shortened, and this one is Node's.
  writeFileSync(outfile, await shrink(`${outputFiles[0].text}\n'execArgv';`, 'esm'));
}
