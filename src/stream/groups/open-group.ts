import { drain, EMPTY_ITER, type Iter } from '../../base/iterator.js';
import type { GroupInTurn } from '../../instruct/sorting/groups-in-turn.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { OpenNode } from '../input/open-node.js';

/**
 * A group whose end has not been read, or that has an open member. Its members are either pulled once, which holds none
 * of them, or taken as a value any number of times.
 */
export class OpenGroup implements GroupInTurn {
  /** How many of the gathered members have been pulled. */
  private taken: number = 0;
  private isShared: boolean = false;
  /** The last member that was pulled, if it is open and is to be released. */
  private given: OpenNode | undefined = undefined;

  constructor(
    private readonly gathered: Item[],
    private rest: Iter<Item>,
    readonly key: Value | undefined,
    /** Whether nothing else reads the members, so that they may be released. */
    private readonly ownsMembers: boolean,
    /** Whether the first, which is the context item of the body, may be read after that has run. */
    private readonly keepsFirst: boolean,
  ) {}

  get items(): Value {
    if (!this.isShared) {
      this.hold();
      for (const member of this.gathered) if (member instanceof OpenNode) member.share();
      this.isShared = true;
    }
    return this.gathered;
  }

  /** @param isInStep whether each member is done with once the next is asked for */
  pull(isInStep: boolean): Iter<Item> {
    const releases = isInStep && this.ownsMembers;
    return { next: () => this.next(releases) };
  }

  hold(): void {
    drain(this.rest, this.gathered);
    this.rest = EMPTY_ITER;
  }

  finish(): void {
    if (this.isShared) return;
    if (this.keepsFirst) this.taken ||= 1;
    while (this.next(this.ownsMembers) !== undefined);
  }

  private next(releases: boolean): Item | undefined {
    this.given?.release();
    const member = this.taken < this.gathered.length ? this.gathered[this.taken++] : this.rest.next();
    if (member === undefined) this.rest = EMPTY_ITER;
    this.given = releases && member instanceof OpenNode ? member : undefined;
    return member;
  }
}
