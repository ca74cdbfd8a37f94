import { ItemCheck } from '../../expr/checks/item-check.js';
import type { Expression } from '../../expr/core/expression.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { DocumentOrder, unordered } from '../../expr/path/document-order.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { Axis } from '../../tree/kinds.js';

const DESCENDING: readonly Axis[] = [Axis.Child, Axis.Descendant, Axis.DescendantOrSelf];
const STAYING: readonly Axis[] = [Axis.Self, Axis.Attribute, Axis.Namespace];

/**
 * Whether it selects within the context node, and no position has a say. In a streamable construct the predicates of
 * such a selection are motionless, so it selects the same nodes from each window as from the whole tree.
 */
export function isDownward(expression: Expression): boolean {
  if (expression instanceof AxisStep) return DESCENDING.includes(expression.axis) || STAYING.includes(expression.axis);
  if (expression instanceof FilterExpression) return !expression.isPositional && isDownward(expression.base.expression);
  if (expression instanceof SimpleMapExpression)
    return isStep(expression.action.expression) && isDownward(expression.start.expression);
  const combines =
    isCallOf(expression, 'outermost') ||
    [DocumentOrder, ItemCheck, VennExpression].some((kind) => expression instanceof kind);
  // Only from a document may a streamable path start with "/".
  if (!combines) return expression instanceof ContextItemExpression || expression instanceof RootExpression;
  return expression.operands().every((operand) => isDownward(operand.expression));
}

function isStep(expression: Expression): boolean {
  return isDownward(expression) && !expression.dependsOn(Dependency.ContextRoot);
}

/** Whether a downward selection goes below the context node's own start tag. */
export function descends(selection: Expression): boolean {
  if (selection instanceof AxisStep) return DESCENDING.includes(selection.axis);
  if (selection instanceof FilterExpression) return descends(selection.base.expression);
  return selection.operands().some((operand) => descends(operand.expression));
}

/** Takes a path such as `$n/a//b[@c]` apart, into what it starts from and the longest downward selection at its end. */
export function splitPath(path: Expression): { origin: Expression; steps: Expression[] } {
  const map = unordered(path);
  if (!(map instanceof SimpleMapExpression) || !isStep(map.action.expression)) return { origin: path, steps: [] };
  const { origin, steps } = splitPath(map.start.expression);
  return { origin, steps: [...steps, map.action.expression] };
}

export function isCallOf(expression: Expression, name: string): boolean {
  return expression instanceof SystemFunctionCall && expression.functionName === name;
}
