import { trimSpace } from '../../base/characters.js';
import type { Item } from '../item.js';
import { AtomicType } from '../types/atomic-type.js';
import { type Integer, IntegerValue, unlabelled } from './atomic.js';
import { Decimal, type Rounding } from './decimal.js';
import { DoubleValue, FloatValue } from './double.js';
import { integerOfDigits, negateInteger } from './integer.js';

export type Numeric = Integer | IntegerValue | Decimal | DoubleValue | FloatValue;

export function isNumeric(item: Item | undefined): item is Numeric {
  if (typeof item !== 'object') return typeof item === 'number' || typeof item === 'bigint';
  return (
    item instanceof DoubleValue || item instanceof Decimal || item instanceof FloatValue || item instanceof IntegerValue
  );
}

export function isFloatingPoint(item: Item | undefined): item is DoubleValue | FloatValue {
  return item instanceof DoubleValue || item instanceof FloatValue;
}

export function isNaNValue(item: Item | undefined): boolean {
  return isFloatingPoint(item) && item.value !== item.value;
}

export function toDouble(n: Numeric): number {
  if (typeof n === 'number') return n;
  if (n instanceof DoubleValue) return n.value;
  return n instanceof Decimal ? n.toNumber() : Number(typeof n === 'bigint' ? n : n.value);
}

export function toFloat(n: Numeric): number {
  return typeof n === 'number' || isFloatingPoint(n) ? Math.fround(toDouble(n)) : nearestFloat(toDouble(n), n);
}

/**
 * The float nearest to a number, given its nearest double. Where that double lies midway between two floats,
 * rounding it again could go the wrong way, so the digits decide.
 */
export function nearestFloat(double: number, exact: Numeric | string): number {
  const float = Math.fround(double);
  const other = 2 * double - float;
  if (other === float || !Number.isFinite(float) || Math.fround(other) !== other) return float;
  const [mantissa, exponent = 0] = exact.toString().split(/e/i);
  const { coefficient, scale } = Decimal.parse(mantissa) as Decimal;
  const side = Decimal.of(coefficient, scale - Number(exponent)).compare(Decimal.fromDouble(double));
  return side === Math.sign(other - float) ? other : float;
}

/** The exact value of a finite number. */
export function toDecimal(n: Numeric): Decimal {
  if (typeof n !== 'object') return Decimal.fromInteger(n);
  if (n instanceof Decimal) return n;
  return isFloatingPoint(n) ? Decimal.fromDouble(n.value) : Decimal.fromInteger(n.value);
}

/** The type to which two numeric types are promoted: xs:double, xs:float, xs:decimal or xs:integer. */
export function promotedType(a: AtomicType, b: AtomicType): AtomicType {
  return Math.min(a, b, AtomicType.Integer);
}

export function negate(n: Numeric): Numeric {
  if (typeof n !== 'object') return negateInteger(n);
  if (n instanceof Decimal) return n.negate();
  return isFloatingPoint(n) ? withValue(n, -n.value) : negateInteger(n.value);
}

export function abs(n: Numeric): Numeric {
  if (isFloatingPoint(n)) return withValue(n, Math.abs(n.value));
  if (n instanceof Decimal) return (unlabelled(n) as Decimal).abs();
  const value = typeof n === 'object' ? n.value : n;
  return value < 0 ? negateInteger(value) : value;
}

/** fn:round, and by the other rules fn:floor, fn:ceiling and fn:round-half-to-even. */
export function round(n: Numeric, precision: number = 0, rounding: Rounding = 'half-ceiling'): Numeric {
  if (isFloatingPoint(n)) return withValue(n, roundDouble(n.value, precision, rounding));
  if (n instanceof Decimal) return (unlabelled(n) as Decimal).round(precision, rounding);
  const value = typeof n === 'object' ? n.value : n;
  return precision >= 0 ? value : Decimal.fromInteger(value).round(precision, rounding).coefficient;
}

/** Rounds the exact value, so 35.425e0, which is a little less than it looks, becomes 35.42. */
function roundDouble(n: number, precision: number, rounding: Rounding): number {
  if (precision === 0) {
    if (rounding === 'half-ceiling') return Math.round(n);
    if (rounding === 'floor') return Math.floor(n);
    if (rounding === 'ceiling') return Math.ceil(n);
  }
  if (n === 0 || !Number.isFinite(n)) return n;
  return Math.sign(n) * Math.abs(Decimal.fromDouble(n).round(precision, rounding).toNumber());
}

function withValue(like: DoubleValue | FloatValue, value: number): DoubleValue | FloatValue {
  return like.type === AtomicType.Double ? new DoubleValue(value) : new FloatValue(value);
}

const INTEGER = /^[+-]?\d+$/;

/** The value of text in the syntax of xs:integer. */
export function parseInteger(text: string): Integer | undefined {
  const trimmed = trimSpace(text);
  return INTEGER.test(trimmed) ? integerOfDigits(trimmed) : undefined;
}
