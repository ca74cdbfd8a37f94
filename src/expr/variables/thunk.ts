import type { Value } from '../../value/sequence.js';
import type { Context } from '../core/context.js';
import type { ValueEvaluator } from '../core/evaluators.js';

/** What the slot of a lazy variable holds until the variable is first read. */
export class Thunk {
  constructor(
    readonly evaluate: ValueEvaluator,
    readonly context: Context,
  ) {}
}

/** The value of a lazy variable. */
export function force(vars: Value[], slot: number): Value {
  const held = vars[slot] as Value | Thunk;
  return held instanceof Thunk ? (vars[slot] = held.evaluate(held.context)) : held;
}
