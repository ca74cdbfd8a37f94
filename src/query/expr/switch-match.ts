import type { BooleanEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { Comparison } from '../../expr/operators/comparison.js';
import { Relation } from '../../expr/operators/relation.js';
import { deepEqual } from '../../value/deep-equal.js';
import { Cardinality, allowsEmpty } from '../../value/types/cardinality.js';

/** Whether a case of a switch matches (XQuery 3.1 §3.15): fn:deep-equal, of operands that give at most one atomic value. */
export class SwitchMatch extends Comparison {
  readonly name: string = 'switchCase';
  readonly castsUntyped: boolean = false;

  constructor(value: Expression, candidate: Expression, staticContext: RetainedContext) {
    super('case', Relation.Equal, value, candidate, staticContext);
  }

  override details(): Record<string, string> {
    return {};
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    const { collation, usesCodepoints } = this;
    // Only where a side is sure to have a value is it right that an empty one matches nothing.
    const texts = allowsEmpty(this.right.expression.cardinality) ? undefined : this.compareSingleTexts();
    if (texts !== undefined) return texts;
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    return (context) => {
      const a = left(context);
      const b = right(context);
      if (a === undefined || b === undefined) return a === b;
      if (typeof a === 'number' && typeof b === 'number') return a === b;
      if (typeof a === 'string' && typeof b === 'string' && usesCodepoints) return a === b;
      return deepEqual(a, b, collation, context.runtime.implicitTimezone);
    };
  }
}
