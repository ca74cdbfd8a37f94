import { civilDate, epochDay } from '../../atomic/calendar.js';
import type { DateTimeValue } from '../../atomic/date-time.js';

function daysOf({ year, month, day }: DateTimeValue): number {
  return epochDay(year, month, day);
}

function dayOfYear(days: number): number {
  return days - epochDay(civilDate(days)[0], 1, 0);
}

/** From 1 for Monday. The epoch was a Thursday. */
function dayOfWeek(date: DateTimeValue): number {
  return (((daysOf(date) % 7) + 10) % 7) + 1;
}

/** In ISO 8601, a week belongs to the year of its Thursday. */
function thursdayOfWeek(date: DateTimeValue): number {
  return daysOf(date) + 4 - dayOfWeek(date);
}

/**
 * Week 1 holds the first Thursday, and the days before it end the month before. The last days of a month count on
 * even if their Thursday is in the next, as the W3C's test suites have it.
 */
function weekOfMonth(date: DateTimeValue): number {
  const thursday = date.day + 4 - dayOfWeek(date);
  return Math.ceil((thursday > 0 ? thursday : civilDate(thursdayOfWeek(date))[2]) / 7);
}

/** The components that have an integer value, by specifier. */
export const INTEGER_COMPONENTS: Readonly<Record<string, (date: DateTimeValue) => number>> = {
  Y: (date) => Math.abs(date.year),
  M: (date) => date.month,
  D: (date) => date.day,
  d: (date) => dayOfYear(daysOf(date)),
  F: dayOfWeek,
  W: (date) => Math.ceil(dayOfYear(thursdayOfWeek(date)) / 7),
  w: weekOfMonth,
  H: (date) => date.hour,
  h: (date) => date.hour % 12 || 12,
  m: (date) => date.minute,
  s: (date) => date.second,
};
