/** A pull iterator. `next` gives undefined at the end, and is not called again after that. */
export interface Iter<T> {
  next(): T | undefined;
}

export class ArrayIter<T> implements Iter<T> {
  constructor(
    readonly items: readonly T[],
    public index: number = 0,
  ) {}

  next(): T | undefined {
    return this.index < this.items.length ? this.items[this.index++] : undefined;
  }
}

export class SingleIter<T> implements Iter<T> {
  constructor(private item: T | undefined) {}

  next(): T | undefined {
    const item = this.item;
    this.item = undefined;
    return item;
  }
}

export const EMPTY_ITER: Iter<never> = new SingleIter<never>(undefined);

/** Appends what is left of an iterator to an array. */
export function drain<T>(iter: Iter<T>, into: T[] = []): T[] {
  for (let item = iter.next(); item !== undefined; item = iter.next()) into.push(item);
  return into;
}
