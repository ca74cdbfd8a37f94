import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, type ItemType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { LocalBinding } from '../core/binding.js';
import type { BooleanEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Existence } from '../operators/counting.js';
import { filterByVariable } from '../optimizer/loop-filters.js';
import { RangeVariableExpression } from './for.js';

/** `some` and `every`. */
export class QuantifiedExpression extends RangeVariableExpression {
  constructor(
    readonly name: 'some' | 'every',
    binding: LocalBinding,
    sequence: Expression,
    test: Expression,
  ) {
    super(binding, sequence, test, Role.Inspection);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const passing =
      this.name === 'some' && filterByVariable(this.sequence.expression, this.binding, this.body, analysis);
    return passing ? analysis.rewrite('loop-to-filter', this, new Existence(passing, true)) : this;
  }

  protected override computeItemType(): ItemType {
    return BOOLEAN;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    const { slot } = this.binding;
    const sequence = this.sequence.expression.pull();
    const test = this.body.expression.boolean();
    const decisive = this.name === 'some';
    return (context) => {
      const items = sequence(context);
      for (let item = items.next(); item !== undefined; item = items.next()) {
        context.runtime.tick();
        context.vars[slot] = item;
        if (test(context) === decisive) return decisive;
      }
      return !decisive;
    };
  }
}
