// The entry for workerd: a server with a browser's interfaces but no DOM, which so needs Node's parser of HTML.
import { Inflate } from 'fflate';
import type { Library } from '../api/interfaces.js';
import { createLibrary } from '../api/library.js';
import { BROWSER_PLATFORM } from '../browser/platform.js';
import { inflateWith } from '../resources/inflate.js';
import { parseHtml } from './html.js';

export * from '../api/exports.js';
export * from '../browser/node-only.js';

export const {
  parseXml,
  compile,
  compileAsync,
  compileXPath,
  evaluate,
  compileSchema,
  compileSchemaAsync,
  compileQuery,
  compileQueryAsync,
}: Library = createLibrary({
  ...BROWSER_PLATFORM,
  inflate: inflateWith(() => Inflate),
  parseHtml: (content, options) => parseHtml(content, options, (action) => action()),
});
