import { lowerBound } from '../base/int-list.js';
import { Axis, NodeKind } from './kinds.js';
import type { NodeFilter } from './node-filter.js';
import type { TinyTree } from './tiny-tree.js';

/** Past this many rows, a list beats a scan. */
export const WIDE = 512;

/** The part of one of a tree's lists of rows from index `from` up to `to`. */
export interface AxisRange {
  readonly rows: Int32Array;
  readonly from: number;
  readonly to: number;
}

/**
 * The rows of an axis that pass a filter, in document order, found by binary search. Undefined where a scan is as
 * quick. The range of the preceding axis still holds the ancestors.
 */
export function axisRange(tree: TinyTree, origin: number, axis: Axis, filter: NodeFilter): AxisRange | undefined {
  const end = tree.ends[origin];
  switch (axis) {
    case Axis.Child:
      return within(tree, origin, origin + 1, end, filter);
    case Axis.Descendant:
      return within(tree, -1, origin + 1, end, filter);
    case Axis.DescendantOrSelf:
      return within(tree, -1, origin, end, filter);
    case Axis.Following:
      return within(tree, -1, end, tree.ends[tree.root], filter);
    case Axis.Preceding:
      return within(tree, -1, tree.root, origin, filter);
    case Axis.FollowingSibling:
    case Axis.PrecedingSibling:
    case Axis.EarlierSibling: {
      const parent = tree.parents[origin];
      if (parent < 0 || tree.kinds[origin] === NodeKind.Attribute) return undefined;
      if (axis === Axis.FollowingSibling) return within(tree, parent, end, tree.ends[parent], filter);
      return within(tree, parent, parent + 1, origin, filter);
    }
    default:
      return undefined;
  }
}

/** The children of a parent, or with -1 any nodes, from row `start` up to `end`. */
export function within(
  tree: TinyTree,
  parent: number,
  start: number,
  end: number,
  filter: NodeFilter,
): AxisRange | undefined {
  const rows = end - start > WIDE ? tree.listsOf(parent)?.passing(filter) : undefined;
  if (rows === undefined) return undefined;
  const from = lowerBound(rows, start);
  return { rows, from, to: lowerBound(rows, end, from) };
}
