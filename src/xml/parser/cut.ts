import { cached } from '../../base/cached.js';
import { NodeKind } from '../../tree/kinds.js';
import { NodeStore } from '../../tree/node-store.js';
import type { AttributeType } from '../../tree/tiny-tree.js';
import type { Rows } from './rows.js';

/** Where the rows that have been parsed can be divided. */
export interface Cut {
  /** The first row after it. */
  readonly end: number;
  /** The innermost element that it goes through. */
  readonly lastOpen: number;
}

/**
 * The cut after the last node that is finished and is not text, as more text may be joined to that. Undefined if it
 * would leave no new row before it, or would lie outside the root element.
 */
export function findCut({ store, parent }: Rows, firstRow: number): Cut | undefined {
  const { kinds, parents } = store;
  for (let end = store.size, open = parent; open > 0 && end > firstRow; end = open, open = parents[open]) {
    if (kinds[end - 1] === NodeKind.Text && parents[end - 1] === open) end--;
    const isBare = end - 1 === open || (kinds[end - 1] === NodeKind.Attribute && parents[end - 1] === open);
    if (!isBare) return end > firstRow ? { end, lastOpen: open } : undefined;
  }
  return undefined;
}

/**
 * Ends the store at a cut, and has the parser go on in a new one. That starts with the open nodes and their attributes,
 * and then the rows after the cut, of which it gives the first.
 */
export function cutRows(rows: Rows, { end, lastOpen }: Cut): number {
  const old = rows.store;
  const store = new NodeStore(old.size + (old.size >> 3) + 4, old.nameTable);
  const moved = new Map<number, number>();
  const pieces = new Map<number, number>();
  let types: Map<number, AttributeType> | undefined;
  const pieceOf = (piece: number): number => {
    const source = old.sources.get(piece);
    return source === undefined ? store.strings.push(old.strings[piece]) - 1 : store.addSource(source);
  };
  const move = (row: number): void => {
    const kind = old.kinds[row];
    const piece = cached(pieces, old.pieces[row], () => pieceOf(old.pieces[row]));
    const stop = kind === NodeKind.Element ? store.addNamespaces(old.namespaceMaps[old.stops[row]]) : old.stops[row];
    const copy = store.add(kind, old.names[row], moved.get(old.parents[row]) ?? -1, piece, old.starts[row], stop);
    moved.set(row, copy);
    const type = rows.attributeTypes?.get(row);
    if (type !== undefined) (types ??= new Map()).set(copy, type);
  };
  const open: number[] = [];
  for (let row = lastOpen; row >= 0; row = old.parents[row]) open.push(row);
  for (const row of open.reverse()) {
    move(row);
    for (let next = row + 1; old.kinds[next] === NodeKind.Attribute && next < end; next++) move(next);
    old.ends[row] = end;
  }
  const firstRow = store.size;
  for (let row = end; row < old.size; row++) move(row);
  rows.moveTo(store, moved.get(rows.parent) as number, types);
  return firstRow;
}
