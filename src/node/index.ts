import type { Library } from '../api/interfaces.js';
import { createLibrary } from '../api/library.js';
import { NODE_PLATFORM } from './platform.js';

export * from '../api/exports.js';
const library: Library = createLibrary(NODE_PLATFORM);

export const parseXml: Library['parseXml'] = library.parseXml;
export const compile: Library['compile'] = library.compile;
export const compileAsync: Library['compileAsync'] = library.compileAsync;
export const compileXPath: Library['compileXPath'] = library.compileXPath;
export const evaluate: Library['evaluate'] = library.evaluate;
