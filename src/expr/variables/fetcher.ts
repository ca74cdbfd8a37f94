import type { Value } from '../../value/sequence.js';
import type { Context } from '../core/context.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { LocalVariableReference } from './variable-reference.js';

/** The slot of an expression that is a variable whose value is always in the frame; otherwise -1. */
export function slotOf(expression: Expression): number {
  const isEager = expression instanceof LocalVariableReference && !expression.binding.isLazy;
  return isEager ? expression.binding.slot : -1;
}

/**
 * The value of an operand that is often just a variable. V8 inlines `fetch`, where a call of the operand's closure
 * from a closure that many expressions share would be megamorphic.
 */
export class Fetcher {
  private readonly slot: number;
  private readonly evaluate: ValueEvaluator;

  constructor(expression: Expression) {
    this.slot = slotOf(expression);
    this.evaluate = expression.value();
  }

  fetch(context: Context): Value {
    return this.slot >= 0 ? context.vars[this.slot] : this.evaluate(context);
  }
}
