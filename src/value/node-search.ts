import type { XNode } from '../tree/node.js';
import { itemAt, lengthOf, type Value } from './sequence.js';

// Binary searches among nodes in document order.

/** How many nodes at the start pass a test that, once it fails, fails for all the later ones. */
export function countWhile(nodes: Value, test: (node: XNode) => boolean): number {
  let low = 0;
  for (let high = lengthOf(nodes); low < high;) {
    const middle = (low + high) >> 1;
    if (test(itemAt(nodes, middle) as XNode)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The position of a node, or 0 if it is not one of them. */
export function positionIn(nodes: Value, node: XNode): number {
  const before = countWhile(nodes, (other) => other.compareOrder(node) < 0);
  return (itemAt(nodes, before) as XNode | undefined)?.isSame(node) ? before + 1 : 0;
}
