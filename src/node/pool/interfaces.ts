import type { Result } from '../../api/interfaces.js';
import type { AsyncOptions, CompileOptions, Source, TransformOptions } from '../../api/options.js';
import type { Limits } from '../../base/limits.js';

export interface PoolLimits extends Limits {
  /** Bytes that one worker may hold, in its heap and its trees together. */
  readonly memory: number;
}

/** A Source, or one that takes time to read. A Node stream is an async iterable. */
export type PoolSource =
  Source | ArrayBuffer | Blob | Response | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

interface Pooled {
  readonly limits?: Partial<PoolLimits>;
  readonly resolve?: (url: URL) => PoolSource | undefined | PromiseLike<PoolSource | undefined>;
}

export interface PoolOptions extends Omit<CompileOptions, keyof Pooled>, Pooled, Pick<TransformOptions, 'onMessage'> {
  /** How many jobs run at once. By default, one for each core. */
  readonly workers?: number;
  /** How many more jobs may wait. The next fails with JUTE0013. */
  readonly queue?: number;
}

export interface JobOptions extends Omit<TransformOptions, 'source' | keyof Pooled>, Pooled, AsyncOptions {
  readonly source?: PoolSource;
}

/** One stylesheet on some worker threads. */
export interface Pool {
  transform(options?: JobOptions): Promise<Result>;
  /** The bytes of the principal result, as they are made. To destroy the stream ends the job. */
  stream(options?: Omit<JobOptions, 'write' | 'prefer'>): NodeReadable;
  /** Takes no more jobs, and ends the workers once the accepted ones are done. */
  close(): Promise<void>;
}

/** Node's `Readable`, named so that a program without Node's types can still import the library. */
export type NodeReadable = typeof globalThis extends {
  process: { stdin: { take(limit: number): infer Readable } };
}
  ? Readable
  : never;
