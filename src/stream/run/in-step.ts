import { Atomizer } from '../../expr/checks/atomizer.js';
import { ItemCheck } from '../../expr/checks/item-check.js';
import { Block } from '../../expr/control/block.js';
import { DelegatingExpression } from '../../expr/control/delegating.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Iterate } from '../../instruct/control/iterate.js';
import { CopyOf } from '../../instruct/nodes/copy-of.js';
import { Axis } from '../../tree/kinds.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { Outermost } from './lazy-calls.js';

/**
 * Whether a parent is done with each node of an operand by the time that it asks for the next. The content of such a
 * node is not kept, so that a large element which is passed over takes no memory.
 * @param isInStep whether the same holds for the parent's own result
 */
export function takesInStep(parent: Expression, operand: Operand, isInStep: boolean): boolean {
  if (parent instanceof ForEach || parent instanceof Iterate) {
    return operand === parent.select && !mayGiveFocus(parent.body.expression);
  }
  if (parent instanceof SimpleMapExpression && operand === parent.start) return !mayGiveFocus(parent.action.expression);
  if (parent instanceof FilterExpression) return isInStep || operand === parent.predicate;
  if (operand.has(Role.Inspection)) return !operand.has(Role.SetsFocus);
  if (parent instanceof QuantifiedExpression) return operand === parent.sequence;
  if (parent instanceof ApplyTemplates) return operand === parent.select;
  if (parent instanceof CopyOf || parent instanceof Atomizer) return true;
  if (parent instanceof Outermost) return isInStep;
  const passesOn = [SimpleMapExpression, ItemCheck, Block, DelegatingExpression].some((kind) => parent instanceof kind);
  return isInStep && passesOn && operand.has(Role.Transmission);
}

/** @param isFocus whether the context item here may be the node in question */
export function mayGiveFocus(body: Expression, isFocus: boolean = true): boolean {
  if (!body.itemType.overlaps(ANY_NODE)) return false;
  if (body instanceof AxisStep) return isFocus && (body.axis === Axis.Self || body.axis === Axis.AncestorOrSelf);
  if (body instanceof ContextItemExpression || body instanceof RootExpression) return isFocus;
  // A variable may stand for current().
  if (body instanceof LocalVariableReference) return true;
  const operands = body.operands();
  const isInner = operands.some((operand) => operand.has(Role.SetsFocus) && mayGiveFocus(operand.expression, isFocus));
  return operands.some(
    ({ expression, role }) =>
      role & (Role.Transmission | Role.Navigation) &&
      mayGiveFocus(expression, role & Role.NewFocus ? isInner : isFocus),
  );
}
