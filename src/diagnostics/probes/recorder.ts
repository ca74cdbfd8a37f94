import type { Form } from '../../expr/control/delegating.js';
import type { Context } from '../../expr/core/context.js';
import { transformationOf } from '../../instruct/runtime/transformation.js';
import { describeNode } from '../../tree/node-path.js';
import { XNode } from '../../tree/node.js';
import { describeItem } from '../../value/describe.js';
import type { Coverage, ProfileEntry, TraceEvent } from '../reports.js';
import { placeOf } from '../rules.js';
import { type Block } from './blocks.js';
import { type Observer } from './probe.js';

/** The columns of a tally, which has a row for each block. */
enum Column {
  Count,
  OwnTime,
  TotalTime,
  Width,
}

/** The measurements of one run. */
class Run {
  readonly tally: Float64Array;
  /** By block, how many of its evaluations are in progress. */
  readonly active: Int32Array;
  depth: number = 0;
  /** The time spent in the callees of the innermost call. */
  inCallees: number = 0;
  events: number = 0;

  /** @param eventsGiven how many events an earlier attempt at this run has reported */
  constructor(
    blocks: number,
    readonly eventsGiven: number,
  ) {
    this.tally = new Float64Array(blocks * Column.Width);
    this.active = new Int32Array(blocks);
  }
}

/** Puts probes into one compilation, and adds up what they see in all its runs. */
export abstract class Recorder implements Observer {
  /** By index. */
  protected readonly blocks: Block[] = [];
  private totals: Float64Array = new Float64Array(0);
  /** By the parameters of a run, which stay the same object when the library repeats it. */
  private readonly attempts = new WeakMap<object, Run>();

  constructor(private readonly onEnter: ((event: TraceEvent) => void) | undefined) {}

  abstract coverage(): Coverage;

  observe<T>(index: number, form: Form<T>): Form<T> {
    const block = this.blocks[index];
    return block.kind === 'branch' ? this.counted(block, form) : this.timed(block, form);
  }

  profile(): ProfileEntry[] {
    return this.blocks
      .filter((block) => block.kind !== 'branch' && this.total(block, Column.Count) > 0)
      .map((block) => ({
        description: block.description,
        location: placeOf(block.site),
        calls: this.total(block, Column.Count),
        ownTime: this.total(block, Column.OwnTime),
        totalTime: this.total(block, Column.TotalTime),
      }))
      .sort((a, b) => b.ownTime - a.ownTime);
  }

  protected countOf(block: Block): number {
    return this.total(block, Column.Count);
  }

  private total({ index }: Block, column: Column): number {
    return this.totals[index * Column.Width + column] ?? 0;
  }

  private add(run: Run, { index }: Block, column: Column, amount: number): void {
    run.tally[index * Column.Width + column] += amount;
    this.totals[index * Column.Width + column] += amount;
  }

  private runOf(context: Context): Run {
    return context.runtime.cached(this, () => {
      const { params } = transformationOf(context).invocation;
      const earlier = this.attempts.get(params);
      const run = new Run(this.blocks.length, Math.max(earlier?.events ?? 0, earlier?.eventsGiven ?? 0));
      if (this.totals.length === 0) this.totals = new Float64Array(run.tally.length);
      earlier?.tally.forEach((amount, i) => (this.totals[i] -= amount));
      this.attempts.set(params, run);
      return run;
    });
  }

  private counted<T>(block: Block, form: Form<T>): Form<T> {
    return (context, out) => {
      this.add(this.runOf(context), block, Column.Count, 1);
      return form(context, out);
    };
  }

  private timed<T>(block: Block, form: Form<T>): Form<T> {
    return (context, out) => {
      const run = this.runOf(context);
      this.add(run, block, Column.Count, 1);
      if (this.onEnter !== undefined && ++run.events > run.eventsGiven) this.onEnter(eventOf(block, run, context));
      const outer = run.inCallees;
      run.inCallees = 0;
      run.depth++;
      run.active[block.index]++;
      const start = performance.now();
      try {
        return form(context, out);
      } finally {
        const elapsed = performance.now() - start;
        this.add(run, block, Column.OwnTime, elapsed - run.inCallees);
        if (--run.active[block.index] === 0) this.add(run, block, Column.TotalTime, elapsed);
        run.depth--;
        run.inCallees = outer + elapsed;
      }
    };
  }
}

function eventOf({ description, site }: Block, { depth }: Run, { item }: Context): TraceEvent {
  const node = item instanceof XNode ? item : undefined;
  const context = node !== undefined ? describeNode(node) : item === undefined ? undefined : describeItem(item);
  return { depth, description, location: placeOf(site), context, contextLocation: placeOf(node) };
}
