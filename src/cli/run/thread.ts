import { XPathError } from '../../base/error.js';
import { serve } from '../../node/pool/thread.js';
import { Threads } from '../../node/pool/threads.js';
import type { Status } from '../call.js';
import { type Call, type Job } from '../call.js';
import { type Conflict, createRegistry, type Registry } from '../output/claims.js';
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

/** Worker threads that do the command's jobs. Each has a large stack, and may fill its heap. */
export class Workers {
  private readonly threads: Threads;

  constructor(
    private readonly call: Call,
    count: number = 1,
    private readonly registry: Registry = createRegistry(),
  ) {
    const options = { file: process.argv[1], argv: [WORKER_MARK], data: call, resourceLimits: threadLimits() };
    this.threads = new Threads(count, { ...options, lackOfMemory });
  }

  async run(job: Job, written?: Progress): Promise<Outcome> {
    try {
      const task: Task = { job, written };
      const outcome = await this.threads.use((thread) => thread.run<Outcome>(task, this.registry));
      outcome.stamps?.forEach((stamp, url) => this.call.stamps?.set(url, this.call.stamps.get(url) ?? stamp));
      return outcome;
    } catch (error) {
      const recorder = new Recorder();
      return { status: reportFailure(error, recorder), printed: recorder.printed };
    }
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}

function lackOfMemory(): XPathError {
  return new XPathError('XPDY0130', 'the run needs more memory than Node allows', {
    hint: 'allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  });
}

/** The other end of Workers. */
export function serveThread(): void {
  serve((call: Call, ask) => {
    const runner = new Runner(call, new Recorder(), (claim) => ask<Conflict | undefined>(claim));
    return ({ job, written }: Task): Outcome => {
      // For a batch, the main thread has already compiled the stylesheet, and reported on it.
      runner.terminal = new Recorder();
      if (written === undefined) attempt(() => runner.compileAll(), runner.terminal);
      const recorder = new Recorder();
      runner.terminal = written === undefined ? recorder : new StandardStreams(written);
      const status = attempt(() => runner.run(job), runner.terminal);
      return { status, printed: recorder.printed, stamps: call.stamps };
    };
  });
}
