import { trimSpace } from '../../base/characters.js';
import { unitAt } from '../../base/string-methods.js';
import { AtomicType } from '../types/atomic-type.js';
import { BoxedAtomic, type Integer, toInteger } from './atomic.js';
import { POWERS_OF_TEN, withoutExponent } from './double.js';
import {
  addIntegers,
  digitCount,
  divideIntegers,
  integerOfDigits,
  integerRemainder,
  multiplyIntegers,
  negateInteger,
  powerOfTen,
  subtractIntegers,
  truncateDouble,
} from './integer.js';

/** `half-ceiling` is the rule of fn:round; `half-up` takes a half away from zero. */
export type Rounding = 'floor' | 'ceiling' | 'half-ceiling' | 'half-even' | 'half-up';

/** The places that a quotient gets beyond those of its dividend, when it does not terminate. */
const DIVISION_PLACES = 18;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

/** An exact xs:decimal: coefficient / 10^scale. The scale is the least that serves, and is never negative. */
export class Decimal extends BoxedAtomic {
  readonly type: AtomicType = AtomicType.Decimal;

  private constructor(
    readonly coefficient: Integer,
    readonly scale: number,
  ) {
    super();
  }

  /** coefficient / 10^scale, for any scale. */
  static of(coefficient: Integer, scale: number): Decimal {
    if (scale < 0) return new Decimal(multiplyIntegers(coefficient, powerOfTen(-scale)), 0);
    if (typeof coefficient === 'number') {
      if (coefficient === 0) scale = 0;
      for (; scale > 0 && coefficient % 10 === 0; scale--) coefficient /= 10;
      return new Decimal(coefficient, scale);
    }
    for (let step = 1; scale > 0 && coefficient % 10n === 0n;) {
      const power = 10n ** BigInt(step);
      if (step <= scale && coefficient % power === 0n) {
        coefficient /= power;
        scale -= step;
        step *= 2;
      } else step = 1;
    }
    return new Decimal(toInteger(coefficient), scale);
  }

  static parse(text: string): Decimal | undefined {
    const short = Decimal.parseShort(text);
    if (short !== undefined) return short;
    const trimmed = trimSpace(text);
    return DECIMAL.test(trimmed) ? Decimal.ofDigits(trimmed) : undefined;
  }

  /** The value of bare digits, with perhaps a point among them, that are few enough for a double. */
  private static parseShort(text: string): Decimal | undefined {
    const { length } = text;
    if (length === 0 || length > 15) return undefined;
    let coefficient = 0;
    let scale = 0;
    for (let i = 0; i < length; i++) {
      const digit = unitAt(text, i) - 0x30;
      if (digit >= 0 && digit <= 9) coefficient = coefficient * 10 + digit;
      else if (text[i] === '.' && scale === 0 && i < length - 1) scale = length - 1 - i;
      else return undefined;
    }
    return Decimal.of(coefficient, scale);
  }

  static fromInteger(value: Integer): Decimal {
    return new Decimal(value, 0);
  }

  /** The exact value of a finite double, as casting requires: 0.1e0 has 55 places. */
  static fromDouble(value: number): Decimal {
    let scale = 0;
    for (; !Number.isInteger(value); scale++) value *= 2;
    return new Decimal(scale === 0 ? truncateDouble(value) : toInteger(BigInt(value) * 5n ** BigInt(scale)), scale);
  }

  /** The decimal with the fewest digits that converts back to a finite double: 0.1 for 0.1e0. */
  static shortest(value: number): Decimal {
    return Decimal.ofDigits(withoutExponent(String(value)));
  }

