import { XArray } from '../../value/array.js';
import { toItems } from '../../value/sequence.js';
import { ANY_ARRAY } from '../../value/types/function-types.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { StructureConstructor } from './structure-constructor.js';

/** `[a, b]`: each operand is a member (XPath 3.1 §3.11.2.1). */
export class SquareArrayConstructor extends StructureConstructor {
  readonly name: string = 'squareArray';

  constructor(members: readonly Expression[]) {
    super(ANY_ARRAY);
    for (const member of members) this.operand(member, Role.Navigation);
  }

  protected construct(): ItemEvaluator {
    const members = this.operands().map(({ expression }) => expression.value());
    return (context) => XArray.of(members.map((member) => member(context)));
  }
}

/** `array { a }`: each item is a member. */
export class CurlyArrayConstructor extends StructureConstructor {
  readonly name: string = 'curlyArray';
  private readonly content: Operand;

  constructor(content: Expression) {
    super(ANY_ARRAY);
    this.content = this.operand(content, Role.Navigation);
  }

  protected construct(): ItemEvaluator {
    const content = this.content.expression.value();
    return (context) => XArray.of(toItems(content(context)));
  }
}
