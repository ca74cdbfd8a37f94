import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildPolyfill, LEAN } from './polyfill.js';

/** Writes browser.js and polyfill.js in a folder, and gives esbuild's account of each. */
export async function buildForBrowsers(folder, notice) {
  const [library, polyfill] = await Promise.all([
    build({
      ...LEAN,
      entryPoints: ['src/browser/index.ts'],
      alias: {},
      plugins: [],
      minify: true,
      lineLimit: 500,
      banner: { js: notice },
    }),
    buildPolyfill(notice),
  ]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'browser.js'), library.outputFiles[0].contents);
  writeFileSync(join(folder, 'polyfill.js'), polyfill.code);
  return [library, polyfill];
}
