import { newPool, nodeLibrary } from './engine.js';
import type { WithFunctions } from '../api/given.js';
import type { Library } from '../api/interfaces.js';
import type { AsyncSource } from '../resources/options.js';
import type { Pool, PoolOptions } from './pool/interfaces.js';

export * from '../api/exports.js';

function late<Name extends keyof Library>(name: Name): Library[Name] {
  const call = (...args: unknown[]): unknown => Reflect.apply(nodeLibrary()[name], undefined, args);
  return Object.defineProperty(call, 'name', { value: name }) as Library[Name];
}

export const parseXml: Library['parseXml'] = late('parseXml');
export const compile: Library['compile'] = late('compile');
export const compileAsync: Library['compileAsync'] = late('compileAsync');
export const compileXPath: Library['compileXPath'] = late('compileXPath');
export const evaluate: Library['evaluate'] = late('evaluate');
export const compileSchema: Library['compileSchema'] = late('compileSchema');
export const compileSchemaAsync: Library['compileSchemaAsync'] = late('compileSchemaAsync');
export const compileQuery: Library['compileQuery'] = late('compileQuery');
export const compileQueryAsync: Library['compileQueryAsync'] = late('compileQueryAsync');

export type { JobOptions, Pool, PoolLimits, PoolOptions } from './pool/interfaces.js';

/** Runs a stylesheet on worker threads, where a job cannot block the caller, and can be stopped. */
export function createPool<const Signatures = Record<string, unknown>>(
  stylesheet: AsyncSource,
  options: WithFunctions<PoolOptions, Signatures> = {},
): Pool {
  return newPool(stylesheet, options as PoolOptions);
}
