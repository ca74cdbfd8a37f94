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

// TEMP-BEGIN
import { existsSync } from 'node:fs';
const skip = new Set();
const plugins = [
  {
    name: 'missing',
    setup(b) {
      b.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir, importer }) => {
        if (importer.includes('node_modules')) return undefined;
        const file = join(resolveDir, path.replace(/js$/, 'ts'));
        if (
          existsSync(file) &&
          !(
            process.argv[2] !== 'xslt30' &&
            process.argv[2] !== 'libxslt' &&
            skip.has('style') &&
            /style\/compiler|runtime\/invoke/.test(file)
          )
        )
          return undefined;
        if (!skip.has(file)) console.error(`(left out: ${file.slice(root.length)})`);
        skip.add(file);
        return { path: file, namespace: 'missing' };
      });
      b.onLoad({ filter: /./, namespace: 'missing' }, () => ({ contents: 'module.exports = {}' }));
    },
  },
];
const bundle = (logLevel) =>
  build({
    entryPoints: [join(root, 'conformance/main.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    sourcemap: true,
    plugins,
    logLevel,
  });
await bundle('silent')
  .catch(() => (skip.add('style'), bundle('error')))
  .catch(() => process.exit(2));
// TEMP-END
const flags = process.argv.includes('--case') ? ['--enable-source-maps'] : [];
process.exitCode =
  spawnSync(process.execPath, [...flags, outfile, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 2;
