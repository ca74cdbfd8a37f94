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

/** A sequence in a persistent list, so that a loop can add and remove items at either end without copying the rest. */
export class Growing extends Slice {
  readonly start: number = 0;
  readonly length: number;
  private items: readonly Item[] | undefined = undefined;

  constructor(
    private readonly list: List<Item>,
    private knownTypes: readonly ItemType[],
  ) {
    super();
    this.length = list.size;
  }

  at(index: number): Item {
    return this.items === undefined ? (this.list.get(index) as Item) : this.items[index];
  }

  slice(start: number, end: number): Value {
    // Slices of one array share its indexes.
    if (this.items !== undefined) return sliceOf(this.items, start, end);
    const part = this.part(start, end);
    return isWorthSharing(part) ? part : part.list.toArray();
  }

  override toItems(): readonly Item[] {
    if (this.items === undefined) CONCATENATED.set((this.items = this.list.toArray()), this);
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
    return new Growing(this.list.slice(start, end), this.knownTypes);
  }

  between(before: readonly Item[], after: readonly Item[]): Growing {
    let { list } = this;
    for (let i = before.length - 1; i >= 0; i--) list = list.unshift(before[i]);
    for (const item of after) list = list.push(item);
    const holds = (type: ItemType): boolean => [...before, ...after].every((item) => type.matches(item));
    return new Growing(list, this.knownTypes.filter(holds));
  }
}

/** Whether `concatenate` may do better with a sequence than copy it. */
export function isWorthSharing(value: Value): boolean {
  return typeof value === 'object' && lengthOf(value) >= WORTH_SHARING;
}

/** The items of some sequences, in order. A result that is not worth sharing is a new array. */
export function concatenate(parts: readonly Value[]): Value {
  const total = parts.reduce<number>((sum, part) => sum + lengthOf(part), 0);
  if (total < WORTH_SHARING) return copyOf(parts);
  const main = parts.findIndex((part) => COST_OF_ADDING * (total - lengthOf(part)) < total);
  if (main >= 0 && lengthOf(parts[main]) === total) return parts[main];
  const growing = main < 0 ? undefined : asGrowing(parts[main]);
  if (growing !== undefined) return growing.between(copyOf(parts.slice(0, main)), copyOf(parts.slice(main + 1)));
  const items = copyOf(parts);
  CONCATENATED.set(items, undefined);
  return items;
}

function copyOf(parts: readonly Value[]): Item[] {
  const items: Item[] = [];
  for (const part of parts) appendValue(items, part instanceof Growing ? part.toItems() : part);
  return items;
}

function asGrowing(value: Value): Growing | undefined {
  if (value instanceof Growing) return value;
  if (value instanceof Slice) {
    if (!CONCATENATED.has(value.storage)) return undefined;
    return asGrowing(value.whole())?.part(value.start, value.start + value.length);
  }
  if (!isItemArray(value) || !CONCATENATED.has(value)) return undefined;
  const growing = CONCATENATED.get(value) ?? new Growing(List(value), []);
  CONCATENATED.set(value, growing);
  return growing;
}
