import { XPathError } from './error.js';

const LARGEST = 2 ** 31 - 1;

/** The order of the bytes in a typed array. */
export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The next capacity of an array that must hold some length, and whose offsets are kept as 32-bit integers. */
export function roomFor(length: number): number {
  if (length > LARGEST) throw new XPathError('XPDY0130', 'the data is too long to hold');
  return Math.min(2 * length, LARGEST);
}

/** A copy of an array, with room for some length. */
export function grown<T extends Uint8Array | Uint16Array | Int32Array>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(roomFor(length));
  copy.set(array);
  return copy;
}

/** A list of 32-bit integers that the garbage collector never has to scan or move. */
export class IntList {
  length: number = 0;
  values: Int32Array;

  constructor(capacity: number = 16) {
    this.values = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, this.length + 8);
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.length === this.values.length ? this.values : this.values.slice(0, this.length);
  }
}

/** The first index from `low` up to `high`, in a run that ascends, whose number is at least `least`; or else `high`. */
export function lowerBound(numbers: Int32Array, least: number, low: number = 0, high: number = numbers.length): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
