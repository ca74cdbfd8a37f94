// Bundles the conformance runner with the engine's source and runs it. A bundle starts far faster than the modules do.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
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
await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', sourcemap: true }).catch(() =>
  process.exit(2),
);
const flags = process.argv.includes('--case') ? ['--enable-source-maps'] : [];
process.exitCode =
  spawnSync(process.execPath, [...flags, outfile, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 2;
