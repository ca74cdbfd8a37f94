import type { Atomic } from '../../value/atomic/atomic.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import type { RetainedContext } from '../core/retained-context.js';
import { Comparison } from './comparison.js';
import { RELATION_WORDS } from './relation.js';

export type ValueOperator = (typeof RELATION_WORDS)[number];

/** `eq`, `ne`, `lt`, `le`, `gt` and `ge`. */
export class ValueComparison extends Comparison {
  readonly name: string = 'valueComparison';
  readonly castsUntyped: boolean = false;

  constructor(operator: ValueOperator, left: Expression, right: Expression, staticContext: RetainedContext) {
    super(operator, RELATION_WORDS.indexOf(operator), left, right, staticContext);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    for (const operand of this.operands()) this.coerceOperand(operand, analysis);
    return this.ifComparable(analysis);
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    return this.compareSingleTexts() ?? this.compareSingleNumbers();
  }

  protected override elaborateItem(): ItemEvaluator {
    const unboxed = this.cardinality === Cardinality.One ? this.elaborateBoolean() : undefined;
    if (unboxed !== undefined) return unboxed;
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    const test = this.pairTest();
    return (context) => {
      const a = left(context);
      if (a === undefined) return undefined;
      const b = right(context);
      return b === undefined ? undefined : test(a as Atomic, b as Atomic, context.runtime.implicitTimezone);
    };
  }
}
