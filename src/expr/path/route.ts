import { IntList } from '../../base/int-list.js';
import { axisRange, WIDE } from '../../tree/axis-range.js';
import { Axis, isReverseAxis, isSideways } from '../../tree/kinds.js';
import type { NameTable } from '../../tree/name-table.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { firstRow, nextRow } from '../../tree/tiny-axes.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import { HashIndexes, isSearchable, TEXT_EQUALITY } from '../../value/hash-index.js';
import { listedNodes, listedRows, LONG, NodeRows } from '../../value/node-rows.js';
import { EMPTY, firstOf, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import type { NodeType } from '../../value/types/item-type.js';
import type { Runtime } from '../core/runtime.js';
import { areWorthRemembering, newLastSelection } from './last-selection.js';
import type { Guard, Place } from './step-predicates.js';
import { StepPredicates } from './step-predicates.js';

/** A test of a string value against something that was worked out beforehand. */
export type TextTest<A> = (text: string, against: A) => boolean;

export const equalText: TextTest<string> = (a, b) => a === b;

/** A subtree of more rows than this takes longer to search than the name table does. */
const WORTH_ASKING = 24;

const DOWNWARDS = [Axis.Child, Axis.Attribute, Axis.Self, Axis.Descendant, Axis.DescendantOrSelf];

/**
 * A chain of axis steps, as in `a[1]/b[@k = 'v']/@c`, taken depth first. It is data, not closures, so that all
 * paths share a few monomorphic loops. On a tiny tree they run over rows, and make no node that is not a result.
 */
export class Route {
  private readonly filter: NodeFilter;
  /** Whether the whole chain can be followed by rows. */
  readonly byRows: boolean;
  /** Whether every step stays within the subtree of its origin. */
  readonly descends: boolean;
  /** Whether every step goes up or down, so that many origins lead to the same nodes. */
  readonly isVertical: boolean;
  /** They depend on a tree alone, so they serve every run. */
  private indexes: HashIndexes<void> | undefined = undefined;
  /** The stamp of the last name table that was asked, and whether it lacked the name of a step. */
  private stamp: number = 0;
  private lacksName: boolean = false;

  constructor(
    readonly axis: Axis,
    readonly test: NodeType,
    readonly next: Route | undefined,
    private readonly predicates: StepPredicates | undefined = undefined,
  ) {
    this.filter = test.filter;
    this.byRows = axis !== Axis.Namespace && test.isPlain && (next?.byRows ?? true);
    this.descends = DOWNWARDS.includes(axis) && (next?.descends ?? true);
    this.isVertical = !isSideways(axis) && (next?.isVertical ?? true);
  }

  followedBy(rest: Route): Route {
    return new Route(this.axis, this.test, this.next?.followedBy(rest) ?? rest, this.predicates);
  }

  /** The same with a predicate on the last step. Undefined where that would lose a list or an index. */
  where(predicate: Guard | Place): Route | undefined {
    const { axis, test, next, predicates } = this;
    if (next !== undefined) {
      // A position counts within its own step alone.
      const rest = typeof predicate === 'string' ? undefined : next.where(predicate);
      return rest && new Route(axis, test, rest, predicates);
    }
    // The last node of a long step is found sooner in a list.
    if (!DOWNWARDS.includes(axis) || (predicate === 'last' && axis !== Axis.Child)) return undefined;
    const all = (predicates ?? new StepPredicates([], undefined)).and(predicate);
    return all && new Route(axis, test, undefined, all);
  }

  /** A long result is a slice of storage that lasts, so that a filter can index it. */
  select(origin: XNode, runtime: Runtime): Value {
    if (!this.byRows || !(origin instanceof TinyNode)) return this.collect(origin, []);
    if (this.predicates !== undefined) return this.selectWhere(origin, runtime);
    const { axis, filter, next } = this;
    if (!this.mayBeLong(origin.tree, origin.index))
      return next === undefined ? origin.select(axis, filter, []) : this.collect(origin, []);
    const nodes = listedNodes(origin, axis, filter) ?? origin.select(axis, filter, []);
    return next === undefined ? nodes : next.selectFrom(nodes, runtime);
  }

  /** The predicates leave no list of this step, but the steps after it keep theirs. */
  private selectWhere(origin: TinyNode, runtime: Runtime): Value {
    const { tree, index } = origin;
    if (this.next === undefined || tree.ends[index] - index <= WIDE) return this.collect(origin, []);
    const nodes: XNode[] = [];
    for (let row = this.start(tree, index); row >= 0; row = this.advance(tree, index, row))
      nodes.push(new TinyNode(tree, row));
    return this.next.selectFrom(nodes, runtime);
  }

  /** What `select` gives for each of some nodes, in turn. */
  selectFrom(origins: Value, runtime: Runtime): Value {
    const length = lengthOf(origins);
    if (length <= 1) return length === 0 ? EMPTY : this.select(firstOf(origins) as XNode, runtime);
    if (!this.byRows || !areWorthRemembering(origins)) return this.collectFrom(origins, runtime);
    const last = runtime.cached(this, newLastSelection);
    if (!last.isFrom(origins)) {
      last.nodes = this.listFrom(origins, runtime) ?? this.collectFrom(origins, runtime);
      last.origins = origins;
    }
    return last.nodes;
  }

  /** Where single steps lead to one long list in document order: its nodes, and the steps that remain. */
  fanOut(origin: XNode): [NodeRows, Route | undefined] | undefined {
    if (!this.byRows || !(origin instanceof TinyNode) || this.predicates !== undefined) return undefined;
    const { axis, filter, next } = this;
    const { tree, index } = origin;
    const nodes = isReverseAxis(axis) ? undefined : listedRows(tree, index, axis, filter);
    if (nodes !== undefined && nodes.length >= LONG) return [nodes, next];
    const row = next === undefined ? -1 : firstRow(tree, index, axis, filter);
    return row < 0 || nextRow(tree, index, axis, filter, row) >= 0 ? undefined : next?.fanOut(new TinyNode(tree, row));
  }

  /** Whether the rows that it can reach are enough for lists and indexes. */
  private mayBeLong(tree: TinyTree, origin: number): boolean {
    const top = this.descends ? origin : tree.root;
    return tree.ends[top] - top > WIDE && this.predicates === undefined;
  }

  private collectFrom(origins: Value, runtime: Runtime): Value {
    const nodes: XNode[] = [];
    for (let i = 0, length = lengthOf(origins); i < length; i++) {
      runtime.tick();
      this.collect(itemAt(origins, i) as XNode, nodes);
    }
    return nodes;
  }

  /** Undefined unless the origins are all in one tiny tree. */
  private listFrom(origins: Value, runtime: Runtime): Value | undefined {
    const { tree } = firstOf(origins) as TinyNode;
    const rows = new IntList(lengthOf(origins));
    for (let i = 0, length = lengthOf(origins); i < length; i++) {
      runtime.tick();
      const origin = itemAt(origins, i);
      if (!(origin instanceof TinyNode) || origin.tree !== tree) return undefined;
      this.collectRows(tree, origin.index, rows);
    }
    return NodeRows.of(tree, rows.toArray(), false).slice(0, rows.length);
  }

  collect(origin: XNode, into: XNode[]): XNode[] {
    if (this.byRows && origin instanceof TinyNode) {
      if (this.next === undefined && this.predicates === undefined) return origin.select(this.axis, this.filter, into);
      this.collectRows(origin.tree, origin.index, into);
      return into;
    }
    const nodes = origin.select(this.axis, this.filter, []).filter((node) => this.test.matches(node));
    for (const node of this.predicates?.among(nodes) ?? nodes) {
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

  /** Whether a step wants a name that no node has, as most of a validator's tests of absence do. */
  private isVoidIn(names: NameTable): boolean {
    if (this.stamp !== names.stamp) {
      const { key } = this.filter;
      this.stamp = names.stamp;
      this.lacksName = (key !== undefined && !names.has(key)) || this.next?.isVoidIn(names) === true;
    }
    return this.lacksName;
  }

  /** The first row of this step alone, or -1. It may be -1 too if the route leads nowhere. */
  private start(tree: TinyTree, origin: number): number {
    if (tree.ends[origin] - origin > WORTH_ASKING && this.isVoidIn(tree.store.nameTable)) return -1;
    const row = firstRow(tree, origin, this.axis, this.filter);
    return this.predicates === undefined ? row : this.predicates.first(tree, origin, this, row);
  }

  private advance(tree: TinyTree, origin: number, row: number): number {
    const { predicates } = this;
    return predicates === undefined
      ? nextRow(tree, origin, this.axis, this.filter, row)
      : predicates.next(tree, origin, this, row);
  }

  private collectRows(tree: TinyTree, origin: number, into: XNode[] | IntList): void {
    const { next } = this;
    for (let row = this.start(tree, origin); row >= 0; row = this.advance(tree, origin, row)) {
      if (next !== undefined) next.collectRows(tree, row, into);
      else if (Array.isArray(into)) into.push(new TinyNode(tree, row));
      else into.push(row);
    }
  }

  firstRow(tree: TinyTree, origin: number): number {
    const { next } = this;
    let row = this.start(tree, origin);
    if (next === undefined) return row;
    for (; row >= 0; row = this.advance(tree, origin, row)) {
      const found = next.firstRow(tree, row);
      if (found >= 0) return found;
    }
    return -1;
  }

  private countRows(tree: TinyTree, origin: number): number {
    const { axis, filter, next } = this;
    const range =
      next === undefined && this.mayBeLong(tree, origin) ? axisRange(tree, origin, axis, filter) : undefined;
    if (range !== undefined) {
      let ancestors = 0;
      if (axis === Axis.Preceding)
        for (let row = origin; (row = nextRow(tree, origin, Axis.Ancestor, filter, row)) >= 0;) ancestors++;
      return range.to - range.from - ancestors;
    }
    let count = 0;
    for (let row = this.start(tree, origin); row >= 0; row = this.advance(tree, origin, row)) {
      count += next === undefined ? 1 : next.countRows(tree, row);
    }
    return count;
  }

  someRow<A>(tree: TinyTree, origin: number, test: TextTest<A>, against: A): boolean {
    const { next } = this;
    const found =
      this.mayBeLong(tree, origin) && test === equalText ? this.lookUp(tree, origin, against as string) : undefined;
    if (found !== undefined) return found;
    for (let row = this.start(tree, origin); row >= 0; row = this.advance(tree, origin, row)) {
      if (next === undefined ? test(tree.stringValue(row), against) : next.someRow(tree, row, test, against)) {
        return true;
      }
    }
    return false;
  }

  /** Whether some node has a string value, where an index can tell. */
  private lookUp(tree: TinyTree, origin: number, text: string): boolean | undefined {
    const { axis, filter, next } = this;
    const nodes = next?.descends === false ? undefined : listedRows(tree, origin, axis, filter);
    if (nodes === undefined || !isSearchable(nodes)) return undefined;
    const hits = (this.indexes ??= textIndexes(next)).find(nodes, text);
    return hits && hits.length > 0;
  }
}

/** Finds nodes by the string values that a route leads to from them, or with no route by their own. */
export function textIndexes(route: Route | undefined): HashIndexes<void> {
  return new HashIndexes([TEXT_EQUALITY], () => (node) => route?.collect(node as XNode, []) ?? node);
}
