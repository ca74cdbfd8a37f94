import type { Readable } from 'node:stream';
import type { Result } from '../../api/interfaces.js';
import { warningKey, type XPathError } from '../../base/error.js';
import { describeJs, wrongCall } from '../../base/failures.js';
import { checkOptions } from '../../api/calls/check-options.js';
import { isBody, labelsOf } from '../../resources/bodies.js';
import type { AsyncSource } from '../../resources/options.js';
import { isPlain } from '../../xml/js-kinds.js';
import { hearingMessages, withAnswers } from './callbacks.js';
import type { JobOptions, Pool, PoolOptions } from './interfaces.js';
import { type Attendance, attend } from './job.js';
import { defaultMemory, heapLimits, memoryExceeded } from './memory.js';
import type { Job } from './protocol.js';
import type { Thread } from './thread.js';
import { resultOf } from './result.js';
import { Supply, withoutBuffer } from './sources.js';
import { Threads } from './threads.js';
import { type Packed, Wire } from './wire.js';
import { workerFile } from './worker-file.js';

const QUEUE = 10_000;

/** Each worker compiles the stylesheet for itself, with its first job. */
export class WorkerPool implements Pool {
  private readonly threads: Threads;
  /** It has lent the callbacks of the compilation, which every job's wire takes over. */
  private readonly wire: Wire = new Wire();
  private compilation: Packed = undefined;
  private readonly reading: Promise<void> | undefined = undefined;
  private readonly memory: number;
  private readonly warned = new Set<string>();
  private readonly compiled = new Set<Thread>();

  constructor(
    stylesheet: AsyncSource,
    private readonly options: PoolOptions,
  ) {
    checkOptions('compile', options, undefined, ['workers', 'queue']);
    const {
      workers,
      queue = QUEUE,

      limits: { memory = defaultMemory(), ...limits } = {},
      ...rest
    } = options;
    const count = workers ?? process.getBuiltinModule('node:os').availableParallelism();
    check('workers', count, Number.isInteger(count) && count > 0, 'a whole number above 0');
    check('queue', queue, typeof queue === 'number' && queue >= 0, 'a number that is not negative');
    this.memory = checkMemory(memory);
    this.threads = new Threads(
      count,
      // The flags of the process may name its own entry point, or load what only it needs.
      {
        file: workerFile(),
        execArgv: [],
        resourceLimits: heapLimits(memory),
        lackOfMemory: () => memoryExceeded(memory),
      },
      queue,
    );
    const prepare = (source: unknown, baseUri: string | undefined): void => {
      const onWarning = rest.onWarning && this.warnOnce.bind(this);
      const given = withAnswers({ baseUri, ...rest, limits, onWarning, onMessage: undefined } as object);
      this.compilation = this.wire.pack([source, given]);
    };
    if (!isBody(stylesheet)) prepare(withoutBuffer(stylesheet), undefined);
    else {
      this.reading = new Supply(stylesheet).readAll(memory).then((source) => prepare(source, labelsOf(stylesheet).uri));
      // Each job reports the failure.
      this.reading.catch(() => {});
    }
  }

  transform(options: JobOptions = {}): Promise<Result> {
    return this.run(options, options.signal, undefined);
  }

  stream(options: JobOptions = {}): Readable {
    const { Readable } = process.getBuiltinModule('node:stream');
    const ending = new AbortController();
    const { signal } = options;
    const abort = (): void => ending.abort(signal?.reason);
    let resume: (() => void) | undefined;
    const stream = new Readable({
      read: () => resume?.(),
      destroy(error, done): void {
        ending.abort(error);
        done(error);
      },
    });
    const write = (bytes: Uint8Array): Promise<void> =>
      new Promise((resolve) => {
        resume = resolve;
        if (stream.push(bytes)) resolve();
      });
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    this.run(options, ending.signal, write)
      .finally(() => signal?.removeEventListener('abort', abort))
      .then(
        () => stream.push(null),
        (error: Error) => stream.destroy(error),
      );
    return stream;
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  private async run(options: JobOptions, signal: AbortSignal | undefined, write: Attendance['write']): Promise<Result> {
    if (typeof options !== 'object' || options === null || !isPlain(options as unknown)) {
      throw wrongCall(`a job takes options, but was given ${describeJs(options)}`, 'write { source }');
    }
    checkOptions('transform', options, { onWarning: this.options.onWarning });
    const { source: given, limits: { memory = this.memory, ...limits } = {}, ...rest } = options;
    const source = withoutBuffer(given);
    const supply = Supply.of(source);
    const compileTime = this.options.limits?.time ?? Infinity;
    const request = {
      baseUri: supply?.uri,
      onTrace: console.error,
      ...withAnswers({ ...rest, onWarning: rest.onWarning ?? this.options.onWarning } as object),
      source: supply === undefined ? source : undefined,
      limits,
      onMessage: hearingMessages(rest.onMessage ?? this.options.onMessage),
    };
    return this.threads.use(async (thread) => {
      if (this.compilation === undefined) await this.reading;
      const wire = new Wire([...this.wire.lent]);
      const job: Job = {
        compilation: this.compiled.has(thread) && thread.isStarted ? undefined : this.compilation,
        options: wire.pack(request),
        feed: supply && { isWhole: supply.isWhole || Boolean(rest.html), encoding: supply.encoding },
        streams: write !== undefined,
        memory: Math.min(checkMemory(memory), this.memory),
      };
      if (job.compilation !== undefined) this.compiled.delete(thread);
      const onCompiled = (): void => void this.compiled.add(thread);
      const time = limits.time ?? compileTime;
      const packed = await attend(thread, job, { wire, supply, time, compileTime, write, onCompiled });
      return resultOf(packed, wire);
    }, signal);
  }

  /** Every worker finds the same faults as it compiles. */
  private warnOnce(warning: XPathError): unknown {
    const key = warningKey(warning);
    return this.warned.has(key) ? undefined : (this.warned.add(key), this.options.onWarning?.(warning));
  }
}

function checkMemory(memory: number): number {
  check('limits.memory', memory, typeof memory === 'number' && memory > 0, 'a number of bytes');
  return memory;
}

function check(option: string, value: unknown, isGood: boolean, wanted: string): void {
  if (!isGood) throw wrongCall(`${option} must be ${wanted}, but is ${describeJs(value)}`);
}
