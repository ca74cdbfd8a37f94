import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve } from './serve.js';

interface SaxonJs {
  transform(options: object): { principalResult: string };
}

const folder = process.argv[2];
const require = createRequire(join(folder, 'package.json'));
const saxon = require('saxon-js') as SaxonJs;

await serve((stylesheet, source) => {
  const exported = join(folder, 'stylesheet.sef.json');
  const compiler = [require.resolve('xslt3'), `-xsl:${stylesheet}`, `-export:${exported}`, '-nogo'];
  execFileSync(process.execPath, compiler, { stdio: 'pipe' });
  const stylesheetInternal: unknown = JSON.parse(readFileSync(exported, 'utf8'));
  const sourceBaseURI = pathToFileURL(source).href;
  return (bytes) =>
    saxon.transform({
      stylesheetInternal,
      sourceText: decode(bytes),
      sourceBaseURI,
      destination: 'serialized',
      deliverMessage: () => {},
    }).principalResult;
});

/** SaxonJS takes text, not bytes. */
function decode(bytes: Buffer): string {
  const declared = /^<\?xml[^>]*encoding=["']([^"']+)/.exec(bytes.toString('latin1', 0, 100));
  return new TextDecoder(declared?.[1] ?? 'utf-8').decode(bytes);
}
