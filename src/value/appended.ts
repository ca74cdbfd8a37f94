import type { Item } from './item.js';
import { appendValue, lengthOf, Slice, sliceOf, type Value } from './sequence.js';

/** A sequence shorter than this is copied to append to it. */
const WORTH_SHARING = 128;

/** The start of an array that later sequences may lengthen, so that appending in a loop is not quadratic. */
class Appended extends Slice {
  readonly start: number = 0;
  readonly length: number;
  private items: readonly Item[] | undefined = undefined;

  constructor(readonly shared: Item[]) {
    super();
    this.length = shared.length;
  }

  at(index: number): Item {
    return this.shared[index];
  }

  slice(start: number, end: number): Value {
    return 2 * (end - start) < this.length ? this.shared.slice(start, end) : sliceOf(this.toItems(), start, end);
  }

  /** A copy, as an index needs storage that never changes. */
  override toItems(): readonly Item[] {
    return (this.items ??= this.shared.slice(0, this.length));
  }

  get storage(): readonly Item[] {
    return this.toItems();
  }

  whole(): Value {
    return this.toItems();
  }
}

/** Whether `append` is better for a sequence than a copy. */
export function isWorthSharing(front: Value): boolean {
  return lengthOf(front) >= WORTH_SHARING;
}

/** One sequence and then another. */
export function append(front: Value, back: Value): Value {
  const isLongest = front instanceof Appended && front.length === front.shared.length;
  const items = appendValue(isLongest ? front.shared : appendValue([], front), back);
  return new Appended(items);
}
