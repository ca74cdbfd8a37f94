// Builds the polyfill, which must hold all of XSLT 3.0 in 200 kB gzipped. docs/browser.md lists the steps.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { minify } from 'terser';
import { leanChevrotain, withoutFileFeatures } from './plugins.js';
import { privateNames } from './private-names.js';
import { shake } from './shake.js';

export const SIZE_LIMIT = 200_000;

/** What pages call. */
const PUBLIC = (
  'importStylesheet transformToFragment transformToDocument ' +
  'setParameter getParameter removeParameter clearParameters reset'
).split(' ');

/** Chevrotain puts these names together at run time. */
const COMPOSED = /^(CONSUME|SUBRULE|OPTION|OR|MANY|AT_LEAST_ONE)(_SEP)?\d?$/;

export const LEAN = {
  absWorkingDir: fileURLToPath(new URL('../..', import.meta.url)),
  bundle: true,
  write: false,
  metafile: true,
  format: 'esm',
  target: 'es2023',
  legalComments: 'none',
  logLevel: 'warning',
  alias: { immutable: './src/browser/persistent.ts' },
  plugins: [leanChevrotain, withoutFileFeatures],
};

/** Minifies a bundle that exports nothing. The result is ASCII, so the encoding of the page does not matter. */
export async function shrink(bundle, format) {
  const shaken = shake(bundle, PUBLIC);
  const names = privateNames(shaken).filter((name) => !COMPOSED.test(name));
  const mangleProps = new RegExp(`^(${names.join('|').replaceAll('$', '\\$')})$`);
  const { code } = await transform(shaken, { format, minify: true, mangleProps, banner: '"use strict";' });
  // terser chooses names that compress better than esbuild's.
  const options = { compress: false, module: format === 'esm', format: { ascii_only: true, ecma: 2020 } };
  return (await minify(code, options)).code;
}

export async function buildPolyfill(notice) {
  const { outputFiles, metafile } = await build({ ...LEAN, entryPoints: ['src/browser/polyfill.ts'] });
  const code = `${notice}\n${await shrink(outputFiles[0].text, 'iife')}\n`;
  return { code, metafile, gzipped: gzipSync(code).length };
}
