import type { XPathError, Coverage, ProfileEntry } from '../exports.js';
import type { Given } from '../given.js';
import type { Result } from '../interfaces.js';
import type {
  AsyncOptions,
  AsyncSource,
  ExplainOptions,
  InstrumentOptions,
  NamedValues,
  RunOptions,
  StreamOptions,
  TransformOptions,
  XPathOptions,
} from '../options.js';

export interface QueryOptions extends XPathOptions, StreamOptions {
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

export interface AsyncQueryRunOptions extends Omit<QueryRunOptions, 'source'>, AsyncOptions {
  readonly source?: AsyncSource;
}

/** A compiled query: immutable and reusable. */
export interface Query {
  run(options?: Given<QueryRunOptions>): Result;
  /** As `run`, but `resolve` and extension functions may give promises. */
  runAsync(options?: Given<AsyncQueryRunOptions>): Promise<Result>;
  /** The expression tree of the body, and of each function and variable, as a string. */
  explain(options?: ExplainOptions): string;
  /** The warnings about this query. */
  check(): XPathError[];
  /** A copy that counts and times what it runs. This one stays as fast as it was. */
  instrument(options?: InstrumentOptions): InstrumentedQuery;
}

/** Its measurements add up over all its runs, failed ones included. */
export interface InstrumentedQuery extends Query {
  coverage(): Coverage;
  /** The body and the functions that ran, the one with the most own time first. */
  profile(): ProfileEntry[];
}
