import { Axis, NodeKind } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import type { XNode } from '../../../tree/node.js';

/**
 * By index, the node that each node of a validated copy stands for. Their rows differ, since validation drops
 * whitespace and adds defaults. A default stands for its element.
 */
export function counterpartsOf(copy: XNode, original: XNode): Map<number, XNode> {
  const counterparts = new Map([[copy.index, original]]);
  for (const parent of copy.select(Axis.DescendantOrSelf, NodeFilter.ANY, [])) {
    if (parent.kind !== NodeKind.Element && parent.kind !== NodeKind.Document) continue;
    const other = counterparts.get(parent.index) as XNode;
    for (const axis of [Axis.Attribute, Axis.Child]) {
      const candidates = other.select(axis, NodeFilter.ANY, []);
      let next = 0;
      for (const node of parent.select(axis, NodeFilter.ANY, [])) {
        while (next < candidates.length && candidates[next].kind !== node.kind) next++;
        counterparts.set(node.index, candidates[next++] ?? other);
      }
    }
  }
  return counterparts;
}
