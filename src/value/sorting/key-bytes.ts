import { grown, IntList } from '../../base/int-list.js';
import { unitAt } from '../../base/string-methods.js';
import type { Atomic } from '../atomic/atomic.js';
import { textOf } from '../atomic/compare.js';
import { Decimal } from '../atomic/decimal.js';
import { DoubleValue } from '../atomic/double.js';

/** From this many entries on, a radix sort repays its setting up. */
export const MANY = 200;

/** Ends a string, and is less than any byte within one. */
const END = 1;
const DOUBLE = new DataView(new ArrayBuffer(8));

/**
 * The values of a sort key as bytes that have the same order: all strings in code point order, or all doubles, with
 * the empty sequence before them. No value but the empty sequence is a prefix of another.
 */
export class KeyBytes {
  private bytes: Uint8Array;
  /** By entry. The last is the end of them all. */
  private readonly starts: IntList;
  private readonly flip: number;

  constructor(count: number, descending: boolean) {
    this.bytes = new Uint8Array(16 * count);
    this.starts = new IntList(count + 1);
    this.starts.push(0);
    this.flip = descending ? -1 : 0;
  }

  /** Undefined where the values are few, or bytes cannot stand for them. */
  static of(values: readonly (Atomic | undefined)[], descending: boolean, byCodepoints: boolean): KeyBytes | undefined {
    if (values.length < MANY) return undefined;
    const isAll = (convert: (value: Atomic) => unknown): boolean =>
      values.every((value) => value === undefined || convert(value) !== undefined);
    const convert = byCodepoints && isAll(textOf) ? textOf : isAll(doubleOf) ? doubleOf : undefined;
    if (convert === undefined) return undefined;
    const column = new KeyBytes(values.length, descending);
    for (const value of values) column.add(value === undefined ? value : convert(value));
    return column;
  }

  add(value: string | number | undefined): void {
    const { starts } = this;
    const start = starts.values[starts.length - 1];
    const most = start + (typeof value === 'string' ? 3 * value.length + 1 : 8);
    if (most > this.bytes.length) this.bytes = grown(this.bytes, most);
    if (value === undefined) starts.push(start);
    else starts.push(typeof value === 'string' ? this.writeText(value, start) : this.writeNumber(value, start));
  }

  private writeText(text: string, at: number): number {
    const { bytes } = this;
    for (let i = 0, { length } = text; i < length; i++) {
      let unit = unitAt(text, i);
      if (unit < 0x80) bytes[at++] = unit + 2;
      else {
        // Surrogates stand for the code points above all the other units.
        if (unit >= 0xd800) unit += unit < 0xe000 ? 0x2000 : -0x800;
        bytes[at++] = 0x82 + (unit >> 14);
        bytes[at++] = 2 + ((unit >> 7) & 0x7f);
        bytes[at++] = 2 + (unit & 0x7f);
      }
    }
    bytes[at] = END;
    return at + 1;
  }

  private writeNumber(number: number, at: number): number {
    // Adding zero makes the two zeros one. NaN comes before all numbers, and after the empty sequence.
    DOUBLE.setFloat64(0, number + 0);
    if (Number.isNaN(number)) DOUBLE.setBigUint64(0, 0xfffffffe00000000n);
    const isNegative = DOUBLE.getInt8(0) < 0;
    for (let i = 0; i < 8; i++) this.bytes[at + i] = DOUBLE.getUint8(i) ^ (isNegative ? 0xff : i === 0 ? 0x80 : 0);
    return at + 8;
  }

  lengthOf(entry: number): number {
    return this.starts.values[entry + 1] - this.starts.values[entry];
  }

  /** Four bytes of a value, padded with zeros, to be compared without a sign. */
  digit(entry: number, offset: number): number {
    const { bytes } = this;
    const { values } = this.starts;
    const end = values[entry + 1];
    let digit = 0;
    for (let i = values[entry] + offset, stop = i + 4; i < stop; i++) digit = (digit << 8) | (i < end ? bytes[i] : 0);
    return digit ^ this.flip;
  }

  compare(a: number, b: number): number {
    const { bytes } = this;
    const { values } = this.starts;
    const length = Math.min(this.lengthOf(a), this.lengthOf(b));
    let difference = 0;
    for (let i = 0, x = values[a], y = values[b]; difference === 0 && i < length; i++) {
      difference = bytes[x + i] - bytes[y + i];
    }
    return (difference || this.lengthOf(a) - this.lengthOf(b)) * (this.flip | 1);
  }
}

/** The double that stands for a number, where no other number shares it: a double tells any 15 digits apart. */
function doubleOf(value: Atomic): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof DoubleValue) return value.value;
  const isShort = value instanceof Decimal && value.scale <= 15 && Math.abs(Number(value.coefficient)) < 1e15;
  return isShort ? value.toNumber() : undefined;
}
