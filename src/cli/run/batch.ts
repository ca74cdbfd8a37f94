import { type Call, type Job, Status, worseOf } from '../call.js';
import { createRegistry, type Registry } from '../output/claims.js';
import { isInteractive } from '../output/console.js';
import { type Printed, Recorder, type Terminal, writeToStandardError } from '../output/terminal.js';
import { isStream, statOf } from './operands.js';
import { hasRoomForThreads, startsInThread } from './memory.js';
import { attemptShallow } from './outcome.js';
import { Runner } from './runner.js';
import { type Outcome, Workers } from './thread.js';

/** Milliseconds of work that are done sooner than a thread can start and compile. */
const HEAD_START = 150;
const REDRAW = 100;

/** Several sources. It goes on after one that fails, and prints everything in the order of the sources. */
export class Batch {
  private next: number = 0;
  private finished: number = 0;
  private printed: number = 0;
  private readonly waiting = new Map<number, Outcome>();
  private readonly warned = new Set<string>();
  private readonly failed: string[] = [];
  private invalid: number = 0;
  private readonly registry: Registry = createRegistry();
  private status: Status = Status.Success;
  private readonly showsProgress: boolean = isInteractive(2);
  private drawnAt: number = 0;

  constructor(
    private readonly call: Call,
    private readonly jobs: readonly Job[],
    private readonly terminal: Terminal,
  ) {}

  /** @param onFinished called after the last source, before the summary */
  async run(onFinished?: () => void): Promise<Status> {
    const { call, jobs, terminal } = this;
    const runner = new Runner(call, terminal, this.registry);
    const compiled = attemptShallow(() => runner.compileAll(), terminal);
    if (compiled !== undefined && compiled !== Status.Success) return compiled;
    const threads = hasRoomForThreads() ? call.options.jobs : 1;
    if (!startsInThread(call.options)) this.runHere(runner, threads === 1);
    const cores = threads ?? process.getBuiltinModule('node:os').availableParallelism();
    if (this.next < jobs.length) await this.runInThreads(Math.min(cores, jobs.length - this.next));
    this.erase();
    onFinished?.();
    const headline = this.headline();
    if (headline !== undefined) terminal.note([headline, ...this.failed].join('\n  '));
    return this.status;
  }

  private headline(): string | undefined {
    const { failed, invalid, jobs } = this;
    if (this.call.command !== 'validate') {
      return failed.length > 0 ? `${failed.length} of ${jobs.length} sources failed:` : undefined;
    }
    const counts = `${jobs.length - failed.length} valid, ${invalid} invalid`;
    const unchecked = failed.length > invalid ? `, ${failed.length - invalid} not checked` : '';
    return `${jobs.length} source${jobs.length > 1 ? 's' : ''}: ${counts}${unchecked}${failed.length > 0 ? ':' : ''}`;
  }

  /** Stops at a job that needs a larger stack. */
  private runHere(runner: Runner, isAlone: boolean): void {
    const deadline = isAlone ? Infinity : performance.now() + HEAD_START;
    while (
      this.next < this.jobs.length &&
      performance.now() < deadline &&
      (isAlone || this.isQuick(this.jobs[this.next]))
    ) {
      const recorder = (runner.terminal = new Recorder());
      const status = attemptShallow(() => runner.run(this.jobs[this.next]), recorder);
      if (status === undefined) return;
      this.finish(this.next++, { status, printed: recorder.printed });
    }
  }

  /** A large source would keep the other cores idle. */
  private isQuick({ source }: Job): boolean {
    return isStream(source as string) || (statOf(source as string)?.size ?? 0) < 1e6;
  }

  private async runInThreads(count: number): Promise<void> {
    const workers = new Workers(this.call, count, this.registry);
    const work = async (): Promise<void> => {
      while (this.next < this.jobs.length) {
        const index = this.next++;
        this.finish(index, await workers.run(this.jobs[index]));
      }
    };
    try {
      await Promise.all(Array.from({ length: count }, work));
    } finally {
      this.next = this.jobs.length;
      await workers.close();
    }
  }

  private finish(index: number, outcome: Outcome): void {
    this.finished++;
    this.waiting.set(index, outcome);
    for (let ready; (ready = this.waiting.get(this.printed)) !== undefined;) {
      const { source } = this.jobs[this.printed];
      this.waiting.delete(this.printed++);
      if (ready.printed.length > 0) this.erase();
      replay(
        ready.printed.filter((part) => this.isNews(part)),
        this.terminal,
      );
      if (ready.status !== Status.Success) this.failed.push(source as string);
      if (ready.status === Status.Invalid) this.invalid++;
      this.status = worseOf(this.status, ready.status);
    }
    this.draw();
  }

  /** Each thread finds the same traps in the stylesheet, and so may each source. */
  private isNews(part: Printed[number]): boolean {
    if (typeof part !== 'string' || !/^.{0,40}JUTE010\d/.test(part)) return true;
    return !this.warned.has(part) && Boolean(this.warned.add(part));
  }

  private draw(): void {
    if (!this.showsProgress || performance.now() < this.drawnAt + REDRAW) return;
    this.drawnAt = performance.now();
    const failures = this.failed.length > 0 ? `, ${this.failed.length} failed` : '';
    writeToStandardError(`\r${this.finished} of ${this.jobs.length} sources${failures}`);
  }

  private erase(): void {
    if (this.showsProgress) writeToStandardError('\r\x1b[K');
  }
}

export function replay(printed: Printed, terminal: Terminal): void {
  for (const part of printed) {
    if (typeof part === 'string') terminal.show(part);
    else terminal.write(part);
  }
  terminal.end();
}
