// Builds the polyfill, which must hold all of XSLT 3.0 in 200 kB gzipped. docs/browser.md lists the steps.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { minifySync } from 'oxc-minify';
import { minify } from 'terser';
import { withoutFileFeatures } from './file-features.js';
import { privateNames } from './private-names.js';
import { shake } from './shake.js';
import { rewrite } from './syntax.js';

/** What pages call. */
const PUBLIC = (
  'importStylesheet transformToFragment transformToDocument ' +
  'setParameter getParameter removeParameter clearParameters reset'
).split(' ');

export const LEAN = {
  absWorkingDir: fileURLToPath(new URL('../..', import.meta.url)),
  bundle: true,
  write: false,
  metafile: true,
  format: 'esm',
  target: 'es2023',
  legalComments: 'none',
  logLevel: 'warning',
  alias: { chevrotain: './scripts/lean-chevrotain.js', immutable: './src/browser/persistent.ts' },
  plugins: [withoutFileFeatures],
};

const HINT_MAKERS = ['didYouMean', 'htmlHint'];

function isHint(node, parent) {
  const variable = parent.init === node ? parent.id : parent.operator === '=' && parent.right === node && parent.left;
  return variable?.name === 'hint' || HINT_MAKERS.includes(node.callee?.name);
}

/** An error keeps its code, message and place, but not the advice on how to put it right. */
function withoutHints(code) {
  return rewrite(code, (node, parent) => {
    if (parent?.type === 'ObjectExpression' && node.key?.name === 'hint') return '...{}';
    return parent !== undefined && isHint(node, parent) ? 'undefined' : undefined;
  });
}

/** Minifies a bundle that exports nothing. The result is ASCII, so the encoding of the page does not matter. */
export async function shrink(bundle, format) {
  const shaken = shake(withoutHints(bundle), PUBLIC);
  const names = privateNames(shaken);
  const mangleProps = new RegExp(`^(${names.join('|').replaceAll('$', '\\$')})$`);
  const { code } = await transform(shaken, { format, minify: true, mangleProps, banner: '"use strict";' });
  // Terser inlines what is used once, which the other two leave.
  const inlined = await minify(code, { module: format === 'esm', compress: { ecma: 2020, passes: 2 }, mangle: false });
  // Oxc chooses names that compress better than esbuild's.
  const options = { module: format === 'esm', compress: { target: 'es2023' }, codegen: { asciiOnly: true } };
  const minified = minifySync('polyfill.js', inlined.code, options);
  if (minified.errors.length > 0) throw new Error(minified.errors[0].message);
  return minified.code;
}

export async function buildPolyfill(notice) {
  const { outputFiles, metafile } = await build({ ...LEAN, entryPoints: ['src/browser/polyfill.ts'] });
  const code = `${notice}\n${await shrink(outputFiles[0].text, 'iife')}\n`;
  return { code, metafile, gzipped: gzipSync(code).length };
}
