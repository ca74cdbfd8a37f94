import type { Given } from '../given.js';
import type { Result } from '../interfaces.js';
import type { NamedValues, RunOptions, Source, TransformOptions, XPathOptions } from '../options.js';

export interface QueryOptions extends XPathOptions {
  /** The library modules of each namespace, which an import takes in place of its locations. */
  readonly modules?: Readonly<Record<string, readonly Source[]>>;
  /** External variables that the query need not declare, with the values that they have unless a run gives others. */
  readonly variables?: NamedValues;
}

export interface QueryRunOptions extends Pick<
  TransformOptions,
  keyof RunOptions | 'source' | 'output' | 'prefer' | 'write' | 'validation' | 'stream' | 'baseOutputUri'
> {
  /** The values of the external variables. */
  readonly variables?: NamedValues;
}

/** A compiled query: immutable and reusable. */
export interface Query {
  run(options?: Given<QueryRunOptions>): Result;
}
