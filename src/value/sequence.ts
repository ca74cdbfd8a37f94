import { XPathError } from '../base/error.js';
import { ArrayIter, type Iter, SingleIter } from '../base/iterator.js';
import { letHostLook } from '../base/watch.js';
import type { Item } from './item.js';

/** A sequence that has been evaluated, and never changes. One item may stand bare or in an array. */
export type Value = Item | readonly Item[] | SequenceView;

export const EMPTY: readonly never[] = [];

/** A sequence that is computed from its index, and so costs no storage. */
export abstract class SequenceView {
  abstract readonly length: number;

  /** The index counts from 0, and is in range. */
  abstract at(index: number): Item;

  abstract slice(start: number, end: number): Value;

  toItems(): readonly Item[] {
    return appendValue([], this);
  }
}

/** Consecutive items of some storage. What is learnt of the whole, such as an index, serves all its slices. */
export abstract class Slice extends SequenceView {
  abstract readonly storage: ArrayLike<unknown>;
  abstract readonly start: number;

  abstract whole(): Value;
}

/** Consecutive safe integers. */
export class IntegerRange extends SequenceView {
  constructor(
    readonly start: number,
    readonly length: number,
  ) {
    super();
  }

  at(index: number): Item {
    // A range costs nothing until a function expands it, in a loop of its own that looks at no clock.
    if ((index & 0xffff) === 0xffff) letHostLook();
    return this.start + index;
  }

  slice(start: number, end: number): Value {
    return new IntegerRange(this.start + start, end - start);
  }
}

/** Part of an array, so that fn:tail in a recursion is not quadratic. */
class ArraySlice extends Slice {
  constructor(
    readonly storage: readonly Item[],
    readonly start: number,
    readonly length: number,
  ) {
    super();
  }

  at(index: number): Item {
    return this.storage[this.start + index];
  }

  slice(start: number, end: number): Value {
    return new ArraySlice(this.storage, this.start + start, end - start);
  }

  whole(): Value {
    return this.storage;
  }
}

export class ReversedView extends SequenceView {
  readonly length: number;

  constructor(readonly base: SequenceView) {
    super();
    this.length = base.length;
  }

  at(index: number): Item {
    return this.base.at(this.length - 1 - index);
  }

  slice(start: number, end: number): Value {
    return reverse(this.base.slice(this.length - end, this.length - start));
  }
}

export function reverse(value: Value): Value {
  if (isItemArray(value)) return value.toReversed();
  if (value instanceof ReversedView) return value.base;
  return value instanceof SequenceView ? new ReversedView(value) : value;
}

/** Whether the items are in memory. Any other view is a range of integers, and may be too long to expand. */
export function isStored(view: SequenceView): boolean {
  return (view instanceof ReversedView ? view.base : view) instanceof Slice;
}

class ViewIter implements Iter<Item> {
  index: number = 0;

  constructor(readonly view: SequenceView) {}

  next(): Item | undefined {
    return this.index < this.view.length ? this.view.at(this.index++) : undefined;
  }
}

export const isItemArray = Array.isArray as (value: Value | undefined) => value is readonly Item[];

export function lengthOf(value: Value): number {
  return isItemArray(value) || value instanceof SequenceView ? value.length : 1;
}

export function firstOf(value: Value): Item | undefined {
  if (typeof value !== 'object') return value;
  if (isItemArray(value)) return value.length === 0 ? undefined : value[0];
  return value instanceof SequenceView ? itemAt(value, 0) : value;
}

/** The item at an integer index that counts from 0, if there is one. */
export function itemAt(value: Value, index: number): Item | undefined {
  if (index < 0 || index >= lengthOf(value)) return undefined;
  if (isItemArray(value)) return value[index];
  return value instanceof SequenceView ? value.at(index) : value;
}

/** The items from index `start` up to `end`. Both may be out of range, or infinite. */
export function sliceOf(value: Value, start: number, end: number): Value {
  const length = lengthOf(value);
  start = Math.max(start, 0);
  end = Math.min(end, length);
  if (!(start < end)) return EMPTY;
  if (end - start === length) return value;
  if (!isItemArray(value)) return (value as SequenceView).slice(start, end);
  if (end - start === 1) return value[start];
  return end - start <= 8 ? value.slice(start, end) : new ArraySlice(value, start, end - start);
}

export function iterate(value: Value): Iter<Item> {
  if (isItemArray(value)) return new ArrayIter(value);
  return value instanceof SequenceView ? new ViewIter(value) : new SingleIter(value);
}

/** What is left of an iterator. One that goes over a value gives it back, so that a range is never expanded. */
export function remainder(items: Iter<Item>): Value {
  if (items instanceof ViewIter) return sliceOf(items.view, items.index, Infinity);
  if (items instanceof ArrayIter) return sliceOf(items.items as readonly Item[], items.index, Infinity);
  const rest: Item[] = [];
  for (let item = items.next(); item !== undefined; item = items.next()) {
    if (rest.push(item) > MAX_ITEMS) throw new XPathError('XPDY0130', 'a sequence is too long to hold');
  }
  return rest;
}

/** Past about this length, V8 ends the process instead of growing an array. */
const MAX_ITEMS = 100_000_000;

/** The items as an array, which may be the value itself and so must not be changed. */
export function toItems(value: Value): readonly Item[] {
  return isItemArray(value) ? value : value instanceof SequenceView ? value.toItems() : [value];
}

export function appendValue(into: Item[], value: Value): Item[] {
  if (isItemArray(value)) for (let i = 0; i < value.length; i++) into.push(value[i]);
  else if (value instanceof SequenceView) {
    if (value.length > MAX_ITEMS)
      throw new XPathError('XPDY0130', `a sequence of ${value.length} items is too long to hold`);
    for (let i = 0; i < value.length; i++) into.push(value.at(i));
  } else into.push(value);
  return into;
}
