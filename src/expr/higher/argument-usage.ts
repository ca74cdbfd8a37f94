import { CallableType } from '../../value/types/function-types.js';
import type { Expression } from '../core/expression.js';
import { Role, type Usage } from '../core/operand.js';
import { typeDeterminedUsage } from '../core/usage.js';
import { LocalVariableReference } from '../variables/variable-reference.js';

/** The usage of an argument of the function that `callee` gives, as far as its static type tells. */
export function argumentUsage(callee: Expression, index: number): Usage {
  // Before type checking, a reference does not have the type of its variable's value.
  const value = callee instanceof LocalVariableReference ? callee.binding.value?.expression : undefined;
  const type = (value ?? callee).itemType;
  const parameter = type instanceof CallableType ? type.parameterTypes?.at(index) : undefined;
  return parameter === undefined ? Role.Navigation : typeDeterminedUsage(parameter.itemType);
}
