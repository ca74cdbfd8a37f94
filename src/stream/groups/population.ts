import type { Iter } from '../../base/iterator.js';
import type { FocusIter } from '../../expr/path/focus-loop.js';
import type { Splitter } from '../../instruct/sorting/splitter.js';
import type { Item } from '../../value/item.js';

/** A population that is read once, and gives the members of one group of consecutive items at a time. */
export class Population implements Iter<Item> {
  /** The first item of the next group, once it has been read. */
  private ahead: Item | undefined = undefined;
  private hasEnded: boolean = false;

  constructor(
    private readonly items: FocusIter,
    readonly splitter: Splitter,
  ) {}

  /** The next member of the current group. */
  next(): Item | undefined {
    if (this.hasEnded || this.ahead !== undefined) return undefined;
    const item = this.items.next();
    if (item === undefined) this.hasEnded = true;
    else if (this.splitter.startsGroup(this.items.focus)) this.ahead = item;
    else return item;
    return undefined;
  }

  /** Starts the next group and gives its first member. No member of the current one may be left. */
  nextGroup(): Item | undefined {
    this.next();
    const first = this.ahead;
    this.ahead = undefined;
    return first;
  }
}
