import { Axis } from '../../tree/kinds.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { AxisStep } from '../path/axis-step.js';
import { Selection } from '../path/selection.js';
import { SimpleMapExpression } from '../path/simple-map.js';
import { givesNodes } from '../static-types.js';

/**
 * How many levels up lies the ancestor that alone decides the value of an expression, where that is worth remembering:
 * 1 for `sum(../line/@price)`, which each line would otherwise work out again. Otherwise 0.
 */
export function sharedAscent(expression: Expression): number {
  if (!expression.dependsOn(Dependency.ContextItem)) return 0;
  const levels = ascentOf(expression);
  if (levels === 0 || !holds(expression, isScan)) return 0;
  // A plain path is a slice of a list that its tree keeps.
  return !givesNodes(expression) || holds(expression, (part) => part instanceof Selection) ? levels : 0;
}

/** The number of steps up that come before every use of the focus. */
function ascentOf(expression: Expression): number {
  if (expression.dependsOn(Dependency.Position | Dependency.Size)) return 0;
  if (!expression.dependsOn(Dependency.ContextItem)) return Infinity;
  if (expression instanceof AxisStep) return expression.axis === Axis.Parent ? 1 : 0;
  if (expression.focusUsage !== undefined) return 0;
  if (expression instanceof SimpleMapExpression) {
    const climbed = stepsUp(expression.start.expression);
    const further = climbed === 0 ? Infinity : ascentOf(expression.action.expression);
    if (further < Infinity) return climbed + further;
  }
  let least = Infinity;
  const operands = expression.operands();
  for (let i = 0; i < operands.length && least > 0; i++)
    if (!operands[i].has(Role.NewFocus)) least = Math.min(least, ascentOf(operands[i].expression));
  // Then it reads the focus in some way of its own.
  return least < Infinity ? least : 0;
}

/** The length of `../..`, or 0 for any other expression. */
function stepsUp(expression: Expression): number {
  if (expression instanceof AxisStep) return expression.axis === Axis.Parent && expression.test === ANY_NODE ? 1 : 0;
  if (!(expression instanceof SimpleMapExpression)) return 0;
  const [first, second] = [stepsUp(expression.start.expression), stepsUp(expression.action.expression)];
  return first > 0 && second > 0 ? first + second : 0;
}

function isScan(expression: Expression): boolean {
  return expression instanceof AxisStep && ![Axis.Parent, Axis.Attribute, Axis.Self].includes(expression.axis);
}

function holds(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || expression.operands().some((operand) => holds(operand.expression, test));
}
