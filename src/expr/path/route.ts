import { Axis } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { firstRow, nextRow } from '../../tree/tiny-axes.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { NodeType } from '../../value/types/item-type.js';

/** A test of a string value against something that was worked out beforehand. */
export type TextTest<A> = (text: string, against: A) => boolean;

/**
 * A chain of axis steps without predicates, as in `a/b/@c`, taken depth first. It is data, not closures, so that all
 * paths share a few monomorphic loops. On a tiny tree they run over rows, and make no node that is not a result.
 */
export class Route {
  private readonly filter: NodeFilter;
  /** Whether the whole chain can be followed by rows. */
  private readonly byRows: boolean;

  constructor(
    readonly axis: Axis,
    readonly test: NodeType,
    readonly next: Route | undefined,
  ) {
    this.filter = test.filter;
    this.byRows = axis !== Axis.Namespace && test.isPlain && (next?.byRows ?? true);
  }

  followedBy(rest: Route): Route {
    return new Route(this.axis, this.test, this.next?.followedBy(rest) ?? rest);
  }

  collect(origin: XNode, into: XNode[]): XNode[] {
    if (this.byRows && origin instanceof TinyNode) {
      if (this.next === undefined) return origin.select(this.axis, this.filter, into);
      this.collectRows(origin.tree, origin.index, into);
      return into;
    }
    for (const node of origin.select(this.axis, this.filter, [])) {
      if (!this.test.matches(node)) continue;
      if (this.next === undefined) into.push(node);
      else this.next.collect(node, into);
    }
    return into;
  }

  first(origin: XNode): XNode | undefined {
    if (!this.byRows || !(origin instanceof TinyNode)) return this.collect(origin, [])[0];
    const row = this.firstRow(origin.tree, origin.index);
    return row < 0 ? undefined : new TinyNode(origin.tree, row);
  }

  exists(origin: XNode): boolean {
    if (!this.byRows || !(origin instanceof TinyNode)) return this.collect(origin, []).length > 0;
    return this.firstRow(origin.tree, origin.index) >= 0;
  }

  /** The string value of the first node. */
  text(origin: XNode): string | undefined {
    if (!this.byRows || !(origin instanceof TinyNode)) return this.first(origin)?.stringValue;
    const row = this.firstRow(origin.tree, origin.index);
    return row < 0 ? undefined : origin.tree.stringValue(row);
  }

  count(origin: XNode): number {
    if (!this.byRows || !(origin instanceof TinyNode)) return this.collect(origin, []).length;
    return this.countRows(origin.tree, origin.index);
  }

  /** Whether the string value of any node passes a test. */
  some<A>(origin: XNode, test: TextTest<A>, against: A): boolean {
    if (this.byRows && origin instanceof TinyNode) return this.someRow(origin.tree, origin.index, test, against);
    return this.collect(origin, []).some((node) => test(node.stringValue, against));
  }

  private collectRows(tree: TinyTree, origin: number, into: XNode[]): void {
    const { axis, filter, next } = this;
    for (let row = firstRow(tree, origin, axis, filter); row >= 0; row = nextRow(tree, origin, axis, filter, row)) {
      if (next === undefined) into.push(new TinyNode(tree, row));
      else next.collectRows(tree, row, into);
    }
  }

  private firstRow(tree: TinyTree, origin: number): number {
    const { axis, filter, next } = this;
    let row = firstRow(tree, origin, axis, filter);
    if (next === undefined) return row;
    for (; row >= 0; row = nextRow(tree, origin, axis, filter, row)) {
      const found = next.firstRow(tree, row);
      if (found >= 0) return found;
    }
    return -1;
  }

  private countRows(tree: TinyTree, origin: number): number {
    const { axis, filter, next } = this;
    let count = 0;
    for (let row = firstRow(tree, origin, axis, filter); row >= 0; row = nextRow(tree, origin, axis, filter, row)) {
      count += next === undefined ? 1 : next.countRows(tree, row);
    }
    return count;
  }

  private someRow<A>(tree: TinyTree, origin: number, test: TextTest<A>, against: A): boolean {
    const { axis, filter, next } = this;
    for (let row = firstRow(tree, origin, axis, filter); row >= 0; row = nextRow(tree, origin, axis, filter, row)) {
      if (next === undefined ? test(tree.stringValue(row), against) : next.someRow(tree, row, test, against)) {
        return true;
      }
    }
    return false;
  }
}
