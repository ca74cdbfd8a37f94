import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { Outcome } from '../../instruct/components/traversal.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import type { TreeWindow } from '../../tree/window.js';
import { Ending, WindowTraversal } from './window-traversal.js';

/** The accumulators of one streamed document. A window is walked as far as is asked, and to its end when the next comes. */
export class Accumulation {
  private readonly accumulators: readonly Accumulator[];
  /** Those of the latest window. */
  private traversals: readonly WindowTraversal[] = [];
  private postponed: (() => void)[] = [];

  /** @param advance reads the next window */
  constructor(
    accumulators: Iterable<Accumulator>,
    private readonly run: Transformation,
    private readonly advance: () => void,
  ) {
    this.accumulators = [...accumulators];
  }

  /** Takes the next window, and gives a traversal of it for each accumulator. */
  enter(window: TreeWindow): readonly WindowTraversal[] {
    const { traversals, run } = this;
    for (const traversal of traversals) traversal.finish();
    for (const task of this.postponed.splice(0)) task();
    return (this.traversals = this.accumulators.map((own, i) => new WindowTraversal(own, run, window, traversals[i])));
  }

  /** -1 if it does not apply. */
  indexOf(accumulator: object): number {
    return this.accumulators.indexOf(accumulator as Accumulator);
  }

  /** Reads on to the end of an open node, if need be. */
  resolve(index: number, value: Outcome | Ending): Outcome {
    if (!(value instanceof Ending)) return value;
    while (value.outcome === undefined) {
      this.traversals[index].finish();
      if (value.outcome === undefined) this.advance();
    }
    return value.outcome;
  }

  /** Runs a task that reads values: now, or if a rule is being evaluated, once the window has been walked. */
  whenIdle(task: () => void): void {
    if (this.traversals.some(({ isBusy }) => isBusy)) this.postponed.push(task);
    else task();
  }
}
