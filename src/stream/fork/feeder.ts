import type { Iter } from '../../base/iterator.js';
import type { Task } from '../../base/task.js';
import type { Item } from '../../value/item.js';
import { OpenNode } from '../input/open-node.js';
import type { Members } from './fed-group.js';
import { Pause, nextWithoutPause, nextOrPause } from './pause.js';
import type { Strand } from './strand.js';

/** The most items that wait, where their iterator does not pause. */
const BATCH = 1000;

/** Reads a sequence once, and hands its items to the groups of some strands, which take them as they come. */
export class Feeder {
  hasEnded: boolean = false;
  readonly pause: Pause = new Pause({ advance: () => this.feed(nextWithoutPause(this.items)) });
  private readonly takers = new Map<Members, Strand<unknown>>();
  /** The strands that have new members, or that are within an open one. */
  private readonly awake = new Set<Strand<unknown>>();

  /** @param distribute gives an item to the groups that take it */
  constructor(
    private readonly items: Iter<Item>,
    private readonly distribute: (item: Item) => void,
  ) {}

  add(members: Members, strand: Strand<unknown>): void {
    this.takers.set(members, strand);
    this.awake.add(strand);
  }

  /** @param member an item, or for an open node a twin that is this group's alone */
  give(members: Members, member: Item): void {
    const strand = this.takers.get(members) as Strand<unknown>;
    if (!strand.isDone) members.add(member);
    else if (member instanceof OpenNode) member.release();
    this.awake.add(strand);
  }

  *run(): Task<void> {
    const { awake } = this;
    while (!this.hasEnded || awake.size > 0) {
      let pause = awake.size === 0 ? this.feedSome() : undefined;
      for (const strand of [...awake]) {
        const own = strand.resume();
        if (own === undefined || own === this.pause) awake.delete(strand);
        else pause = own;
      }
      if (pause !== undefined) yield pause;
    }
  }

  private feedSome(): Pause | undefined {
    for (let count = 0; count < BATCH && !this.hasEnded; count++) {
      const next = nextOrPause(this.items);
      if (next instanceof Pause) return next;
      this.feed(next);
      if (next instanceof OpenNode) break;
    }
    return undefined;
  }

  private feed(item: Item | undefined): void {
    if (item !== undefined) {
      this.distribute(item);
      if (item instanceof OpenNode) item.release();
      return;
    }
    this.hasEnded = true;
    for (const strand of this.takers.values()) this.awake.add(strand);
  }
}

export function ownReading(item: Item): Item {
  return item instanceof OpenNode ? item.twin() : item;
}
