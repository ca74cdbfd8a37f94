import { WIDE, within } from './axis-range.js';
import { Axis, NodeKind } from './kinds.js';
import type { NodeFilter } from './node-filter.js';
import { FEW_ATTRIBUTES } from './receiver.js';
import type { TinyTree } from './tiny-tree.js';

// An axis is walked by two functions over row numbers, so that it needs no state but the origin and the last row.
// Both give -1 at the end. The namespace axis is not here, as namespace nodes have no rows.

/** The first row of an axis that passes the filter. */
export function firstRow(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter): number {
  // The commonest axis is apart from the rest, which are too much to be inlined into a caller.
  if (axis !== Axis.Child) return firstOnOtherAxis(tree, origin, axis, filter);
  return sibling(tree, tree.afterAttributes(origin), tree.ends[origin], filter);
}

function firstOnOtherAxis(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter): number {
  switch (axis) {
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
  if (axis !== Axis.Child) return nextOnOtherAxis(tree, origin, axis, filter, row);
  return sibling(tree, tree.ends[row], tree.ends[origin], filter);
}

function nextOnOtherAxis(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter, row: number): number {
  switch (axis) {
    case Axis.FollowingSibling:
      return sibling(tree, tree.ends[row], tree.ends[tree.parents[row]], filter);
    case Axis.EarlierSibling:
      return sibling(tree, tree.ends[row], origin, filter);
    case Axis.Attribute:
      for (let i = row + 1, end = tree.ends[origin]; i < end && tree.kinds[i] === NodeKind.Attribute; i++) {
        if (tree.passes(i, filter)) return i;
        if (i - row > FEW_ATTRIBUTES && filter.key !== undefined) {
          const named = tree.attributeRow(origin, filter.key);
          return named > i && tree.passes(named, filter) ? named : -1;
        }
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
      return earlierSibling(tree, row, filter);
    case Axis.Preceding:
      return backwards(tree, origin, row, filter);
    default:
      return -1;
  }
}

/** A match within this many steps is found sooner by looking than by a binary search. */
const NEAR = 24;

function sibling(tree: TinyTree, row: number, end: number, filter: NodeFilter): number {
  if (end - row > WIDE) return farSibling(tree, row, end, filter);
  const { ends, keys, names, kinds } = tree;
  const { key } = filter;
  for (; row < end; row = ends[row]) {
    if ((filter.kinds & (1 << kinds[row])) === 0) continue;
    if (key !== undefined ? keys[names[row]] === key : !filter.named || tree.passes(row, filter)) return row;
  }
  return -1;
}

function farSibling(tree: TinyTree, row: number, end: number, filter: NodeFilter): number {
  for (let step = 0; row < end; step++, row = tree.ends[row]) {
    if (tree.passes(row, filter)) return row;
    const range = step === NEAR ? within(tree, tree.parents[row], row, end, filter) : undefined;
    if (range !== undefined) return range.from < range.to ? range.rows[range.from] : -1;
  }
  return -1;
}

function earlierSibling(tree: TinyTree, row: number, filter: NodeFilter): number {
  for (let step = 0; ; step++) {
    row = tree.previousSibling(row);
    if (row < 0 || tree.passes(row, filter)) return row;
    const range = step === NEAR ? within(tree, tree.parents[row], tree.parents[row], row, filter) : undefined;
    if (range !== undefined) return range.from < range.to ? range.rows[range.to - 1] : -1;
  }
}

function forwards(tree: TinyTree, row: number, end: number, filter: NodeFilter): number {
  const { kinds, keys, names } = tree;
  const { key } = filter;
  for (const stop = end - row > WIDE + NEAR ? row + NEAR : end; row < stop; row++) {
    if (key !== undefined && keys[names[row]] !== key) continue;
    if (kinds[row] !== NodeKind.Attribute && tree.passes(row, filter)) return row;
  }
  const range = within(tree, -1, row, end, filter);
  return range !== undefined && range.from < range.to ? range.rows[range.from] : -1;
}

/** The last row before `row` that precedes the origin. */
function backwards(tree: TinyTree, origin: number, row: number, filter: NodeFilter): number {
  const { kinds, ends, root } = tree;
  const stop = row - root > WIDE + NEAR ? row - NEAR : root;
  for (let i = row - 1; i >= stop; i--) {
    if (ends[i] <= origin && kinds[i] !== NodeKind.Attribute && tree.passes(i, filter)) return i;
  }
  const range = within(tree, -1, root, stop, filter);
  if (range === undefined) return -1;
  for (let i = range.to - 1; i >= range.from; i--) if (ends[range.rows[i]] <= origin) return range.rows[i];
  return -1;
}
