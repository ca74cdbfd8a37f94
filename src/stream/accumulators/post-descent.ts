import { Block } from '../../expr/control/block.js';
import type { Form } from '../../expr/control/delegating.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { ScopeExpression } from '../../expr/variables/scope.js';
import { Axis } from '../../tree/kinds.js';
import { OpenNode } from '../input/open-node.js';
import { isCallOf } from '../run/downward.js';
import { mayGiveFocus } from '../run/in-step.js';

/** A call of accumulator-after() where nothing wants the content of the context node any more, so that none is held. */
export class PostDescent extends ScopeExpression {
  readonly name: string = 'postDescent';
  readonly body: Operand;

  constructor(call: Expression) {
    super();
    this.body = this.operand(call, Role.Transmission);
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem | Dependency.Stream;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const call = formOf(this.body.expression);
    return (context, out) => {
      if (context.item instanceof OpenNode) context.item.skip();
      return call(context, out);
    };
  }
}

/** Marks such calls in a body, in place. A variable that reads the content may be lazy, and so counts as wanting it. */
export function withPostDescent(expression: Expression): Expression {
  if (isCallOf(expression, 'accumulator-after')) return new PostDescent(expression).at(expression.site);
  if (!callsAfter(expression) || absorbsFocus(expression)) return expression;
  const operands = expression.operands().filter(hasSameFocus);
  const readers = operands.filter(readsContent);
  operands.forEach((operand, i) => {
    const isOver = (reader: Operand): boolean =>
      reader === operand ||
      (reader.has(Role.Choice) && operand.has(Role.Choice)) ||
      (expression instanceof Block && operands.indexOf(reader) < i && !mayGiveFocus(reader.expression));
    if (readers.every(isOver)) operand.expression = withPostDescent(operand.expression);
  });
  expression.reset();
  return expression;
}

function hasSameFocus(operand: Operand): boolean {
  return !operand.has(Role.NewFocus | Role.Deferred);
}

function callsAfter(expression: Expression): boolean {
  if (isCallOf(expression, 'accumulator-after')) return true;
  return expression.operands().some((operand) => hasSameFocus(operand) && callsAfter(operand.expression));
}

function readsContent(operand: Operand): boolean {
  const { expression } = operand;
  if (expression instanceof ContextItemExpression) return !operand.has(Role.Inspection) || operand.has(Role.SetsFocus);
  if (expression instanceof AxisStep) return ![Axis.Attribute, Axis.Parent, Axis.Ancestor].includes(expression.axis);
  // The current group has the context node too.
  if (expression.operands().length === 0 && expression.dependsOn(Dependency.XsltScope)) return true;
  return absorbsFocus(expression) || expression.operands().filter(hasSameFocus).some(readsContent);
}

function absorbsFocus(expression: Expression): boolean {
  const usage = expression.focusUsage;
  return usage !== undefined && usage !== Role.Inspection && !isCallOf(expression, 'accumulator-after');
}
