import type { WithFunctions } from '../api/given.js';
import type { Library } from '../api/interfaces.js';
import { createLibrary } from '../api/library.js';
import type { AsyncSource } from '../resources/options.js';
import { NODE_PLATFORM } from './platform.js';
import type { Pool, PoolOptions } from './pool/interfaces.js';
import { WorkerPool } from './pool/pool.js';

export * from '../api/exports.js';
const library: Library = createLibrary(NODE_PLATFORM);

export const parseXml: Library['parseXml'] = library.parseXml;
export const compile: Library['compile'] = library.compile;
export const compileAsync: Library['compileAsync'] = library.compileAsync;
export const compileXPath: Library['compileXPath'] = library.compileXPath;
export const evaluate: Library['evaluate'] = library.evaluate;
export const compileSchema: Library['compileSchema'] = library.compileSchema;
export const compileSchemaAsync: Library['compileSchemaAsync'] = library.compileSchemaAsync;
export const compileQuery: Library['compileQuery'] = library.compileQuery;
export const compileQueryAsync: Library['compileQueryAsync'] = library.compileQueryAsync;

export type { JobOptions, Pool, PoolLimits, PoolOptions } from './pool/interfaces.js';

/** Runs a stylesheet on worker threads, where a job cannot block the caller, and can be stopped. */
export function createPool<const Signatures = Record<string, unknown>>(
  stylesheet: AsyncSource,
  options: WithFunctions<PoolOptions, Signatures> = {},
): Pool {
  return new WorkerPool(stylesheet, options as PoolOptions);
}
