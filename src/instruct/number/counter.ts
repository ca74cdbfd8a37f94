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

/** Of the nodes that a count passes, one in this many has its number noted. */
const STRIDE = 8;

/** The numbers of some nodes of a tree, by index. Counts in document order need only the last. */
class Numbers {
  private lastIndex: number = -1;
  private lastNumber: number = 0;
  private noted: Map<number, number> | undefined = undefined;

  of(index: number): number | undefined {
    return index === this.lastIndex ? this.lastNumber : this.noted?.get(index);
  }

  setLast(index: number, number: number): void {
    this.lastIndex = index;
    this.lastNumber = number;
  }

  note(index: number, number: number): void {
    (this.noted ??= new Map()).set(index, number);
  }
}

export type Memo = WeakMap<Tree, Numbers>;

/**
 * Finds the place marker of a node (XSLT 3.0 §12.3). A count goes backwards only as far as a node whose number is in
 * the memo, and notes some that it passes, so numbering all the nodes of a tree is linear in any order.
 */
export class Counter<C> {
  /** A filter interns its name, so the last one is kept for the next sibling. */
  private lastFilter: NodeFilter = NodeFilter.ANY;

  constructor(
    private readonly level: Level,
    private readonly count: NodeTest<C> | undefined,
    private readonly from: NodeTest<C> | undefined,
  ) {}

  placeMarker(node: XNode, context: C, memo: Memo | undefined): number[] {
    let known = memo?.get(node.tree);
    if (known === undefined && memo !== undefined) memo.set(node.tree, (known = new Numbers()));
    const count = this.count ?? this.sameKindAndName(node);
    if (this.level === 'any') {
      const number = this.countPreceding(node, count, context, known);
      return number === 0 ? [] : [number];
    }
    const marker: number[] = [];
    for (let ancestor: XNode | undefined = node; ancestor !== undefined; ancestor = ancestor.parent) {
      if (count.matches(ancestor, context)) {
        marker.push(
          this.countBack(
            ancestor,
            ancestor.iterate(Axis.PrecedingSibling, count.filter),
            count,
            undefined,
            context,
            known,
          ),
        );
        if (this.level === 'single') break;
      }
      if (this.from?.matches(ancestor, context)) break;
    }
    return marker.reverse();
  }

  private sameKindAndName({ kind, name }: XNode): NodeTest<C> {
    if (this.lastFilter.kinds !== 1 << kind || this.lastFilter.key !== name?.key) {
      this.lastFilter = new NodeFilter(1 << kind, name?.uri, name?.local);
    }
    const filter = this.lastFilter;
    return { filter, matches: (other) => other.matches(filter) && (name !== undefined || other.name === undefined) };
  }

  private countPreceding(node: XNode, count: NodeTest<C>, context: C, known: Numbers | undefined): number {
    const { from } = this;
    // The node itself passes, so that the next count stops at it even if it is not counted.
    const filter =
      from === undefined && node.matches(count.filter)
        ? count.filter
        : new NodeFilter(count.filter.kinds | (from?.filter.kinds ?? 0) | (1 << node.kind));
    return this.countBack(node, new BackwardsIter(node, filter), count, from, context, known);
  }

  /** How many of a node and the earlier ones are counted, back to the first that matches `from`. */
  private countBack(
    node: XNode,
    earlier: Iter<XNode>,
    count: NodeTest<C>,
    from: NodeTest<C> | undefined,
    context: C,
    known: Numbers | undefined,
  ): number {
    /** In pairs: the index of a node, and how many were counted after it. */
    const trail: number[] = [];
    let total = 0;
    let steps = 0;
    for (let other: XNode | undefined = node; other !== undefined; other = earlier.next()) {
      // Without a count pattern, the numbers of nodes with other names belong to other sequences.
      const isInSequence = known !== undefined && (this.count !== undefined || count.matches(other, context));
      const before = isInSequence ? known.of(other.index) : undefined;
      if (before !== undefined) {
        total += before;
        break;
      }
      if (isInSequence && ++steps % STRIDE === 0) trail.push(other.index, total);
      if (count.matches(other, context)) total++;
      if (from?.matches(other, context)) break;
    }
    for (let i = 0; i < trail.length; i += 2) known?.note(trail[i], total - trail[i + 1]);
    known?.setLast(node.index, total);
    return total;
  }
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
