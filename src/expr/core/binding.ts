import type { QName } from '../../tree/qname.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Expression } from './expression.js';
import type { Operand } from './operand.js';

/** A local variable or parameter. */
export class LocalBinding {
  /** Its index in the frame, set by `allocateSlots`. */
  slot: number = -1;
  /** Where its value is that of an expression, as for `let`: references then take their static type from it. */
  value: Operand | undefined = undefined;
  /** Whether its slot may hold a Thunk. `planVariables` decides. */
  isLazy: boolean = false;
  /** Whether the outside world can tell when that Thunk is forced. `noteDelayedEffects` decides. */
  delaysEffects: boolean = false;

  constructor(
    readonly name: QName,
    /** What is known of its value otherwise. Whoever binds it may narrow this before its scope is type-checked. */
    public type: SequenceType,
  ) {}
}

/**
 * Numbers the variables that are bound in an expression, from `first`, and gives the size of the frame. No slot is
 * used twice, because an iterator may read a variable after evaluation has moved on.
 */
export function allocateSlots(root: Expression, first: number = 0): number {
  let next = first;
  for (const pending = [root]; pending.length > 0;) {
    const expression = pending.pop() as Expression;
    const bindings = expression.bindings();
    for (let i = 0; i < bindings.length; i++) bindings[i].slot = next++;
    const operands = expression.operands();
    for (let i = 0; i < operands.length; i++) pending.push(operands[i].expression);
  }
  return next;
}
