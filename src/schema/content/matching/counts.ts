/**
 * For each counter, two numbers: how many more occurrences it needs, and how many more it allows. The counters of
 * nested groups come outermost first, and one that is not in use holds two zeros.
 *
 * Children may be counted in several ways, as those of (a{1,9}){2,9} may. A list of boxes holds them all.
 */
export type Box = number[];

/** Counts an occurrence, at the offset of a counter that allows one. */
export function countOne(box: Box, at: number): void {
  if (box[at] > 0) box[at]--;
  box[at + 1]--;
}

/** Whether the counters from an offset on need no more. */
export function isSatisfied(box: Box, from: number): boolean {
  for (let at = from; at < box.length; at += 2) if (box[at] > 0) return false;
  return true;
}

/** Whether whatever may follow the narrow box may follow the wide one. */
export function covers(wide: Box, narrow: Box): boolean {
  for (let at = 0; at < wide.length; at += 2) {
    if (wide[at] > narrow[at] || wide[at + 1] < narrow[at + 1]) return false;
  }
  return true;
}

/** Adds a box, and joins those whose union is a box. Nothing is lost, and the list stays short whatever the counts. */
export function addBox(boxes: Box[], box: Box): void {
  for (let i = 0; i < boxes.length; i++) {
    const other = boxes[i];
    if (covers(other, box)) return;
    if (covers(box, other) || absorb(box, other)) {
      boxes.splice(i, 1);
      i = -1;
    }
  }
  boxes.push(box);
}

/** Widens a box by another, if they differ in one counter alone and leave no gap there. */
function absorb(box: Box, other: Box): boolean {
  let differing = -1;
  for (let at = 0; at < box.length; at += 2) {
    if (box[at] === other[at] && box[at + 1] === other[at + 1]) continue;
    if (differing >= 0 || box[at] > other[at + 1] + 1 || other[at] > box[at + 1] + 1) return false;
    differing = at;
  }
  box[differing] = Math.min(box[differing], other[differing]);
  box[differing + 1] = Math.max(box[differing + 1], other[differing + 1]);
  return true;
}
