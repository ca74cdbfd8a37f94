import { detached } from '../../../base/detached.js';
import { TextTable } from '../../../base/text-table.js';
import type { Ledger } from './ledger.js';

export const ABSENT = -1;

/** XSD 1.1 §3.11.5: the key-sequences that are known at an element, each with its number in a ledger. */
export class NodeTable {
  private readonly slots: TextTable = new TextTable();
  /** By slot. */
  private readonly entries: number[] = [];
  /** The slots of the keys that have risen from more than one child. */
  private conflicts: Set<number> | undefined = undefined;

  constructor(private readonly ledger: Ledger) {}

  get size(): number {
    return this.entries.length;
  }

  find(key: string): number {
    const slot = this.slots.find(key);
    return slot < 0 ? ABSENT : this.entries[slot];
  }

  /** Gives the entry that the key already has, or else enters it. */
  add(key: string, entry: number): number {
    const slot = this.slotFor(key);
    const earlier = this.entries[slot];
    if (earlier === ABSENT) this.entries[slot] = entry;
    return earlier;
  }

  *texts(): Iterable<string> {
    for (const entry of this.entries) if (entry !== ABSENT) yield this.ledger.textOf(entry);
  }

  /**
   * The keys of two tables, which are used up. The smaller goes into the larger, so that a key is seldom moved, however
   * far it rises.
   * @param areRivals whether a key that is in both is a conflict, as it is between the tables of siblings
   */
  merge(other: NodeTable, areRivals: boolean): NodeTable {
    if (other.size > this.size) return other.merge(this, areRivals);
    other.entries.forEach((entry, from) => {
      if (entry === ABSENT) return;
      const slot = this.slotFor(this.ledger.keyOf(entry));
      const isConflict = areRivals && (this.entries[slot] !== ABSENT || other.conflicts?.has(from));
      if (isConflict) (this.conflicts ??= new Set()).add(slot);
      this.entries[slot] = entry;
    });
    return this;
  }

  /** Once all the children have been heard. Further up, a key that is dropped here conflicts with nothing. */
  dropConflicts(): void {
    for (const slot of this.conflicts ?? []) this.entries[slot] = ABSENT;
    this.conflicts = undefined;
  }

  private slotFor(key: string): number {
    const slot = this.slots.add(detached(key));
    if (slot === this.entries.length) this.entries.push(ABSENT);
    return slot;
  }
}
