import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { RootExpression, ContextItemExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import type { LetExpression } from '../../expr/variables/let.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';

const ELSEWHERE = Role.Repeated | Role.NewFocus | Role.Deferred | Role.Guarded | Role.Caught;

/** The body of `let $v := /a/b`, with the path in place of `$v`, if that is read once and with the same focus. */
export function withPathInlined({ binding, initializer, body }: LetExpression): Expression | undefined {
  const path = initializer.expression;
  if (!isPath(path)) return undefined;
  let reads = 0;
  const inlined = (expression: Expression, isElsewhere: boolean): Expression => {
    if (expression instanceof LocalVariableReference && expression.binding === binding) {
      reads += isElsewhere ? 2 : 1;
      return path;
    }
    for (const operand of expression.operands())
      operand.expression = inlined(operand.expression, isElsewhere || operand.has(ELSEWHERE));
    expression.reset();
    return expression;
  };
  const result = inlined(body.expression.copy(), false);
  return reads === 1 ? result : undefined;
}

function isPath(expression: Expression): boolean {
  if (expression instanceof PathExpression || expression instanceof FilterExpression)
    return isPath(expression.operands()[0].expression);
  return [RootExpression, ContextItemExpression, AxisStep].some((kind) => expression instanceof kind);
}
