import type { Cardinality } from '../value/types/cardinality.js';
import type { ItemType } from '../value/types/item-type.js';
import { Expression } from './core/expression.js';
import type { Operand } from './core/operand.js';

/** An expression whose result is made from that of its first operand, and unless it says otherwise has its type. */
export abstract class DerivedExpression extends Expression {
  readonly base: Operand;

  constructor(base: Expression, role: number) {
    super();
    this.base = this.operand(base, role);
  }

  protected override computeItemType(): ItemType {
    return this.base.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.base.expression.cardinality;
  }

  protected override computeProperties(): number {
    return this.base.expression.properties;
  }
}
