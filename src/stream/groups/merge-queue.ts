import type { Iter } from '../../base/iterator.js';
import type { MergeComparer, MergeEntry } from '../../instruct/sorting/merge.js';

/** An input sequence that has not ended, and its next entry. */
interface Head {
  readonly entry: MergeEntry;
  readonly rest: Iter<MergeEntry>;
  /** The place of the input among the others, which orders equal entries. */
  readonly rank: number;
}

/** Merges input sequences into groups, and holds one entry of each. */
export class MergeQueue implements Iter<MergeEntry[]> {
  /** The last is the one to take next. */
  private readonly heads: Head[] = [];
  private inputs: number = 0;

  constructor(private readonly compare: MergeComparer) {}

  add(input: Iter<MergeEntry>): void {
    this.advance(input, this.inputs++);
  }

  next(): MergeEntry[] | undefined {
    const { heads, compare } = this;
    if (heads.length === 0) return undefined;
    const group: MergeEntry[] = [];
    do {
      const { entry, rest, rank } = heads.pop() as Head;
      group.push(entry);
      this.advance(rest, rank);
    } while (heads.length > 0 && compare(group[0], heads[heads.length - 1].entry) === 0);
    return group;
  }

  private advance(rest: Iter<MergeEntry>, rank: number): void {
    const entry = rest.next();
    if (entry === undefined) return;
    const { heads, compare } = this;
    let [low, high] = [0, heads.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((compare(heads[middle].entry, entry) || heads[middle].rank - rank) > 0) low = middle + 1;
      else high = middle;
    }
    heads.splice(low, 0, { entry, rest, rank });
  }
}
