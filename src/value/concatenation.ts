import { List } from 'immutable';
import type { Item } from './item.js';
import { appendValue, isItemArray, lengthOf, Slice, sliceOf, type Value } from './sequence.js';
import type { ItemType } from './types/item-type.js';

/** A sequence shorter than this is copied to add to it. */
const WORTH_SHARING = 128;
/** Adding an item to a persistent list costs about as much as copying this many. */
const COST_OF_ADDING = 16;

/**
 * The long arrays that concatenation made, each with its persistent form once that is needed. Most sequences are added
 * to once, for which a copy is best. One that is added to again is probably growing in a loop.
 */
const CONCATENATED = new WeakMap<object, Growing | undefined>();

/** Items that the sequences of a loop share. Appending is the commonest change, so it waits in an array. */
class Store {
  readonly appended: Item[] = [];
  private readonly start: number;

  constructor(private list: List<Item>) {
    this.start = list.size;
  }

  get size(): number {
    return this.start + this.appended.length;
  }

  at(index: number): Item {
    return index < this.start ? (this.list.get(index) as Item) : this.appended[index - this.start];
  }

  toList(start: number, end: number): List<Item> {
    while (this.list.size < end) this.list = this.list.push(this.at(this.list.size));
    return this.list.slice(start, end);
  }

  toArray(length: number): Item[] {
    return this.toList(0, this.start)
      .toArray()
      .concat(this.appended.slice(0, length - this.start));
  }
}

/** A sequence to which a loop can add, and from which it can remove, at either end without copying the rest. */
export class Growing extends Slice {
  readonly start: number = 0;
  readonly length: number;
  private items: readonly Item[] | undefined = undefined;

  constructor(
    private readonly store: Store,
    private knownTypes: readonly ItemType[],
  ) {
    super();
    this.length = store.size;
  }

  at(index: number): Item {
    return this.items === undefined ? this.store.at(index) : this.items[index];
  }

  slice(start: number, end: number): Value {
    // Slices of one array share its indexes.
    if (this.items !== undefined) return sliceOf(this.items, start, end);
    if (end - start >= WORTH_SHARING) return this.part(start, end);
    return Array.from({ length: end - start }, (_, i) => this.at(start + i));
  }

  override toItems(): readonly Item[] {
    if (this.items === undefined) CONCATENATED.set((this.items = this.store.toArray(this.length)), this);
    return this.items;
  }

  get storage(): readonly Item[] {
    return this.toItems();
  }

  whole(): Value {
    return this.toItems();
  }

  /** Whether every item has a type. What is made from this sequence inherits the answer. */
  isAll(type: ItemType): boolean {
    if (this.knownTypes.includes(type)) return true;
    if (!this.toItems().every((item) => type.matches(item))) return false;
    this.knownTypes = [...this.knownTypes, type];
    return true;
  }

  part(start: number, end: number): Growing {
    return new Growing(new Store(this.store.toList(start, end)), this.knownTypes);
  }

  between(before: readonly Item[], after: readonly Item[]): Growing {
    let { store, knownTypes } = this;
    if (before.length > 0 || store.size > this.length) {
      store = new Store(before.reduceRight((list, item) => list.unshift(item), store.toList(0, this.length)));
    }
    appendValue(store.appended, after);
    if (knownTypes.length > 0) {
      const added = before.concat(after);
      knownTypes = knownTypes.filter((type) => added.every((item) => type.matches(item)));
    }
    return new Growing(store, knownTypes);
  }
}

/** Whether `concatenate` may do better with a sequence than copy it. */
export function isWorthSharing(value: Value): boolean {
  return typeof value === 'object' && lengthOf(value) >= WORTH_SHARING;
}

/** The items of some sequences, in order. A result that is not worth sharing is a new array. */
export function concatenate(parts: readonly Value[]): Value {
  let total = 0;
  let main = 0;
  let longest = 0;
  for (let i = 0; i < parts.length; i++) {
    const length = lengthOf(parts[i]);
    total += length;
    if (length > longest) [main, longest] = [i, length];
  }
  if (total < WORTH_SHARING) return copyOf(parts, 0, parts.length);
  if (longest === total) return parts[main];
  const growing = COST_OF_ADDING * (total - longest) < total ? asGrowing(parts[main]) : undefined;
  if (growing !== undefined) return growing.between(copyOf(parts, 0, main), copyOf(parts, main + 1, parts.length));
  const items = copyOf(parts, 0, parts.length);
  CONCATENATED.set(items, undefined);
  return items;
}

function copyOf(parts: readonly Value[], start: number, end: number): Item[] {
  const items: Item[] = [];
  for (let i = start; i < end; i++) {
    const part = parts[i];
    appendValue(items, part instanceof Growing ? part.toItems() : part);
  }
  return items;
}

function asGrowing(value: Value): Growing | undefined {
  if (value instanceof Growing) return value;
  if (value instanceof Slice) {
    if (!CONCATENATED.has(value.storage)) return undefined;
    return asGrowing(value.whole())?.part(value.start, value.start + value.length);
  }
  if (!isItemArray(value) || !CONCATENATED.has(value)) return undefined;
  const growing = CONCATENATED.get(value) ?? new Growing(new Store(List(value)), []);
  CONCATENATED.set(value, growing);
  return growing;
}
