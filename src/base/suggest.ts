/** A hint that names the candidate nearest to a misspelt word, if one is near enough to be what was meant. */
export function didYouMean(word: string, candidates: Iterable<string>, mark: string = ''): string | undefined {
  const best = nearest(word, candidates);
  return best === undefined ? undefined : `did you mean ${mark}${best}?`;
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = word.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.ceil(word.length / 4)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(folded, 0, candidate.toLowerCase(), 0, bound);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/**
 * The edits between two words from an offset in each, or `bound` if they are no fewer. Insertions, deletions,
 * substitutions and swaps of neighbours each count as one. For a small bound the time is linear.
 */
function editDistance(a: string, i: number, b: string, j: number, bound: number): number {
  if (Math.abs(a.length - i - (b.length - j)) >= bound) return bound;
  for (; i < a.length && a[i] === b[j]; j++) i++;
  if (i === a.length || j === b.length) return a.length - i + (b.length - j);
  const after = (di: number, dj: number): number => 1 + editDistance(a, i + di, b, j + dj, bound - 1);
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : bound);
}
