import type { Accumulator } from '../../instruct/components/accumulator.js';
import { type Outcome, Traversal } from '../../instruct/components/traversal.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import { NodeKind } from '../../tree/kinds.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TreeWindow } from '../../tree/window.js';

/** The value of an accumulator after an open node, which is known once the stream has come that far. */
export class Ending {
  outcome: Outcome | undefined = undefined;
}

/** An accumulator's walk through the new rows of a window, from where it stopped in the last. */
export class WindowTraversal extends Traversal {
  /** By depth, for the nodes that began in an earlier window, and for those that end in a later one. */
  private readonly continued: readonly Ending[];
  private readonly endings: readonly Ending[];

  constructor(
    accumulator: Accumulator,
    run: Transformation,
    private readonly window: TreeWindow,
    previous: WindowTraversal | undefined,
  ) {
    super(accumulator, run, new TinyNode(window.tree, 0));
    this.continued = previous?.endings ?? [];
    this.endings = window.open.map((_, depth) => (window.spans(depth) ? this.continued[depth] : new Ending()));
    if (previous === undefined) return;
    window.continued.forEach((row, depth) => {
      this.outcomes.push(previous.reach(previous.window.open[depth], false));
      this.mark((this.open = row), false);
    });
    this.outcomes.push(previous.outcomes.at(-1));
    this.row = window.firstRow;
  }

  at(row: number, isEnd: boolean): Outcome | Ending {
    const depth = isEnd ? this.window.openDepth(row) : -1;
    return depth < 0 ? this.reach(row, isEnd) : this.endings[depth];
  }

  /** Walks to the end of the window, and fills in the endings that it has. */
  finish(): void {
    const { window } = this;
    const { parents, ends, kinds } = window.tree;
    // The last visit is the end of the last child of the innermost open node.
    const innermost = window.open.at(-1) ?? -1;
    let last = ends[0] - 1;
    while (last !== innermost && parents[last] !== innermost) last = parents[last];
    if (last === innermost || kinds[last] === NodeKind.Attribute) this.reach(innermost, false);
    else this.reach(last, true);
    window.continued.forEach((row, depth) => {
      if (!window.spans(depth)) this.continued[depth].outcome = this.reach(row, true);
    });
  }

  protected override walkTo(visit: number): void {
    detachingText(this.window, () => super.walkTo(visit));
  }
}

/** Runs something that may keep the text which it reads from a streamed document. */
export function detachingText<T>({ document }: TreeWindow, read: () => T): T {
  const { detachesText } = document;
  document.detachesText = true;
  try {
    return read();
  } finally {
    document.detachesText = detachesText;
  }
}
