import { IS_LITTLE_ENDIAN } from '../../base/int-list.js';
import { KeyBytes } from './key-bytes.js';

/** Ranges shorter than this are left to an insertion sort. */
const SHORTEST = 16;
const [INDEX, DIGIT] = IS_LITTLE_ENDIAN ? [0, 1] : [1, 0];

/** The values of one sort key, by the index of the entry. */
export interface KeyColumn {
  readonly compare: (a: number, b: number) => number;
}

/** Orders entries by the columns from `first` on. */
export function comparerOf(columns: readonly KeyColumn[], first: number): (a: number, b: number) => number {
  return (a, b) => {
    let comparison = 0;
    for (let i = first; comparison === 0 && i < columns.length; i++) comparison = columns[i].compare(a, b);
    return comparison;
  };
}

/**
 * The indexes of some entries in the order of their keys, stably. Four bytes of each key at a time are packed beside
 * its index and sorted natively, so each key is read about once, where a comparison sort reads it log n times.
 */
export function radixSort(count: number, columns: readonly KeyColumn[]): Int32Array {
  const pairs = new BigUint64Array(count);
  const words = new Int32Array(pairs.buffer);
  const order = new Int32Array(count).map((_, i) => i);
  const comparers = columns.map((_, i) => comparerOf(columns, i));
  for (const pending = [[0, count, 0, 0]]; pending.length > 0;) {
    const [start, end, key, offset] = pending.pop() as number[];
    const column = columns[key];
    if (!(column instanceof KeyBytes)) {
      order.set(Array.from(order.subarray(start, end)).sort(comparers[key]), start);
      continue;
    }
    let differs = false;
    for (let i = start; i < end; i++) {
      words[2 * i + INDEX] = order[i];
      differs = (words[2 * i + DIGIT] = column.digit(order[i], offset)) !== words[2 * start + DIGIT] || differs;
    }
    if (differs) pairs.subarray(start, end).sort();
    for (let i = start; i < end; i++) order[i] = words[2 * i + INDEX];
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[2 * to + DIGIT] === words[2 * from + DIGIT]) to++;
      if (to - from < SHORTEST) insertionSort(order, from, to, comparers[key]);
      else if (column.lengthOf(order[from]) > offset + 4) pending.push([from, to, key, offset + 4]);
      else if (key + 1 < columns.length) pending.push([from, to, key + 1, 0]);
    }
  }
  return order;
}

/** The same by comparisons alone. */
export function comparisonSort(count: number, columns: readonly KeyColumn[]): number[] {
  const compare = comparerOf(columns, 0);
  const order: number[] = [];
  for (let i = 0; i < count; i++) order.push(i);
  // The built-in sort takes longer to set up than a short list takes to sort.
  if (count >= SHORTEST) return order.sort(compare);
  insertionSort(order, 0, count, compare);
  return order;
}

function insertionSort(
  order: Int32Array | number[],
  start: number,
  end: number,
  compare: (a: number, b: number) => number,
): void {
  for (let i = start + 1; i < end; i++) {
    const index = order[i];
    let at = i;
    for (; at > start && compare(order[at - 1], index) > 0; at--) order[at] = order[at - 1];
    order[at] = index;
  }
}
