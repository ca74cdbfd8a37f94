import { Dependency } from '../../expr/core/properties.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { civilDate, epochDay, isLeapYear } from '../../value/atomic/calendar.js';
import { Component, type DateTimeValue } from '../../value/atomic/date-time.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, definePrepared } from '../define.js';
import { currentDate, DATES, readDate, writeDate, yearOf } from './date-syntax.js';

const FULL_DATE = Component.Year | Component.Month | Component.Day;
const MONTH_NAMES = 'January February March April May June July August September October November December'.split(' ');
const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** A function of a date, by default the current one, which gives `invalid` for one that lacks what it needs. */
function defineAccessor<T extends Atomic>(
  name: string,
  needs: number,
  result: string,
  invalid: T,
  extract: (date: DateTimeValue, text: string) => T,
): Declaration {
  return definePrepared(
    `${DATES}${name}($date as xs:string? := absent) as xs:${result}`,
    ({ arity }) =>
      (context, text: string = '') => {
        const date = arity === 0 ? currentDate(context.runtime) : readDate(text, needs);
        return date === undefined ? invalid : extract(date, text);
      },
    { dependencies: Dependency.Runtime },
  );
}

function defineNumber(
  name: string,
  needs: number,
  extract: (date: DateTimeValue, text: string) => number,
): Declaration {
  return defineAccessor(name, needs, 'double', NaN, extract);
}

function defineText(name: string, needs: number, extract: (date: DateTimeValue, text: string) => string): Declaration {
  return defineAccessor(name, needs, 'string', '', extract);
}

/** The point and fraction of the seconds as written, since a DateTimeValue stops at nanoseconds. */
function fractionOf(text: string): string {
  return /\.\d*[1-9]/.exec(text)?.[0] ?? '';
}

function dayOf(date: DateTimeValue): number {
  return epochDay(date.year, date.month, date.day);
}

/** 0 for Monday. */
function weekday(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
function weekInYear(date: DateTimeValue): number {
  const thursday = dayOf(date) - weekday(dayOf(date)) + 3;
  return Math.floor((thursday - epochDay(civilDate(thursday)[0], 1, 1)) / 7) + 1;
}

export const DATE_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`${DATES}date-time() as xs:string`, () => (context) => currentDate(context.runtime).toString(), {
    dependencies: Dependency.Runtime,
  }),
  defineText('date', FULL_DATE, (date) => writeDate(date, AtomicType.Date)),
  defineText('time', Component.Time, (date) => writeDate(date, AtomicType.Time)),
  defineNumber('year', Component.Year, yearOf),
  defineAccessor<Atomic>('leap-year', Component.Year, 'anyAtomicType', new DoubleValue(NaN), (date) =>
    isLeapYear(date.year),
  ),
  defineNumber('month-in-year', Component.Month, (date) => date.month),
  defineText('month-name', Component.Month, (date) => MONTH_NAMES[date.month - 1]),
  defineText('month-abbreviation', Component.Month, (date) => MONTH_NAMES[date.month - 1].slice(0, 3)),
  defineNumber('week-in-year', FULL_DATE, weekInYear),
  defineNumber('week-in-month', FULL_DATE, (date) => Math.ceil((date.day + weekday(dayOf(date) - date.day + 1)) / 7)),
  defineNumber('day-in-year', FULL_DATE, (date) => dayOf(date) - epochDay(date.year, 1, 0)),
  defineNumber('day-in-month', Component.Day, (date) => date.day),
  defineNumber('day-of-week-in-month', FULL_DATE, (date) => Math.ceil(date.day / 7)),
  defineNumber('day-in-week', FULL_DATE, (date) => weekday(dayOf(date) + 1) + 1),
  defineText('day-name', FULL_DATE, (date) => DAY_NAMES[weekday(dayOf(date))]),
  defineText('day-abbreviation', FULL_DATE, (date) => DAY_NAMES[weekday(dayOf(date))].slice(0, 3)),
  defineNumber('hour-in-day', Component.Time, (date) => date.hour),
  defineNumber('minute-in-hour', Component.Time, (date) => date.minute),
  defineNumber('second-in-minute', Component.Time, (date, text) => Number(date.second + fractionOf(text))),
];
