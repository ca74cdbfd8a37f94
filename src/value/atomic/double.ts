import { trimSpace } from '../../base/characters.js';
import { unitAt } from '../../base/string-methods.js';
import { AtomicType } from '../types/atomic-type.js';
import { BoxedAtomic } from './atomic.js';

export class DoubleValue extends BoxedAtomic {
  readonly type: AtomicType = AtomicType.Double;

  constructor(readonly value: number) {
    super();
  }

  toString(): string {
    return doubleToString(this.value);
  }
}

export class FloatValue extends BoxedAtomic {
  readonly type: AtomicType = AtomicType.Float;
  /** Always rounded to single precision. */
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = Math.fround(value);
  }

  /** The double with the fewest digits that rounds to this float. */
  shortest(): number {
    for (let digits = 1; digits < 9 && this.value !== 0; digits++) {
      const candidate = Number(this.value.toPrecision(digits));
      if (Math.fround(candidate) === this.value) return candidate;
    }
    return this.value === 0 ? this.value : Number(this.value.toPrecision(9));
  }

  toString(): string {
    return doubleToString(this.shortest());
  }
}

/** The powers of ten that a double holds exactly, as far as a safe integer reaches. */
export const POWERS_OF_TEN: readonly number[] = [
  1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/** The result of casting a double to xs:string. */
export function doubleToString(n: number): string {
  const size = Math.abs(n);
  if (size >= 1e-6 && size < 1e6) return String(n);
  if (n === 0) return 1 / n < 0 ? '-0' : '0';
  if (size === Infinity) return n < 0 ? '-INF' : 'INF';
  if (n !== n) return 'NaN';
  const [mantissa, exponent] = n.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** A number as XPath 1.0 prints it, with no exponent. A fraction keeps 15 digits as in xsltproc, so 0.1 + 0.2 is 0.3. */
export function doubleToXPath1String(n: number): string {
  let text = String(n);
  if (text.length > 16 && Math.abs(n) < 1e15) text = String(Number(n.toPrecision(15)));
  return text.includes('e') ? withoutExponent(text) : text;
}

/** Writes out what JavaScript prints with an exponent: a number below 1e-6 or from 1e21. */
export function withoutExponent(text: string): string {
  const [mantissa, power] = text.split('e');
  if (power === undefined) return text;
  const exponent = Number(power);
  const digits = mantissa.replace(/[-.]/g, '');
  const plain = exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0');
  return text.startsWith('-') ? `-${plain}` : plain;
}

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** The value of text in the syntax of xs:double, or NaN if it is not. */
export function parseDouble(text: string): number {
  const short = parseShort(text);
  if (short === short) return short;
  const trimmed = trimSpace(text);
  if (DOUBLE.test(trimmed)) return Number(trimmed);
  return trimmed === 'INF' || trimmed === '+INF' ? Infinity : trimmed === '-INF' ? -Infinity : NaN;
}

/** number() of XPath 1.0, which has no plus sign and no INF. An exponent is allowed, as in xsltproc. */
export function parseXPath1Number(text: string): number {
  const short = parseShort(text);
  if (short === short) return short;
  const trimmed = trimSpace(text);
  return DOUBLE.test(trimmed) && !trimmed.startsWith('+') ? Number(trimmed) : NaN;
}

/** Up to 15 digits with an optional minus and point; else NaN. One division of exact doubles rounds correctly. */
function parseShort(text: string): number {
  const length = text.length;
  if (length === 0 || length > 15) return NaN;
  const start = unitAt(text, 0) === 0x2d ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let i = start; i < length; i++) {
    const digit = unitAt(text, i) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0) point = i;
    else return NaN;
  }
  if (length - start === (point < 0 ? 0 : 1)) return NaN;
  if (point >= 0) digits /= POWERS_OF_TEN[length - 1 - point];
  return start === 0 ? digits : -digits;
}
