import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';

/** A call that can be left to the loop of the template or function that it ends. */
export interface TailCallable {
  /** Whether it ends a template, where it writes its result, or a function, where it gives a value. */
  readonly endsTemplates: boolean;
  isTailCall: boolean;
}

/** Marks the calls in tail position in the body of a template or of a function. */
export function markTailCalls(body: Expression, isTemplate: boolean): void {
  for (const pending = [body]; pending.length > 0;) {
    const expression = pending.pop() as Expression & Partial<TailCallable>;
    if (expression.endsTemplates === isTemplate) expression.isTailCall = true;
    for (const operand of expression.operands()) if (operand.has(Role.Tail)) pending.push(operand.expression);
  }
}

/** Shallow calls are simply made, so that an error can list all its callers. */
export function isDeep(context: Context): boolean {
  return context.runtime.depth > 24;
}
