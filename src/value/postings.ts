import { IntList } from '../base/int-list.js';
import { pick } from './node-rows.js';
import { EMPTY, lengthOf, sliceOf, type Value } from './sequence.js';

/** The items of a sequence, gathered by the numbers of their keys. Those of one key keep their order. */
export class Postings {
  /** The item at each of the indexes. */
  readonly items: Value;

  constructor(
    readonly sequence: Value,
    /** Into the sequence: those of key 0, then those of key 1, and so on. */
    readonly indexes: Int32Array,
    /** Undefined where each key has one item. */
    private readonly starts: Int32Array | undefined,
  ) {
    this.items = pick(sequence, indexes);
  }

  /** Where the run of a key starts, and so where that of the key before it ends. */
  startOf(key: number): number {
    return this.starts === undefined ? key : this.starts[key];
  }

  /** None for the key -1. */
  itemsWith(key: number): Value {
    return key < 0 ? EMPTY : sliceOf(this.items, this.startOf(key), this.startOf(key + 1));
  }
}

/** Takes the keys of the items in turn. Keys are numbered from 0, in the order in which they first appear. */
export class PostingsBuilder {
  private readonly keys: IntList;
  private readonly indexes: IntList;
  private keyCount: number = 0;
  private lastIndex: number = -1;
  /** The keys of the current item, once it has several. */
  private seen: Set<number> | undefined = undefined;

  constructor(private readonly sequence: Value) {
    this.keys = new IntList(lengthOf(sequence));
    this.indexes = new IntList(lengthOf(sequence));
  }

  /** An item that has the same key twice is posted once. */
  add(key: number, index: number): void {
    const { keys } = this;
    if (index === this.lastIndex) {
      const seen = (this.seen ??= new Set([keys.values[keys.length - 1]]));
      if (seen.has(key)) return;
      seen.add(key);
    } else this.seen = undefined;
    this.lastIndex = index;
    if (key === this.keyCount) this.keyCount++;
    keys.push(key);
    this.indexes.push(index);
  }

  /** A counting sort. */
  finish(): Postings {
    const { sequence, keyCount } = this;
    const { length, values: keys } = this.keys;
    if (length === keyCount) return new Postings(sequence, this.indexes.toArray(), undefined);
    const starts = new Int32Array(keyCount + 1);
    for (let i = 0; i < length; i++) starts[keys[i]]++;
    for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
    const indexes = new Int32Array(length);
    const unsorted = this.indexes.values;
    for (let i = length - 1; i >= 0; i--) indexes[--starts[keys[i]]] = unsorted[i];
    return new Postings(sequence, indexes, starts);
  }
}
