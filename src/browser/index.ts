import { Inflate } from 'fflate';
import type { CoreLibrary, Library } from '../api/interfaces.js';
import { createCoreLibrary, createQueryLibrary, createSchemaLibrary } from '../api/library.js';
import { inflateWith } from '../resources/inflate.js';
import type { Platform } from '../resources/platform.js';
import { parseHtml } from './html.js';
import { BROWSER_PLATFORM } from './platform.js';

export * from '../api/exports.js';
export * from './node-only.js';
export { XSLTProcessor } from './processor/xslt-processor.js';

const PLATFORM: Platform = { ...BROWSER_PLATFORM, inflate: inflateWith(() => Inflate), parseHtml };

export const { parseXml, compile, compileAsync, compileXPath, evaluate }: CoreLibrary = createCoreLibrary(PLATFORM);

// These run nothing until they are called, which lets a bundler drop them.
export const compileSchema: Library['compileSchema'] = (sources, options) =>
  createSchemaLibrary(PLATFORM).compileSchema(sources, options);
export const compileSchemaAsync: Library['compileSchemaAsync'] = (sources, options) =>
  createSchemaLibrary(PLATFORM).compileSchemaAsync(sources, options);
export const compileQuery: Library['compileQuery'] = (source, options) =>
  createQueryLibrary(PLATFORM).compileQuery(source, options);
export const compileQueryAsync: Library['compileQueryAsync'] = (source, options) =>
  createQueryLibrary(PLATFORM).compileQueryAsync(source, options);
