import { XPathError } from '../../base/error.js';
import { Thread, type ThreadOptions } from './thread.js';

export function aborted(signal: AbortSignal): XPathError {
  return new XPathError('JUTE0012', 'the call was aborted', { cause: signal.reason });
}

/** Some threads, each lent to one job at a time, and the queue of the jobs that wait for one. */
export class Threads {
  private readonly all: readonly Thread[];
  private readonly idle: Thread[];
  private readonly waiting = new Set<(thread: Thread) => void>();
  private onIdle: (() => void) | undefined = undefined;
  private closing: Promise<void> | undefined = undefined;

  constructor(
    count: number,
    options: ThreadOptions,
    private readonly longestQueue: number = Infinity,
  ) {
    this.all = Array.from({ length: count }, () => new Thread(options));
    this.idle = [...this.all];
  }

  /** Does a job when its turn comes. The signal takes it out of the queue, or stops its thread. */
  async use<T>(job: (thread: Thread) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) throw aborted(signal);
    if (this.closing !== undefined) throw new XPathError('JUTE0010', 'the pool is closed');
    const thread = this.idle.pop() ?? (await this.turn(signal));
    const abort = (): void => void thread.stop(aborted(signal as AbortSignal));
    signal?.addEventListener('abort', abort);
    try {
      if (signal?.aborted) throw aborted(signal);
      return await job(thread);
    } finally {
      signal?.removeEventListener('abort', abort);
      this.release(thread);
    }
  }

  /** Lets the jobs that were accepted finish. */
  close(): Promise<void> {
    return (this.closing ??= new Promise<void>((resolve) => {
      if (this.idle.length === this.all.length) resolve();
      else this.onIdle = resolve;
    }).then(async () => void (await Promise.all(this.all.map((thread) => thread.stop())))));
  }

  private turn(signal: AbortSignal | undefined): Promise<Thread> {
    if (this.waiting.size >= this.longestQueue) {
      throw new XPathError('JUTE0013', `every worker is busy, and the queue is full (${this.longestQueue} jobs)`, {
        hint: 'try again later, or raise the option workers or queue',
      });
    }
    return new Promise((resolve, reject) => {
      const take = (thread: Thread): void => {
        signal?.removeEventListener('abort', leave);
        resolve(thread);
      };
      const leave = (): void => {
        this.waiting.delete(take);
        reject(aborted(signal as AbortSignal));
      };
      this.waiting.add(take);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  private release(thread: Thread): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) return next(thread);
    // A thread that is running is the first to be used again.
    if (thread.isStarted) this.idle.push(thread);
    else this.idle.unshift(thread);
    if (this.idle.length === this.all.length) this.onIdle?.();
  }
}
