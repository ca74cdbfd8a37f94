import type { Item } from '../../value/item.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { Literal } from '../literal.js';

/** An expression that makes one map or array. One that is written with constants alone is made only once. */
export abstract class StructureConstructor extends Expression {
  constructor(private readonly type: ItemType) {
    super();
  }

  protected abstract construct(): ItemEvaluator;

  protected override computeItemType(): ItemType {
    return this.type;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    const construct = this.construct();
    let constant: Item | undefined;
    return isConstant(this) ? (context): Item | undefined => (constant ??= construct(context)) : construct;
  }
}

function isConstant(expression: Expression): boolean {
  if (!(expression instanceof StructureConstructor)) return expression instanceof Literal;
  return expression.operands().every((operand) => isConstant(operand.expression));
}
