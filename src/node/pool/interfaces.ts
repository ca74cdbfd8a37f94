import type { Given } from '../../api/given.js';
import type { Result } from '../../api/interfaces.js';
import type { AsyncOptions, CompileOptions, TransformOptions } from '../../api/options.js';
import type { Limits } from '../../base/limits.js';
import type { AsyncSource } from '../../resources/options.js';

export interface PoolLimits extends Limits {
  /** Bytes that one worker may hold, in its heap and its trees together. */
  readonly memory: number;
}

interface Pooled {
  readonly limits?: Partial<PoolLimits>;
  readonly resolve?: (url: URL) => AsyncSource | undefined | PromiseLike<AsyncSource | undefined>;
}

export interface PoolOptions extends Omit<CompileOptions, keyof Pooled>, Pooled, Pick<TransformOptions, 'onMessage'> {
  /** How many jobs run at once. By default, one for each core. */
  readonly workers?: number;
  /** How many more jobs may wait. The next fails with JUTE0013. */
  readonly queue?: number;
}

export interface JobOptions extends Omit<TransformOptions, 'source' | keyof Pooled>, Pooled, AsyncOptions {
  readonly source?: AsyncSource;
}

/** One stylesheet on some worker threads. */
export interface Pool {
  transform(options?: Given<JobOptions>): Promise<Result>;
  /** The bytes of the principal result, as they are made. To destroy the stream ends the job. */
  stream(options?: Given<Omit<JobOptions, 'write' | 'prefer'>>): NodeReadable;
  /** Takes no more jobs, and ends the workers once the accepted ones are done. */
  close(): Promise<void>;
}

/** Node's `Readable`, named so that a program without Node's types can still import the library. */
export type NodeReadable = typeof globalThis extends { process: { stdin: { take(limit: number): infer Readable } } }
  ? Readable
  : never;
