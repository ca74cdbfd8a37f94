import type { LocalBinding } from '../../expr/core/binding.js';
import type { PullEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { iterate } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { Unread } from './streamed-call.js';

/** The one reading of a function's first argument. Its nodes are peers in document order, as StreamedCall sees to. */
export class StreamedArgument extends Expression {
  readonly name: string = 'streamedArgument';

  constructor(private readonly type: SequenceType) {
    super();
  }

  protected override computeItemType(): ItemType {
    return this.type.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.type.cardinality;
  }

  protected override computeProperties(): number {
    return Property.Ordered | Property.Peers;
  }

  protected override ownDependencies(): number {
    return Dependency.LocalVariable | Dependency.Stream;
  }

  protected override elaboratePull(): PullEvaluator {
    return ({ vars: [argument] }) => (argument instanceof Unread ? argument.items : iterate(argument));
  }
}

export function readsOnce(body: Expression, parameter: LocalBinding): boolean {
  return readings(body, parameter) <= 1;
}

function readings(expression: Expression, parameter: LocalBinding): number {
  if (expression instanceof LocalVariableReference) return expression.binding === parameter ? 1 : 0;
  let [always, chosen] = [0, 0];
  for (const operand of expression.operands()) {
    const count = readings(operand.expression, parameter) * (operand.has(Role.Repeated | Role.Deferred) ? 2 : 1);
    if (operand.has(Role.Choice)) chosen = Math.max(chosen, count);
    else always += count;
  }
  return always + chosen;
}

/** Changes a body in place. */
export function withStreamedArgument(expression: Expression, parameter: LocalBinding): Expression {
  if (expression instanceof LocalVariableReference && expression.binding === parameter) {
    return new StreamedArgument(parameter.type).at(expression.site);
  }
  for (const operand of expression.operands()) operand.expression = withStreamedArgument(operand.expression, parameter);
  expression.reset();
  return expression;
}
