import { XPathError } from '../../base/error.js';
import type { Collation } from '../collation/collation.js';
import { AtomicType, isNumericType, isStringLikeType, primitiveType } from '../types/atomic-type.js';
import { type Atomic, QNameValue, StringValue, typeOf, unlabelled } from './atomic.js';
import { BinaryValue } from './binary.js';
import { DateTimeValue, isDateTimeType } from './date-time.js';
import { DoubleValue, FloatValue } from './double.js';
import { DurationValue } from './duration.js';
import { isNaNValue, isNumeric, type Numeric, toDecimal, toDouble, toFloat } from './numeric.js';
import { phrase } from './phrase.js';
import { isInstant, isOrderedDuration } from './temporal-arithmetic.js';

/** The operator eq. An untyped value compares as a string. */
export function equalAtomic(a: Atomic, b: Atomic, collation: Collation, implicitTimezone: number): boolean {
  const equal = tryEqual(a, b, collation, implicitTimezone);
  if (equal === undefined) throw incomparable(a, b);
  return equal;
}

/** Equality as fn:deep-equal and fn:distinct-values have it: NaN equals NaN, and what cannot be compared differs. */
export function sameAtomic(a: Atomic, b: Atomic, collation: Collation, implicitTimezone: number): boolean {
  return tryEqual(a, b, collation, implicitTimezone) === true || (isNaNValue(a) && isNaNValue(b));
}

/** Negative, zero or positive as a is less than, equal to or greater than b; NaN if either is NaN. */
export function compareAtomic(a: Atomic, b: Atomic, collation: Collation, implicitTimezone: number): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const text = textOf(a);
  if (text !== undefined) {
    const other = textOf(b);
    if (other !== undefined) return collation.compare(text, other);
  } else if (isNumeric(a)) {
    if (isNumeric(b)) return compareNumbers(a, b);
  } else if (a instanceof DurationValue ? a.type === typeOf(b) && isOrderedDuration(a.type) : isOrdered(typeOf(a))) {
    const order = compareOthers(a, b, implicitTimezone);
    if (order !== undefined) return order;
  }
  throw incomparable(a, b);
}

/** Compares after numeric promotion. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (a instanceof DoubleValue) return compareDoubles(a.value, toDouble(b));
  if (b instanceof DoubleValue) return compareDoubles(toDouble(a), b.value);
  if (!(a instanceof FloatValue || b instanceof FloatValue)) return toDecimal(a).compare(toDecimal(b));
  return compareDoubles(toFloat(a), toFloat(b));
}

/** The text of a value that compares as a string. */
export function textOf(value: Atomic): string | undefined {
  return typeof value === 'string' ? value : value instanceof StringValue ? value.value : undefined;
}

/** Whether eq, or lt if `ordered`, can succeed on values of these static types. */
export function mayCompare(a: AtomicType, b: AtomicType, ordered: boolean): boolean {
  if (a === AtomicType.Error || b === AtomicType.Error) return true;
  if (ordered && (!isOrdered(a) || !isOrdered(b))) return false;
  if (a === AtomicType.AnyAtomic || b === AtomicType.AnyAtomic) return true;
  if (ordered && isOrderedDuration(a) && isOrderedDuration(b)) return a === b;
  return familyOf(a) === familyOf(b);
}

function familyOf(type: AtomicType): AtomicType {
  return isNumericType(type) ? AtomicType.Numeric : isStringLikeType(type) ? AtomicType.String : primitiveType(type);
}

/** False where no value of the type has an order. xs:duration has subtypes that do. */
function isOrdered(type: AtomicType): boolean {
  return isDateTimeType(type) ? isInstant(type) : type < AtomicType.QName;
}

function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

/** Undefined where the values cannot be compared. */
function tryEqual(a: Atomic, b: Atomic, collation: Collation, implicitTimezone: number): boolean | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  const text = textOf(a);
  if (text !== undefined) {
    const other = textOf(b);
    return other === undefined ? undefined : collation.equals(text, other);
  }
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) === 0 : undefined;
  if (a instanceof QNameValue)
    return b instanceof QNameValue && a.type === b.type ? a.value.key === b.value.key : undefined;
  const order = compareOthers(a, b, implicitTimezone);
  return order === undefined ? undefined : order === 0;
}

function compareOthers(a: Atomic, b: Atomic, implicitTimezone: number): number | undefined {
  if (typeOf(a) === AtomicType.Boolean) {
    return typeOf(b) === AtomicType.Boolean ? Number(unlabelled(a)) - Number(unlabelled(b)) : undefined;
  }
  if (a instanceof DateTimeValue) {
    return b instanceof DateTimeValue && a.primitive === b.primitive ? a.compare(b, implicitTimezone) : undefined;
  }
  if (a instanceof DurationValue) return b instanceof DurationValue ? a.compare(b) : undefined;
  return a instanceof BinaryValue && b instanceof BinaryValue && a.type === b.type ? a.compare(b) : undefined;
}

function incomparable(a: Atomic, b: Atomic): XPathError {
  const reason = mayCompare(typeOf(a), typeOf(b), false) ? ' for order, only for equality' : '';
  return new XPathError('XPTY0004', `${phrase(a)} cannot be compared with ${phrase(b)}${reason}`);
}
