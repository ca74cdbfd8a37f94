import type { Expression } from './expression.js';

/** Visits an expression and all those in it, parents first. */
export function visit(root: Expression, action: (expression: Expression) => void): void {
  for (const pending = [root]; pending.length > 0;) {
    const expression = pending.pop() as Expression;
    action(expression);
    const operands = expression.operands();
    for (let i = operands.length - 1; i >= 0; i--) pending.push(operands[i].expression);
  }
}
