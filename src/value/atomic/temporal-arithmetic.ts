import { XPathError } from '../../base/error.js';
import { AtomicType, isNumericType, primitiveType } from '../types/atomic-type.js';
import { type Atomic, typeOf } from './atomic.js';
import { DateTimeValue } from './date-time.js';
import { Decimal } from './decimal.js';
import { FloatValue } from './double.js';
import { durationOverflow, DurationValue } from './duration.js';
import { isFloatingPoint, isNaNValue, type Numeric, toDecimal } from './numeric.js';

/** The places of a second that the product or quotient of a duration keeps. */
const SECOND_PLACES = 9;

/** The table of operators on dates, times and durations (XPath 3.1 §B.2). */
export function temporalResultType(op: string, a: AtomicType, b: AtomicType): AtomicType | undefined {
  if (isOrderedDuration(a)) {
    if (isNumericType(b)) return op === '*' || op === 'div' ? a : undefined;
    if (a === b) return op === '+' || op === '-' ? a : op === 'div' ? AtomicType.Decimal : undefined;
    return op === '+' && isInstant(b) ? temporalResultType(op, b, a) : undefined;
  }
  if (isNumericType(a)) return op === '*' && isOrderedDuration(b) ? b : undefined;
  if (!isInstant(a) || (op !== '+' && op !== '-')) return undefined;
  const type = primitiveType(a);
  if (b === AtomicType.DayTimeDuration || (b === AtomicType.YearMonthDuration && a !== AtomicType.Time)) return type;
  return op === '-' && primitiveType(b) === type ? AtomicType.DayTimeDuration : undefined;
}

export function isOrderedDuration(type: AtomicType): boolean {
  return type === AtomicType.YearMonthDuration || type === AtomicType.DayTimeDuration;
}

/** xs:dateTime, xs:date or xs:time: the date and time types that have an order and arithmetic. */
export function isInstant(type: AtomicType): boolean {
  return type >= AtomicType.DateTime && type <= AtomicType.Time;
}

/** The result of an operator of that table, or undefined if it has none for these operands. */
export function calculateTemporal(op: string, a: Atomic, b: Atomic, implicitTimezone: number): Atomic | undefined {
  if (temporalResultType(op, typeOf(a), typeOf(b)) === undefined) return undefined;
  if (a instanceof DateTimeValue) {
    if (b instanceof DateTimeValue) return DurationValue.ofSeconds(a.secondsSince(b, implicitTimezone));
    return shift(a, op === '+' ? (b as DurationValue) : (b as DurationValue).negate());
  }
  if (!(a instanceof DurationValue)) return scale(b as DurationValue, op, a as Numeric);
  if (b instanceof DateTimeValue) return shift(b, a);
  if (!(b instanceof DurationValue)) return scale(a, op, b as Numeric);
  if (op === 'div') return amountOf(a).divide(amountOf(b));
  return withAmount(a, op === '+' ? amountOf(a).add(amountOf(b)) : amountOf(a).subtract(amountOf(b)));
}

function shift(instant: DateTimeValue, by: DurationValue): DateTimeValue {
  return by.type === AtomicType.YearMonthDuration ? instant.addMonths(by.months) : instant.addSeconds(by.seconds);
}

function scale(duration: DurationValue, op: string, by: Numeric): DurationValue {
  if (isNaNValue(by)) throw new XPathError('FOCA0005', 'a duration cannot be multiplied or divided by NaN');
  if (isFloatingPoint(by) && !Number.isFinite(by.value)) {
    if (op === '*') throw durationOverflow();
    return withAmount(duration, Decimal.fromInteger(0));
  }
  const factor = isFloatingPoint(by)
    ? Decimal.shortest(by instanceof FloatValue ? by.shortest() : by.value)
    : toDecimal(by);
  if (op === 'div' && factor.sign === 0) throw durationOverflow();
  const amount = op === '*' ? amountOf(duration).multiply(factor) : amountOf(duration).divide(factor);
  return withAmount(duration, amount.round(Math.max(SECOND_PLACES, duration.seconds.scale), 'half-even'));
}

/** The months of an xs:yearMonthDuration, or the seconds of an xs:dayTimeDuration. */
function amountOf(duration: DurationValue): Decimal {
  return duration.type === AtomicType.YearMonthDuration ? Decimal.fromInteger(duration.months) : duration.seconds;
}

function withAmount(like: DurationValue, amount: Decimal): DurationValue {
  if (like.type === AtomicType.DayTimeDuration) return DurationValue.ofSeconds(amount);
  return DurationValue.ofMonths(amount.round(0, 'half-ceiling').toNumber());
}
