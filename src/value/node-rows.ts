import { axisRange } from '../tree/axis-range.js';
import { Axis, isReverseAxis } from '../tree/kinds.js';
import type { NodeFilter } from '../tree/node-filter.js';
import type { XNode } from '../tree/node.js';
import { firstRow } from '../tree/tiny-axes.js';
import { TinyNode } from '../tree/tiny-node.js';
import type { TinyTree } from '../tree/tiny-tree.js';
import type { Item } from './item.js';
import { itemAt, reverse, Slice, type Value } from './sequence.js';

/** From this many items on, a sequence is worth a view or an index. */
export const LONG = 32;
/** How many scattered rows are fetched from memory together. */
const BATCH = 16;

/**
 * Nodes of one tiny tree, as row numbers. An object for each would live as long as the sequence, and the garbage
 * collector would have to move them all.
 */
export class NodeRows extends Slice {
  private items: readonly Item[] | undefined = undefined;
  private sorted: NodeRows | undefined = undefined;

  constructor(
    readonly tree: TinyTree,
    readonly storage: Int32Array,
    readonly start: number,
    readonly length: number,
    /** Whether all the storage is known to be in document order, without duplicates. */
    private readonly ascends: boolean,
  ) {
    super();
  }

  static of(tree: TinyTree, rows: Int32Array, ascends: boolean): NodeRows {
    return new NodeRows(tree, rows, 0, rows.length, ascends);
  }

  at(index: number): Item {
    const { tree, storage, start } = this;
    // Not at the first item, which is often the only one that is read.
    if (index % BATCH === 1 && !this.ascends && tree.exceedsCache) {
      tree.prefetch(storage, start + index, start + Math.min(index + BATCH, this.length));
    }
    return new TinyNode(tree, storage[start + index]);
  }

  slice(start: number, end: number): Value {
    const { tree, storage } = this;
    const [from, to] = [this.start + start, this.start + end];
    // Scattered rows stay a view, so that they are fetched only if they are read.
    const isScattered = !this.ascends && tree.exceedsCache;
    if (to - from >= (isScattered ? 2 : LONG)) return new NodeRows(tree, storage, from, to - from, this.ascends);
    return to - from === 1 ? new TinyNode(tree, storage[from]) : this.nodes(from, to);
  }

  private nodes(from: number, to: number): XNode[] {
    const nodes: XNode[] = [];
    for (let i = from; i < to; i++) nodes.push(new TinyNode(this.tree, this.storage[i]));
    return nodes;
  }

  whole(): Value {
    return NodeRows.of(this.tree, this.storage, this.ascends);
  }

  override toItems(): readonly Item[] {
    return (this.items ??= this.nodes(this.start, this.start + this.length));
  }

  inDocumentOrder(): NodeRows {
    if (this.ascends) return this;
    if (this.sorted !== undefined) return this.sorted;
    const rows = this.storage.slice(this.start, this.start + this.length);
    if (rows.some((row, i) => i > 0 && row < rows[i - 1])) rows.sort();
    let kept = 0;
    for (let i = 0; i < rows.length; i++) if (kept === 0 || rows[i] !== rows[kept - 1]) rows[kept++] = rows[i];
    return (this.sorted = NodeRows.of(this.tree, rows.subarray(0, kept), true));
  }
}

/** The nodes of an axis in document order, where the tree has a list that holds them. */
export function listedRows(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter): NodeRows | undefined {
  const range = axisRange(tree, origin, axis, filter);
  if (range === undefined) return undefined;
  if (axis === Axis.Preceding && firstRow(tree, origin, Axis.Ancestor, filter) >= 0) return undefined;
  return new NodeRows(tree, range.rows, range.from, range.to - range.from, true);
}

/** The same in the order of the axis. */
export function listedNodes(origin: XNode, axis: Axis, filter: NodeFilter): Value | undefined {
  const rows = origin instanceof TinyNode ? listedRows(origin.tree, origin.index, axis, filter) : undefined;
  const nodes = rows?.slice(0, rows.length);
  return nodes && isReverseAxis(axis) ? reverse(nodes) : nodes;
}

/** The items at some indexes, in the order of the indexes. */
export function pick(items: Value, indexes: ArrayLike<number>): Value {
  const { length } = indexes;
  if (items instanceof NodeRows && length >= LONG) {
    const { storage, start } = items;
    const rows = new Int32Array(length);
    for (let i = 0; i < length; i++) rows[i] = storage[start + indexes[i]];
    return NodeRows.of(items.tree, rows, false);
  }
  const picked: Item[] = [];
  for (let i = 0; i < length; i++) picked.push(itemAt(items, indexes[i]) as Item);
  return picked;
}