  private static ofDigits(text: string): Decimal {
    const point = text.indexOf('.');
    if (point < 0) return new Decimal(integerOfDigits(text), 0);
    return Decimal.of(integerOfDigits(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }

  get sign(): number {
    return this.coefficient > 0 ? 1 : this.coefficient < 0 ? -1 : 0;
  }

  negate(): Decimal {
    return new Decimal(negateInteger(this.coefficient), this.scale);
  }

  abs(): Decimal {
    return this.coefficient < 0 ? this.negate() : this;
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(addIntegers(this.atScale(scale), other.atScale(scale)), scale);
  }

  subtract(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(subtractIntegers(this.atScale(scale), other.atScale(scale)), scale);
  }

  multiply(other: Decimal): Decimal {
    return Decimal.of(multiplyIntegers(this.coefficient, other.coefficient), this.scale + other.scale);
  }

  /** Exact if the quotient terminates; otherwise rounded, to at least 18 places. */
  divide(other: Decimal): Decimal {
    const { coefficient: divisor } = other;
    const scale = this.scale - other.scale;
    const exact = placesToTerminate(this.coefficient, divisor);
    const places = exact ?? DIVISION_PLACES - Math.min(scale, 0) + leadingZeros(this.coefficient, divisor);
    const dividend = multiplyIntegers(this.coefficient, powerOfTen(places));
    return Decimal.of(divideRounding(dividend, divisor, 'half-even'), scale + places);
  }

  integerDivide(other: Decimal): Integer {
    const scale = Math.max(this.scale, other.scale);
    return divideIntegers(this.atScale(scale), other.atScale(scale));
  }

  remainder(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(integerRemainder(this.atScale(scale), other.atScale(scale)), scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.atScale(scale);
    const b = other.atScale(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** Rounds to a number of places, which may be negative. A rule for halves may be given any number of them. */
  round(places: number, rounding: Rounding): Decimal {
    const dropped = this.scale - places;
    if (dropped <= 0) return this;
    if (places < 0 && dropped > digitCount(this.coefficient) && rounding.startsWith('half')) return new Decimal(0, 0);
    return Decimal.of(divideRounding(this.coefficient, powerOfTen(dropped), rounding), places);
  }

  /** The integer part. */
  truncate(): Integer {
    return divideIntegers(this.coefficient, powerOfTen(this.scale));
  }

  /** The nearest double. */
  toNumber(): number {
    const { coefficient, scale } = this;
    if (typeof coefficient === 'number' && scale < POWERS_OF_TEN.length) return coefficient / POWERS_OF_TEN[scale];
    return Number(`${coefficient}e-${scale}`);
  }

  toString(): string {
    const { coefficient, scale } = this;
    if (scale === 0) return String(coefficient);
    const digits = String(coefficient < 0 ? -coefficient : coefficient).padStart(scale + 1, '0');
    return `${coefficient < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  private atScale(scale: number): Integer {
    return scale === this.scale ? this.coefficient : multiplyIntegers(this.coefficient, powerOfTen(scale - this.scale));
  }
}

/** How many places hold the whole of a / b, if any number does. */
function placesToTerminate(a: Integer, b: Integer): number | undefined {
  if (integerRemainder(a, b) === 0) return 0;
  let places = 0;
  for (const factor of [2, 5]) {
    let count = 0;
    for (; integerRemainder(b, factor) === 0; count++) b = divideIntegers(b, factor);
    places = Math.max(places, count);
  }
  return integerRemainder(a, b) === 0 ? places : undefined;
}

/** The further places that a very small quotient needs, so that its digits are not all rounded away. */
function leadingZeros(a: Integer, b: Integer): number {
  const zeros = digitCount(b) - digitCount(a);
  return zeros > DIVISION_PLACES / 2 ? zeros : 0;
}

function divideRounding(a: Integer, b: Integer, rounding: Rounding): Integer {
  const quotient = divideIntegers(a, b);
  const remainder = integerRemainder(a, b);
  if (remainder === 0) return quotient;
  const negative = a < 0 !== b < 0;
  let away: boolean;
  if (rounding === 'floor' || rounding === 'ceiling') away = negative === (rounding === 'floor');
  else {
    const twice = multiplyIntegers(remainder, remainder < 0 ? -2 : 2);
    const size = b < 0 ? negateInteger(b) : b;
    if (twice !== size) away = twice > size;
    else away = rounding === 'half-even' ? integerRemainder(quotient, 2) !== 0 : rounding === 'half-up' || !negative;
  }
  return away ? addIntegers(quotient, negative ? -1 : 1) : quotient;
}
