import { Inflate } from 'fflate';
import type { Library } from '../api/interfaces.js';
import { createLibrary } from '../api/library.js';
import { inflateWith } from '../resources/inflate.js';
import type { Platform } from '../resources/platform.js';
import { parseHtml } from './html.js';
import { BROWSER_PLATFORM } from './platform.js';

export * from '../api/exports.js';
export * from './node-only.js';
export { XSLTProcessor } from './processor/xslt-processor.js';

const PLATFORM: Platform = { ...BROWSER_PLATFORM, inflate: inflateWith(() => Inflate), parseHtml };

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
}: Library = createLibrary(PLATFORM);
