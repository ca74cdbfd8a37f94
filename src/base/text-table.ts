import { grown, IntList } from './int-list.js';
import { unitAt } from './string-methods.js';

/** Up to this many strings, the engine's own Map is the quicker. */
const FEW = 1024;
/** So that no document can be written whose keys all collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** Numbers strings from 0, in the order in which they are first added. */
export class TextTable {
  size: number = 0;
  private readonly few = new Map<string, number>();
  private many: FlatTable | undefined = undefined;

  /** -1 for a string that was never added. */
  find(text: string): number {
    return this.many === undefined ? (this.few.get(text) ?? -1) : this.many.numberOf(text, -1);
  }

  add(text: string): number {
    const number = this.many === undefined ? this.few.get(text) : this.many.numberOf(text, this.size);
    if (number !== undefined && number !== this.size) return number;
    if (this.many === undefined) {
      this.few.set(text, this.size);
      if (this.few.size === FEW) this.flatten();
    }
    return this.size++;
  }

  /** Uses up the next number, for something that is not a string. */
  skip(): number {
    return this.size++;
  }

  private flatten(): void {
    const many = (this.many = new FlatTable());
    for (const [text, number] of this.few) many.numberOf(text, number);
    this.few.clear();
  }
}

/**
 * An open-addressed hash table that keeps its own copy of the characters. A large Map holds an object for each
 * string, which the garbage collector must move, and a look-up follows several pointers that all miss the cache.
 */
class FlatTable {
  /** Pairs of a hash and the number plus one, which is 0 in a free slot. */
  private slots: Int32Array = new Int32Array(8 * FEW);
  private units: Uint16Array = new Uint16Array(16 * FEW);
  /** By number: where the string starts among the units. The last entry is their end. */
  private readonly starts: IntList = new IntList();

  constructor() {
    this.starts.push(0);
  }

  /** @param next the number to give a string that is new, or -1 to leave it out */
  numberOf(text: string, next: number): number {
    const { slots } = this;
    const hash = hashOf(text);
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.holds(slots[slot + 1] - 1, text)) return slots[slot + 1] - 1;
    }
    if (next < 0) return next;
    slots[slot] = hash;
    slots[slot + 1] = next + 1;
    this.keep(text, next);
    if (4 * next > slots.length) this.grow();
    return next;
  }

  private holds(number: number, text: string): boolean {
    const { units } = this;
    const { values } = this.starts;
    const start = values[number];
    if (values[number + 1] - start !== text.length) return false;
    for (let i = 0, { length } = text; i < length; i++) if (units[start + i] !== unitAt(text, i)) return false;
    return true;
  }

  private keep(text: string, number: number): void {
    const { starts } = this;
    const start = starts.values[starts.length - 1];
    while (starts.length <= number) starts.push(start);
    const end = start + text.length;
    if (end > this.units.length) this.units = grown(this.units, end);
    const { units } = this;
    for (let i = 0, { length } = text; i < length; i++) units[start + i] = unitAt(text, i);
    starts.push(end);
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function hashOf(text: string): number {
  let hash = SEED;
  for (let i = 0, { length } = text; i < length; i++) {
    hash = Math.imul(hash ^ unitAt(text, i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  hash ^= hash >>> 16;
  // Small enough to be held in an array without a box.
  return hash >>> 2;
}
