import type { Iter } from '../../base/iterator.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { Tree, XNode } from '../../tree/node.js';

export type Level = 'single' | 'multiple' | 'any';

/** The count or from pattern of xsl:number, ready to test nodes. */
export interface NodeTest<C> {
  /** Passes every node that can match. */
  readonly filter: NodeFilter;
  readonly matches: (node: XNode, context: C) => boolean;
}

/** The numbers that nodes were found to have, by index within each tree. */
export type Memo = WeakMap<Tree, Map<number, number>>;

/**
 * Finds the place marker of a node (XSLT 3.0 §12.3). A count goes backwards only as far as a node whose number is in
 * the memo, and notes those that it passes, so numbering all the nodes of a tree is linear in any order.
 */
export class Counter<C> {
  constructor(
    private readonly level: Level,
    private readonly count: NodeTest<C> | undefined,
    private readonly from: NodeTest<C> | undefined,
  ) {}

  placeMarker(node: XNode, context: C, memo: Memo | undefined): number[] {
    let known = memo?.get(node.tree);
    if (known === undefined && memo !== undefined) memo.set(node.tree, (known = new Map<number, number>()));
    const count = this.count ?? sameKindAndName(node);
    if (this.level === 'any') {
      const number = this.countPreceding(node, count, context, known);
      return number === 0 ? [] : [number];
    }
    const marker: number[] = [];
    for (let ancestor: XNode | undefined = node; ancestor !== undefined; ancestor = ancestor.parent) {
      if (count.matches(ancestor, context)) {
        marker.push(countSiblings(ancestor, count, context, known));
        if (this.level === 'single') break;
      }
      if (this.from?.matches(ancestor, context)) break;
    }
    return marker.reverse();
  }

  private countPreceding(node: XNode, count: NodeTest<C>, context: C, known: Map<number, number> | undefined): number {
    const { from } = this;
    // The node itself passes, so that the next count stops at it even if it is not counted.
    const filter =
      from === undefined && node.matches(count.filter)
        ? count.filter
        : new NodeFilter(count.filter.kinds | (from?.filter.kinds ?? 0) | (1 << node.kind));
    const earlier = new BackwardsIter(node, filter);
    const counted: number[] = [];
    let before = 0;
    for (let other: XNode | undefined = node; other !== undefined; other = earlier.next()) {
      // Without a count pattern, the numbers of nodes with other names belong to other sequences.
      const number = this.count !== undefined || count.matches(other, context) ? known?.get(other.index) : undefined;
      if (number !== undefined) {
        before = number;
        break;
      }
      if (count.matches(other, context)) counted.push(other.index);
      if (from?.matches(other, context)) break;
    }
    const total = remember(counted, before, known);
    known?.set(node.index, total);
    return total;
  }
}

function sameKindAndName(node: XNode): NodeTest<unknown> {
  const { kind, name } = node;
  const filter = filterOf(1 << kind, name);
  return { filter, matches: (other) => other.matches(filter) && (name !== undefined || other.name === undefined) };
}

let lastFilter: NodeFilter = NodeFilter.ANY;

/** A filter interns its name, so the last one is kept for the next sibling. */
function filterOf(kinds: number, name: XNode['name']): NodeFilter {
  if (lastFilter.kinds === kinds && lastFilter.key === name?.key) return lastFilter;
  return (lastFilter = new NodeFilter(kinds, name?.uri, name?.local));
}

function countSiblings<C>(node: XNode, count: NodeTest<C>, context: C, known: Map<number, number> | undefined): number {
  const own = known?.get(node.index);
  if (own !== undefined) return own;
  const counted = [node.index];
  const siblings = node.iterate(Axis.PrecedingSibling, count.filter);
  for (let sibling = siblings.next(); sibling !== undefined; sibling = siblings.next()) {
    const before = known?.get(sibling.index);
    if (before !== undefined) return remember(counted, before, known);
    if (count.matches(sibling, context)) counted.push(sibling.index);
  }
  return remember(counted, 0, known);
}

/** Numbers nodes that were counted backwards, on from `before`, and gives the number of the first. */
function remember(counted: readonly number[], before: number, known: Map<number, number> | undefined): number {
  const total = before + counted.length;
  if (known !== undefined) for (let i = 0; i < counted.length; i++) known.set(counted[i], total - i);
  return total;
}

/** The preceding and ancestor axes together, in reverse document order. */
class BackwardsIter implements Iter<XNode> {
  private readonly preceding: Iter<XNode>;
  private readonly ancestors: Iter<XNode>;
  private nextPreceding: XNode | undefined;
  private nextAncestor: XNode | undefined;

  constructor(node: XNode, filter: NodeFilter) {
    this.preceding = node.iterate(Axis.Preceding, filter);
    this.ancestors = node.iterate(Axis.Ancestor, filter);
    this.nextPreceding = this.preceding.next();
    this.nextAncestor = this.ancestors.next();
  }

  next(): XNode | undefined {
    const { nextPreceding, nextAncestor } = this;
    if (nextPreceding !== undefined && (nextAncestor === undefined || nextPreceding.index > nextAncestor.index)) {
      this.nextPreceding = this.preceding.next();
      return nextPreceding;
    }
    if (nextAncestor !== undefined) this.nextAncestor = this.ancestors.next();
    return nextAncestor;
  }
}
