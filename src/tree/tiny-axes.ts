import { Axis, Kinds, NodeKind } from './kinds.js';
import type { NodeFilter } from './node-filter.js';
import type { TinyTree } from './tiny-tree.js';

// An axis is walked by two functions over row numbers, so that it needs no state but the origin and the last row.
// Both give -1 at the end. The namespace axis is not here, as namespace nodes have no rows.

/** The first row of an axis that passes the filter. */
export function firstRow(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter): number {
  switch (axis) {
    case Axis.Child:
      return sibling(tree, tree.afterAttributes(origin), tree.ends[origin], filter);
    case Axis.Self:
      return tree.passes(origin, filter) ? origin : -1;
    case Axis.Parent: {
      const parent = tree.parents[origin];
      return parent >= 0 && tree.passes(parent, filter) ? parent : -1;
    }
    case Axis.DescendantOrSelf:
    case Axis.AncestorOrSelf:
      return tree.passes(origin, filter) ? origin : nextRow(tree, origin, axis, filter, origin);
    case Axis.Following:
      return forwards(tree, tree.ends[origin], tree.ends[tree.root], filter);
    case Axis.EarlierSibling:
      return origin === tree.root ? -1 : sibling(tree, tree.afterAttributes(tree.parents[origin]), origin, filter);
    case Axis.FollowingSibling:
    case Axis.PrecedingSibling:
      if (origin === tree.root || tree.kinds[origin] === NodeKind.Attribute) return -1;
      return nextRow(tree, origin, axis, filter, origin);
    default:
      return nextRow(tree, origin, axis, filter, origin);
  }
}

/** The row after `row` on an axis that passes the filter. */
export function nextRow(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter, row: number): number {
  switch (axis) {
    case Axis.Child:
    case Axis.FollowingSibling:
      return sibling(tree, tree.ends[row], tree.ends[tree.parents[row]], filter);
    case Axis.EarlierSibling:
      return sibling(tree, tree.ends[row], origin, filter);
    case Axis.Attribute:
      for (let i = row + 1, end = tree.ends[origin]; i < end && tree.kinds[i] === NodeKind.Attribute; i++) {
        if (tree.passes(i, filter)) return i;
      }
      return -1;
    case Axis.Descendant:
    case Axis.DescendantOrSelf:
      return forwards(tree, row + 1, tree.ends[origin], filter);
    case Axis.Following:
      return forwards(tree, row + 1, tree.ends[tree.root], filter);
    case Axis.Ancestor:
    case Axis.AncestorOrSelf:
      do row = tree.parents[row];
      while (row >= 0 && !tree.passes(row, filter));
      return row;
    case Axis.PrecedingSibling:
      do row = tree.previousSibling(row);
      while (row >= 0 && !tree.passes(row, filter));
      return row;
    case Axis.Preceding:
      for (let i = row - 1; i > tree.root; i--) {
        if (tree.ends[i] <= origin && tree.kinds[i] !== NodeKind.Attribute && tree.passes(i, filter)) return i;
      }
      return -1;
    default:
      return -1;
  }
}

function sibling(tree: TinyTree, row: number, end: number, filter: NodeFilter): number {
  const { ends } = tree;
  const { key } = filter;
  if (key !== undefined) {
    // The commonest step of all. Only elements and processing instructions have names, so the name comes first.
    const { keys, names, kinds } = tree;
    for (; row < end; row = ends[row]) if (keys[names[row]] === key && filter.kinds & (1 << kinds[row])) return row;
    return -1;
  }
  for (; row < end; row = ends[row]) if (tree.passes(row, filter)) return row;
  return -1;
}

/** Past this many rows, the index of elements by name beats a scan. */
const INDEXED_RANGE = 512;
/** A match this near is found sooner by looking than by a binary search. */
const NEAR = 24;

function forwards(tree: TinyTree, row: number, end: number, filter: NodeFilter): number {
  const indexed = usesIndex(filter, end - row);
  const kinds = tree.kinds;
  for (const stop = indexed ? row + NEAR : end; row < stop; row++) {
    if (kinds[row] !== NodeKind.Attribute && tree.passes(row, filter)) return row;
  }
  if (!indexed) return -1;
  const rows = tree.elementsNamed(filter.key as string);
  const at = lowerBound(rows, row);
  return at < rows.length && rows[at] < end ? rows[at] : -1;
}

export function usesIndex(filter: NodeFilter, range: number): boolean {
  return range > INDEXED_RANGE && filter.key !== undefined && filter.kinds === Kinds.Element;
}

/** The position of the first of some ascending rows that is at least `row`. */
export function lowerBound(rows: readonly number[], row: number): number {
  let low = 0;
  for (let high = rows.length; low < high;) {
    const middle = (low + high) >> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
