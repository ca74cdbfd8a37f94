import { Block } from '../../expr/control/block.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { isEmptySequence } from '../../expr/literal.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { constantString, Instruction } from '../instruction.js';
import { FixedAttribute } from './attributes.js';
import { ValueOf } from './value-of.js';

/** An element that is the same every time. A serializer writes it once, and from then on repeats the text. */
export class ConstantFragment extends Instruction {
  readonly name: string = 'constantFragment';
  readonly element: Operand;

  constructor(element: Expression) {
    super();
    this.element = this.operand(element, Role.Transmission | Role.Fixed);
  }

  protected override computeItemType(): ItemType {
    return this.element.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.element.expression.cardinality;
  }

  protected override elaboratePush(): PushEvaluator {
    const element = this.element.expression.push();
    return (context, out) => {
      if (out.repeatFragment(this)) return;
      element(context, out);
      out.endFragment(this);
    };
  }
}

/** Whether the content of an element is constant. If so, the fragments in it become plain elements again. */
export function absorbConstantContent(content: Operand): boolean {
  const parts = content.expression instanceof Block ? content.expression.operands() : [content];
  if (!parts.every(({ expression }) => isConstant(expression))) return false;
  for (const part of parts)
    if (part.expression instanceof ConstantFragment) part.expression = part.expression.element.expression;
  return true;
}

function isConstant(expression: Expression): boolean {
  if (expression instanceof ValueOf || expression instanceof FixedAttribute) {
    return constantString(expression.content.expression) !== undefined;
  }
  return expression instanceof ConstantFragment || isEmptySequence(expression);
}
