import { Atomizer } from '../../expr/checks/atomizer.js';
import { CardinalityCheck } from '../../expr/checks/cardinality-check.js';
import { ItemCheck } from '../../expr/checks/item-check.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { TreatExpression } from '../../expr/higher/instance-of.js';
import { PathExpression } from '../../expr/path/path.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { givesAtMostOne } from '../../expr/static-types.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { WherePopulated, ConditionalContent } from '../../instruct/control/conditional-content.js';
import { TryCatch } from '../../instruct/control/try-catch.js';
import { SimpleContent } from '../../instruct/nodes/simple-content.js';
import { ValueOf } from '../../instruct/nodes/value-of.js';
import { NodeKind } from '../../tree/kinds.js';
import { nodeType, AtomicItemType } from '../../value/types/item-type.js';
import { mayGiveFocus } from '../run/in-step.js';
import { AsRead } from './as-read.js';
import { AsWritten } from './as-written.js';
import { READERS, TRANSMITTERS } from './readers.js';
import { StreamedContent, StreamedValueOf } from './streamed-content.js';

/** The form of an expression that takes a streamed operand an item at a time. Its operands are in streamed form. */
export function consumerForm(expression: Expression, isInStep: boolean): Expression | undefined {
  if (expression instanceof SimpleContent) {
    const select = expression.select.expression;
    const mayBeOpen = select instanceof ContextItemExpression && select.itemType.overlaps(PARENT);
    return select.streams || mayBeOpen ? new StreamedContent(select, expression.separator.expression) : undefined;
  }
  if (expression instanceof ValueOf && expression.content.expression instanceof StreamedContent) {
    return new StreamedValueOf(expression.content.expression, expression.disablesEscaping);
  }
  if (expression instanceof WherePopulated || expression instanceof ConditionalContent) return asWritten(expression);
  if (expression instanceof TryCatch && !expression.rollsBack) return asWritten(expression);
  return expression.streams && readsByItem(expression) ? new AsRead(expression, isInStep) : undefined;
}

const PARENT = nodeType((1 << NodeKind.Document) | (1 << NodeKind.Element));

function asWritten(instruction: WherePopulated | ConditionalContent | TryCatch): Expression | undefined {
  return instruction.dependsOn(Dependency.Stream | Dependency.ContextItem) ? new AsWritten(instruction) : undefined;
}

function readsByItem(expression: Expression): boolean {
  if (expression instanceof SystemFunctionCall) return READERS.has(expression.functionName);
  if (givesAtMostOne(expression)) return false;
  if (expression instanceof PathExpression) return true;
  if (expression instanceof ItemCheck) return expression.dependsOn(Dependency.CreatesNodes);
  if (expression instanceof SimpleMapExpression) return expression.itemType instanceof AtomicItemType;
  if (expression instanceof Atomizer) return !givesAtMostOne(expression.base.expression);
  return checksByItem(expression);
}

function checksByItem(expression: Expression): boolean {
  return (
    (expression instanceof CardinalityCheck || expression instanceof TreatExpression) && !givesAtMostOne(expression)
  );
}

/** Whether, in this form, it is done with each node of an operand by the time that it asks for the next. */
export function consumesInStep(parent: Expression, operand: Operand, isInStep: boolean): boolean {
  if (parent instanceof SimpleContent) return operand === parent.select;
  if (parent instanceof PathExpression) return operand === parent.start && !mayGiveFocus(parent.step.expression);
  if (parent instanceof SystemFunctionCall) {
    return isInStep && TRANSMITTERS.has(parent.functionName) && operand.has(Role.Transmission);
  }
  return isInStep && checksByItem(parent);
}
