import { NodeFilter } from '../tree/node-filter.js';
import { Context } from '../expr/core/context.js';
import { TinyNode } from '../tree/tiny-node.js';
import type { TinyTree } from '../tree/tiny-tree.js';
import { attempt } from './predicates.js';
import type { BooleanEvaluator } from '../expr/core/evaluators.js';
import type { Expression } from '../expr/core/expression.js';
import { truthOf } from '../expr/literal.js';
import { Kinds } from '../tree/kinds.js';

/**
 * The last step of a pattern such as `a[@k]//b/c`, which leads up to those before it. Like a Route it is data, so that
 * all such patterns share one function, which reads rows and makes a node only for a predicate.
 */
export class RowPattern {
  private readonly tests: readonly BooleanEvaluator[];

  constructor(
    private readonly filter: NodeFilter,
    private readonly above: RowPattern | undefined,
    /** Whether `above` may match any ancestor, and not just the parent. */
    private readonly searches: boolean,
    private readonly predicates: readonly Expression[] = [],
  ) {
    this.tests = predicates.map((predicate) => predicate.boolean());
  }

  /** @param predicate one that ignores position */
  where(predicate: Expression): RowPattern {
    if (truthOf(predicate) === false) return new RowPattern(new NodeFilter(Kinds.None), undefined, false);
    return new RowPattern(this.filter, this.above, this.searches, [...this.predicates, predicate]);
  }

  matches(tree: TinyTree, row: number, context: Context): boolean {
    if (!tree.passes(row, this.filter)) return false;
    const { above, predicates, tests } = this;
    if (above !== undefined) {
      let origin = tree.parents[row];
      if (this.searches) context.runtime.tick();
      for (; origin >= 0 && !above.matches(tree, origin, context); origin = tree.parents[origin]) {
        if (!this.searches) return false;
      }
      if (origin < 0) return false;
    }
    if (tests.length === 0) return true;
    const focus = new Context(context.runtime, context.vars, undefined, new TinyNode(tree, row), 1, 1);
    for (let i = 0; i < tests.length; i++) if (attempt(predicates[i], tests[i], focus) !== true) return false;
    return true;
  }
}
