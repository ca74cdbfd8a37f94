/** The proleptic Gregorian calendar, with a year 0 as in XSD 1.1. Days are counted from 1970-01-01. */

export const MINUTES_PER_DAY = 1440;
export const SECONDS_PER_DAY = 86400;

/** From 0000-03-01. Years that start in March end with their leap day, which makes the sums regular. */
const DAYS_BEFORE_EPOCH = 719468;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function epochDay(year: number, month: number, day: number): number {
  const sinceMarch = (month + 9) % 12;
  return firstOfMarch(month > 2 ? year : year - 1) + daysSinceMarch(sinceMarch) + day - 1;
}

/** The year, month and day of an epoch day. */
export function civilDate(days: number): [number, number, number] {
  let year = Math.floor((days + DAYS_BEFORE_EPOCH) / 365.2425) + 1;
  if (firstOfMarch(year) > days) year--;
  if (firstOfMarch(year) > days) year--;
  const dayOfYear = days - firstOfMarch(year);
  const sinceMarch = Math.floor((5 * dayOfYear + 2) / 153);
  return [sinceMarch < 10 ? year : year + 1, ((sinceMarch + 2) % 12) + 1, dayOfYear - daysSinceMarch(sinceMarch) + 1];
}

function firstOfMarch(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400) - DAYS_BEFORE_EPOCH;
}

function daysSinceMarch(months: number): number {
  return Math.floor((153 * months + 2) / 5);
}
