import type { NodeFilter } from '../tree/node-filter.js';
import { Context } from '../expr/core/context.js';
import { TinyNode } from '../tree/tiny-node.js';
import { TinyTree } from '../tree/tiny-tree.js';
import { Guarded } from './predicates.js';

/**
 * The last step of a pattern such as `a[@k]//b/c`, which leads up to those before it. Like a Route it is data, so that
 * all such patterns share one function, which reads rows and makes a node only for a predicate.
 */
export class RowPattern {
  constructor(
    private readonly filter: NodeFilter,
    private readonly above: RowPattern | undefined,
    /** Whether `above` may match any ancestor, and not just the parent. */
    private readonly searches: boolean,
    private readonly predicates: readonly Guarded<boolean>[] = [],
  ) {}

  /** @param predicate one that ignores position */
  where(predicate: Guarded<boolean>): RowPattern {
    return new RowPattern(this.filter, this.above, this.searches, [...this.predicates, predicate]);
  }

  matches(tree: TinyTree, row: number, context: Context): boolean {
    if (!tree.passes(row, this.filter)) return false;
    const { above, predicates } = this;
    if (above !== undefined) {
      let origin = tree.parents[row];
      if (this.searches) context.runtime.tick();
      for (; origin >= 0 && !above.matches(tree, origin, context); origin = tree.parents[origin]) {
        if (!this.searches) return false;
      }
      if (origin < 0) return false;
    }
    for (let i = 0; i < predicates.length; i++)
      if (!predicates[i](new TinyNode(tree, row), 1, 1, context)) return false;
    return true;
  }
}
