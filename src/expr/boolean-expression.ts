import { Cardinality } from '../value/types/cardinality.js';
import { BOOLEAN, type ItemType } from '../value/types/item-type.js';
import type { BooleanEvaluator, ItemEvaluator } from './core/evaluators.js';
import { Expression } from './core/expression.js';

/** An expression that gives exactly one xs:boolean. */
export abstract class BooleanExpression extends Expression {
  protected abstract override elaborateBoolean(): BooleanEvaluator;

  protected override computeItemType(): ItemType {
    return BOOLEAN;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.boolean();
  }
}
