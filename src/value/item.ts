import type { XNode } from '../tree/node.js';
import { type Atomic, BoxedAtomic } from './atomic/atomic.js';
import type { FunctionItem } from './function-item.js';

/** An item may be falsy ('', 0, false), so test for the absence of one with `=== undefined`. */
export type Item = Atomic | XNode | FunctionItem;

export function isAtomic(item: Item): item is Atomic {
  return typeof item !== 'object' || item instanceof BoxedAtomic;
}
