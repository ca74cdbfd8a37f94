import { cached } from '../../base/cached.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { TemplateCall } from '../calls/template-call.js';
import { UserFunctionCall } from '../calls/user-function-call.js';
import { ConditionalContent } from '../control/conditional-content.js';
import { CopyOf } from '../nodes/copy-of.js';

/** Whether an expression must be evaluated as a task. */
export type Needs = (expression: Expression) => boolean;

/** Those that are such themselves, and those that evaluate one that is, where they can be evaluated as tasks. */
export function spreading(isSource: Needs, isOpaque: Needs = needsItsClosure): Needs {
  const known = new WeakMap<Expression, boolean>();
  const needs: Needs = (expression) =>
    cached(known, expression, () => {
      if (isOpaque(expression)) return false;
      if (isSource(expression)) return true;
      if (expression instanceof LocalVariableReference) {
        const { isLazy, value } = expression.binding;
        return isLazy && value !== undefined && needs(value.expression);
      }
      return expression.operands().some((operand) => !operand.has(Role.Deferred) && needs(operand.expression));
    });
  return needs;
}

/** These look at what their operands have written, or must keep in step with a stream. */
function needsItsClosure(expression: Expression): boolean {
  if (expression instanceof CopyOf) return expression.options.accumulators;
  return expression.streams || expression instanceof ConditionalContent;
}

export const holdsCall: Needs = spreading(
  (expression) => expression instanceof TemplateCall || expression instanceof UserFunctionCall,
);
