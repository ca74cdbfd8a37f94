import type { TextTable } from '../base/text-table.js';
import { TinyNode } from '../tree/tiny-node.js';
import type { TinyTree } from '../tree/tiny-tree.js';
import type { Item } from './item.js';
import type { Postings } from './postings.js';

/** An index with fewer keys than this stays in the processor's cache. */
const LARGE_INDEX = 1 << 14;
const BATCH = 32;
/** Probes that lie more rows apart than this are not taken for a series. */
const GAP = 256;
/** At least this many probes pass between two batches, which bounds the cost of guessing wrong. */
const PAUSE = 8;
/** How many rows of a node are searched for the text of a probe. */
const NEAR = 32;

/**
 * A look-up in a large index waits for memory several times, each read depending on the last. But a join mostly takes
 * its probes in document order, as in `key('id', @ref)` for each record. So the next ones are guessed, and what they
 * will need is fetched for all of them at once. It never changes a result.
 */
export class LookAhead {
  private lastRow: number = -1;
  /** The row up to which probes have been guessed. */
  private guessed: number = -1;
  private waited: number = 0;

  private constructor(
    private readonly table: TextTable,
    private readonly postings: Postings,
  ) {}

  static of(table: TextTable, postings: Postings): LookAhead | undefined {
    return table.size < LARGE_INDEX ? undefined : new LookAhead(table, postings);
  }

  /**
   * @param origin a node that may have the probe's text, or have it close below
   * @param key the number that was found for the probe, or -1
   */
  notice(origin: Item | undefined, probe: Item, key: number): void {
    const isGuessed = origin instanceof TinyNode && typeof probe === 'string' && this.follow(origin, probe);
    if (!isGuessed && key >= 0) this.postings.prefetch([key]);
  }

  /** Whether the probe was among those guessed. */
  private follow({ tree, index }: TinyNode, text: string): boolean {
    const gap = index - this.lastRow;
    this.lastRow = index;
    this.waited++;
    if (gap < 0) this.guessed = -1;
    if (index < this.guessed) return true;
    if (this.waited < PAUSE || gap <= 0 || gap > GAP) return false;
    const { ends } = tree;
    for (let row = index, end = Math.min(ends[index], index + NEAR); row < end; row++) {
      if (ends[row] > row + 2 || tree.stringValue(row) !== text) continue;
      this.guessFrom(tree, row);
      return true;
    }
    this.waited = -GAP;
    return false;
  }

  /** Takes the nodes like one, from it on, for the next probes. */
  private guessFrom(tree: TinyTree, first: number): void {
    const { kinds, names, parents, ends } = tree;
    const [kind, name, parentName] = [kinds[first], names[first], names[parents[first]]];
    const end = Math.min(first + BATCH * GAP, ends[tree.root]);
    const texts: string[] = [];
    let row = first;
    for (; row < end && texts.length < BATCH; row++) {
      if (names[row] !== name || kinds[row] !== kind || names[parents[row]] !== parentName) continue;
      if (ends[row] <= row + 2) texts.push(tree.stringValue(row));
    }
    this.guessed = row;
    this.waited = 0;
    this.postings.prefetch(this.table.prefetch(texts));
  }
}
