import type { Iter } from '../../base/iterator.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { OpenGroup } from '../groups/open-group.js';
import type { Pause } from './pause.js';

/** The members of a group that its population has given, and its body has not taken yet. */
export class Members implements Iter<Item> {
  mayPause: boolean = false;
  private items: Item[] = [];
  private taken: number = 0;

  constructor(private readonly population: { readonly hasEnded: boolean; readonly pause: Pause }) {}

  add(item: Item): void {
    this.items.push(item);
  }

  next(): Item | undefined {
    const { population } = this;
    while (this.taken === this.items.length) {
      [this.items, this.taken] = [[], 0];
      if (population.hasEnded) return undefined;
      if (this.mayPause) throw population.pause;
      population.pause.source.advance();
    }
    return this.items[this.taken++];
  }
}

/** One of the groups of a group-by, which all grow at once. */
export class FedGroup extends OpenGroup {
  constructor(
    readonly members: Members,
    key: Value | undefined,
  ) {
    super([], members, key, true, false);
  }

  pullInStep(isInStep: boolean): Iter<Item> {
    const items = this.pull(isInStep);
    const next = (): Item | undefined => {
      this.members.mayPause = true;
      try {
        return items.next();
      } finally {
        this.members.mayPause = false;
      }
    };
    return { next };
  }
}
