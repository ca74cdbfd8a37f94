import type { Atomic } from '../../value/atomic/atomic.js';
import { epochDay, SECONDS_PER_DAY } from '../../value/atomic/calendar.js';
import { compareNumbers } from '../../value/atomic/compare.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DurationValue } from '../../value/atomic/duration.js';
import { addIntegers, multiplyIntegers } from '../../value/atomic/integer.js';
import type { Numeric } from '../../value/atomic/numeric.js';
import { MAX_TIMEZONE } from '../../value/atomic/parse-date-time.js';
import type { BoundName } from '../components/facets.js';

/** The first days of the months from which durations are measured against one another (XSD 1.1 Part 2, §3.3.6.1). */
const REFERENCE_MONTHS: readonly (readonly [year: number, month: number])[] = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
];

/** The calendar repeats after 400 years. */
const MONTHS_PER_CYCLE = 4800;
const DAYS_PER_CYCLE = 146097;

/**
 * The order of two values of one ordered primitive type: negative, zero, positive, or NaN where they are incomparable.
 * Unlike that of XPath it is partial, as it has no implicit timezone and covers all durations.
 */
export function compareValues(a: Atomic, b: Atomic): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (a instanceof DateTimeValue) return compareInstants(a, b as DateTimeValue);
  if (a instanceof DurationValue) return compareDurations(a, b as DurationValue);
  return compareNumbers(a as Numeric, b as Numeric);
}

/** Whether a value that stands in some order to a bound is within it. */
export function isWithin(order: number, bound: BoundName): boolean {
  switch (bound) {
    case 'minInclusive':
      return order >= 0;
    case 'minExclusive':
      return order > 0;
    case 'maxInclusive':
      return order <= 0;
    case 'maxExclusive':
      return order < 0;
  }
}

/** A value without a timezone is before or after one with, only if it is so in every timezone. */
function compareInstants(a: DateTimeValue, b: DateTimeValue): number {
  if ((a.timezone === undefined) === (b.timezone === undefined)) return a.compare(b, 0);
  return agreed([a.compare(b, MAX_TIMEZONE), a.compare(b, -MAX_TIMEZONE)]);
}

function compareDurations(a: DurationValue, b: DurationValue): number {
  if (a.months === b.months) return a.seconds.compare(b.seconds);
  return agreed(REFERENCE_MONTHS.map(([year, month]) => endOf(a, year, month).compare(endOf(b, year, month))));
}

function agreed(orders: readonly number[]): number {
  return orders.every((order) => order < 0) ? -1 : orders.every((order) => order > 0) ? 1 : NaN;
}

/** The seconds from 1970 to the end of a duration that starts with a month. It may lie past any year that a date holds. */
function endOf({ months, seconds }: DurationValue, year: number, month: number): Decimal {
  const cycles = Math.floor(months / MONTHS_PER_CYCLE);
  const rest = months - cycles * MONTHS_PER_CYCLE + month - 1;
  const day = epochDay(year + Math.floor(rest / 12), (rest % 12) + 1, 1);
  const days = addIntegers(multiplyIntegers(cycles, DAYS_PER_CYCLE), day);
  return Decimal.fromInteger(multiplyIntegers(days, SECONDS_PER_DAY)).add(seconds);
}
