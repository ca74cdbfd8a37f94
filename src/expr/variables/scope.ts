import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { DelegatingExpression } from '../control/delegating.js';
import type { Operand } from '../core/operand.js';

/** An expression that may set some slots of the frame, and then has the value of its body. */
export abstract class ScopeExpression extends DelegatingExpression {
  abstract readonly body: Operand;

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.body.expression.cardinality;
  }

  protected override computeProperties(): number {
    return this.body.expression.properties;
  }
}
