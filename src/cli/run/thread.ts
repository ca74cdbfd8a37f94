import type { MessagePort, Worker } from 'node:worker_threads';
import { XPathError } from '../../base/error.js';
import type { Status } from '../call.js';
import { type Call, type Job } from '../call.js';
import { type Claim, type Conflict, createRegistry, type Registry } from '../output/claims.js';
import { codeOf } from '../output/descriptors.js';
import { type Printed, type Progress, Recorder, StandardStreams } from '../output/terminal.js';
import { threadLimits } from './memory.js';
import { attempt, reportFailure } from './outcome.js';
import { Runner } from './runner.js';

/** Tells the command that it is a worker, so that no other run has to load worker_threads to find out. */
export const WORKER_MARK = '\0worker';

interface Task {
  readonly job: Job;
  /** Given if the job is to print directly: what an earlier attempt has printed. Otherwise the printing is kept. */
  readonly written: Progress | undefined;
}

export interface Outcome {
  readonly status: Status;
  readonly printed: Printed;
  readonly stamps?: Call['stamps'];
}

/** A worker thread that does jobs one at a time. It has a large stack, and may fill its heap. */
export class Thread {
  private worker: Worker | undefined = undefined;
  /** Set to 1 when the worker, which is waiting, has been sent the answer to a claim. */
  private readonly answered: Int32Array = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly call: Call,
    private readonly registry: Registry = createRegistry(),
  ) {}

  async run(job: Job, written?: Progress): Promise<Outcome> {
    try {
      const outcome = await this.send({ job, written });
      outcome.stamps?.forEach((stamp, url) => this.call.stamps?.set(url, this.call.stamps.get(url) ?? stamp));
      return outcome;
    } catch (error) {
      await this.close();
      const recorder = new Recorder();
      return { status: reportFailure(asLackOfMemory(error) ?? error, recorder), printed: recorder.printed };
    }
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private send(task: Task): Promise<Outcome> {
    const worker = (this.worker ??= this.start());
    return new Promise<Outcome>((resolve, reject) => {
      worker.on('error', reject).on('message', (message: Outcome | Claim) => {
        if ('files' in message) this.answer(worker, message);
        else resolve(message);
      });
      worker.postMessage(task);
    }).finally(() => {
      worker.removeAllListeners('message').removeAllListeners('error');
    });
  }

  private answer(worker: Worker, claim: Claim): void {
    worker.postMessage(this.registry(claim));
    Atomics.store(this.answered, 0, 1);
    Atomics.notify(this.answered, 0);
  }

  private start(): Worker {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    return new Worker(process.argv[1], {
      argv: [WORKER_MARK],
      workerData: { call: this.call, answered: this.answered },
      resourceLimits: threadLimits(),
    });
  }
}

function asLackOfMemory(error: unknown): XPathError | undefined {
  if (codeOf(error) === 'ERR_WORKER_INIT_FAILED') {
    return new XPathError('XPDY0130', 'the run needs a thread, and the system has no room for one');
  }
  if (codeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') return undefined;
  return new XPathError('XPDY0130', 'the run needs more memory than Node allows', {
    hint: 'allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  });
}

/** The other end of a Thread. */
export function serveThread(): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  const port = threads.parentPort as MessagePort;
  const { call, answered } = threads.workerData as { call: Call; answered: Int32Array };
  const runner = new Runner(call, new Recorder(), (claim) => {
    Atomics.store(answered, 0, 0);
    port.postMessage(claim);
    Atomics.wait(answered, 0, 0);
    return threads.receiveMessageOnPort(port)?.message as Conflict | undefined;
  });
  port.on('message', ({ job, written }: Task) => {
    // For a batch, the main thread has already compiled the stylesheet, and reported on it.
    runner.terminal = new Recorder();
    if (written === undefined) attempt(() => runner.compileAll(), runner.terminal);
    const recorder = new Recorder();
    runner.terminal = written === undefined ? recorder : new StandardStreams(written);
    const status = attempt(() => runner.run(job), runner.terminal);
    port.postMessage({ status, printed: recorder.printed, stamps: call.stamps } satisfies Outcome);
  });
}
