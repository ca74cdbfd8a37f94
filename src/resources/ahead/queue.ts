import { Suspension } from '../../base/task.js';
import { Turns } from '../../base/turns.js';
import type { Journal } from '../journal.js';

/** How many reads one call has in flight ahead of the one that it needs. */
export const IN_FLIGHT = 16;

/** Does reads in the background, a few at a time. What they get, a failure too, is left in the journal. */
export class ReadQueue {
  private readonly waiting: (() => void)[] = [];
  private readonly workers = new Set<Promise<void>>();
  private workerCount: number = 0;
  private readonly turns = new Turns();

  constructor(private readonly journal: Journal) {}

  /** The reads go before those that wait already, as the parts of a document are needed before its successors. */
  add(reads: readonly (() => void)[]): void {
    for (let i = reads.length - 1; i >= 0; i--) this.waiting.push(reads[i]);
    for (let wanted = reads.length; wanted > 0 && this.workerCount < IN_FLIGHT; wanted--) {
      this.workerCount++;
      const worker: Promise<void> = this.work().then(() => void this.workers.delete(worker));
      this.workers.add(worker);
    }
  }

  async finished(): Promise<void> {
    while (this.workers.size > 0) await Promise.all(this.workers);
  }

  private async work(): Promise<void> {
    // Not on the stack of the run, which may be in the middle of an effect.
    await Promise.resolve();
    for (let read; (read = this.waiting.pop()) !== undefined;) {
      for (let wait; (wait = this.attempt(read)) !== undefined;) {
        await wait.until;
        if (this.turns.isOver) await this.turns.next();
      }
    }
    this.workerCount--;
  }

  private attempt(read: () => void): Suspension | undefined {
    try {
      if (this.journal.mayWait) read();
    } catch (error) {
      // The run meets any other in its turn.
      if (error instanceof Suspension) return error;
    }
    return undefined;
  }
}
