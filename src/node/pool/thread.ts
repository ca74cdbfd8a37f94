import type { MessagePort, Worker, WorkerOptions } from 'node:worker_threads';
import { XPathError } from '../../base/error.js';

/** What a worker is started with. */
interface Link {
  readonly data: unknown;
  readonly answers: MessagePort;
  /** Set to 1 when the worker, which is waiting, has been sent its answer. */
  readonly answered: Int32Array;
}

type Report = { readonly question: unknown } | { readonly outcome: unknown };

export interface ThreadOptions extends Omit<WorkerOptions, 'workerData' | 'transferList'> {
  readonly file: string | URL;
  /** What the worker's `serve` is given. */
  readonly data?: unknown;
  /** The error for a heap that has filled up. */
  lackOfMemory(): XPathError;
}

interface Running {
  readonly answer: (question: never) => unknown;
  readonly resolve: (outcome: never) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * A worker thread that does tasks one at a time, and may stop in the middle of one to wait for an answer. It starts
 * with its first task, starts anew after it has been stopped or has died, and keeps the process alive only while busy.
 */
export class Thread {
  private current: { readonly worker: Worker; readonly answers: MessagePort } | undefined = undefined;
  private running: Running | undefined = undefined;
  private ended: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: ThreadOptions) {}

  get isStarted(): boolean {
    return this.current !== undefined;
  }

  /** @param answer may give a promise. If it fails, so does the task, and the worker is stopped. */
  run<Outcome>(task: unknown, answer: (question: never) => unknown): Promise<Outcome> {
    return new Promise<Outcome>((resolve, reject) => {
      this.running = { answer, resolve, reject };
      try {
        const { worker } = (this.current ??= this.start());
        worker.ref();
        worker.postMessage(task);
      } catch (error) {
        void this.stop(this.explain(error));
      }
    });
  }

  /** Ends the worker, in the middle of anything. Its task fails with the reason. */
  async stop(reason?: unknown): Promise<void> {
    const { current, running } = this;
    this.current = this.running = undefined;
    running?.reject(reason);
    current?.answers.close();
    if (current !== undefined) this.ended = this.ended.then(current.worker.terminate.bind(current.worker));
    await this.ended;
  }

  private start(): NonNullable<Thread['current']> {
    const { Worker, MessageChannel } = process.getBuiltinModule('node:worker_threads');
    const { port1: answers, port2 } = new MessageChannel();
    const link: Link = { data: this.options.data, answers: port2, answered: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(this.options.file, { ...this.options, workerData: link, transferList: [port2] });
    const fail = (error: unknown): void => void (this.current?.worker === worker && this.stop(this.explain(error)));
    const reply = (answer: unknown): void => {
      answers.postMessage(answer);
      Atomics.store(link.answered, 0, 1);
      Atomics.notify(link.answered, 0);
    };
    worker.on('error', fail).on('messageerror', fail);
    worker.on('exit', (status) => fail(new Error(`a worker ended with the status ${status}`)));
    worker.on('message', (report: Report) => {
      const { running } = this;
      if (this.current?.worker !== worker || running === undefined) return;
      if ('question' in report) {
        new Promise((resolve) => resolve(running.answer(report.question as never))).then(reply).catch(fail);
        return;
      }
      this.running = undefined;
      worker.unref();
      running.resolve(report.outcome as never);
    });
    return { worker, answers };
  }

  private explain(error: unknown): unknown {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ERR_WORKER_OUT_OF_MEMORY') return this.options.lackOfMemory();
    if (code !== 'ERR_WORKER_INIT_FAILED') return error;
    return new XPathError('XPDY0130', 'the run needs a thread, and the system has no room for one');
  }
}

/** Puts a question to the thread that started this one, and waits for the answer. */
export type Ask = <Answer>(question: unknown) => Answer;

/**
 * The other end of a Thread.
 * @param begin gives what does a task. That adds to `moved` the buffers which its outcome hands over with no copy.
 */
export function serve<Data, Task>(
  begin: (data: Data, ask: Ask) => (task: Task, moved: ArrayBuffer[]) => unknown,
): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  const port = threads.parentPort as MessagePort;
  const { data, answers, answered } = threads.workerData as Link;
  const perform = begin(data as Data, <Answer>(question: unknown): Answer => {
    Atomics.store(answered, 0, 0);
    port.postMessage({ question } satisfies Report);
    // The notice of one answer may come so late that it wakes the wait for the next.
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    return threads.receiveMessageOnPort(answers)?.message as Answer;
  });
  port.on('message', (task: Task) => {
    const moved: ArrayBuffer[] = [];
    port.postMessage({ outcome: perform(task, moved) } satisfies Report, moved);
  });
}
