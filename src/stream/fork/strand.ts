import type { Task } from '../../base/task.js';
import { Driver } from '../../base/task.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import type { TreeWindow } from '../../tree/window.js';
import { detachingText } from '../accumulators/window-traversal.js';
import type { Pause } from './pause.js';

/** One of several tasks that read a stream in step. It has the parts of the run's state that change with the call stack. */
export class Strand<T> {
  isDone: boolean = false;
  result: T | undefined = undefined;
  private readonly driver: Driver<T>;
  private state: CallState;

  /** @param keeping given where its result must wait, so that the text which it keeps must not keep a window */
  constructor(
    task: Task<T>,
    private readonly run: Transformation,
    private readonly keeping: TreeWindow | undefined,
  ) {
    this.driver = new Driver(task);
    this.state = stateOf(run);
  }

  /** Goes on as far as the input allows. */
  resume(): Pause | undefined {
    const { run, keeping, driver } = this;
    if (this.isDone) return undefined;
    const outer = stateOf(run);
    Object.assign(run, this.state);
    try {
      const step = keeping === undefined ? driver.resume() : detachingText(keeping, () => driver.resume());
      if (step.done !== true) return step.value as Pause;
      [this.isDone, this.result] = [true, step.value];
      return undefined;
    } finally {
      this.state = stateOf(run);
      Object.assign(run, outer);
    }
  }
}

type CallState = Pick<Transformation, 'depth' | 'temporary' | 'outputUri'>;

function stateOf({ depth, temporary, outputUri }: Transformation): CallState {
  return { depth, temporary, outputUri };
}

/** Runs some strands to their ends, each as far as it can go in each window. */
export function* together(strands: readonly Strand<unknown>[]): Task<void> {
  for (;;) {
    const pause = strands.map((strand) => strand.resume()).find(Boolean);
    if (pause === undefined) return;
    yield pause;
  }
}
