import type { Position } from '../../content/matching/positions.js';

/** The most by which two numbers of occurrences that make up the same children can differ, as a ratio. */
type Stretch = readonly [most: number, least: number];

const NONE: Stretch = [1, 1];

/**
 * The positions with minOccurs = maxOccurs whose count the children always tell, so that repeating one never competes
 * with leaving it. (b?, a{2,3}){2} is rigid, but (b?, a{2,3}){3} is not: six a are two occurrences or three.
 * The criterion is that of Kilpeläinen and Tuhkanen for flexible iterations.
 */
export function rigidPositions(root: Position): Set<Position> {
  const rigid = new Set<Position>();

  /** `runs` is how many times the position can occur with nothing between. */
  function visit(position: Position, runs: number): Stretch {
    const { children, compositor, min, max } = position;
    const total = runs * max;
    const required = compositor === 'sequence' ? children.filter((child) => child.min > 0) : [];
    let [most, least] = NONE;
    for (const child of children) {
      const canBeAlone = required.length === 0 || (required.length === 1 && required[0] === child);
      const stretch = visit(child, canBeAlone ? total : 1);
      if (canBeAlone && stretch[0] * least > most * stretch[1]) [most, least] = stretch;
    }
    const isFlexible = most > least && (total === Infinity || most * (total - 1) >= least * total);
    if (min === max && max > 1 && !isFlexible) rigid.add(position);
    return min === 0 ? [Infinity, 1] : [most * max, least * min];
  }

  visit(root, 1);
  return rigid;
}
