import { WIDE } from '../../tree/axis-range.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { LONG } from '../../value/node-rows.js';
import { EMPTY, itemAt, lengthOf, Slice, toItems, type Value } from '../../value/sequence.js';

/** The origins that a route last started from in this run, and what it found. */
export class LastSelection {
  origins: Value = EMPTY;
  nodes: Value = EMPTY;

  /** Whether these are its origins, as far as can be told at once. */
  isFrom(others: Value): boolean {
    const { origins } = this;
    const length = lengthOf(origins);
    if (origins === others || length !== lengthOf(others)) return origins === others;
    if (origins instanceof Slice && others instanceof Slice) {
      return origins.storage === others.storage && origins.start === others.start;
    }
    return length < LONG && toItems(origins).every((node, i) => (node as XNode).isSame(itemAt(others, i) as XNode));
  }
}

export const newLastSelection = (): LastSelection => new LastSelection();

/** Whether some origins are many, or their subtrees hold many rows. */
export function areWorthRemembering(origins: Value): boolean {
  const length = lengthOf(origins);
  if (length >= LONG) return true;
  let rows = 0;
  for (let i = 0; i < length; i++) {
    const node = itemAt(origins, i);
    if (node instanceof TinyNode) rows += node.tree.ends[node.index] - node.index;
  }
  return rows > WIDE;
}
