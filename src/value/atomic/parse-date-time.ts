import { trimSpace } from '../../base/characters.js';
import { AtomicType } from '../types/atomic-type.js';
import { daysInMonth, SECONDS_PER_DAY } from './calendar.js';
import { Component, componentsOf, DateTimeValue } from './date-time.js';
import { Decimal } from './decimal.js';

export const MAX_TIMEZONE = 14 * 60;

const SYNTAXES: (RegExp | undefined)[] = [];

/** Every syntax has the same groups: year, month, day, hour, minute, second, fraction and timezone. */
function syntaxOf(has: number): RegExp {
  const dashes = has === Component.Time ? '' : has & Component.Month ? '-' : '--';
  const year = has & Component.Year ? '(-?(?:[1-9]\\d{4,}|\\d{4}))' : `()${dashes}`;
  const month = has & Component.Month ? '-(0[1-9]|1[0-2])' : '()';
  const day = has & Component.Day ? '-(0[1-9]|[12]\\d|3[01])' : '()';
  const clock = '([01]\\d|2[0-4]):([0-5]\\d):([0-5]\\d)(?:\\.(\\d+))?';
  const time = has & Component.Time ? (has === Component.Time ? '' : 'T') + clock : '()()()()';
  return new RegExp(`^${year}${month}${day}${time}(Z|[+-]\\d\\d:[0-5]\\d)?$`);
}

/** A value of a date or time type, or undefined if the text is not one. Digits past nanoseconds are dropped. */
export function parseDateTime(text: string, type: AtomicType): DateTimeValue | undefined {
  const has = componentsOf(type);
  const match = (SYNTAXES[has] ??= syntaxOf(has)).exec(trimSpace(text));
  if (match === null) return undefined;
  const [, year, month, day, hour, minute, second, fraction = '', zone] = match;
  const timezone = zone === undefined ? undefined : timezoneOf(zone);
  if (timezone === undefined ? type === AtomicType.DateTimeStamp : Math.abs(timezone) > MAX_TIMEZONE) return undefined;
  const nanos = fraction === '' ? 0 : +fraction.slice(0, 9).padEnd(9, '0');
  const value = new DateTimeValue(type, +year + 0, +month, +day, +hour % 24, +minute, +second, nanos, timezone);
  if (value.day > daysInMonth(value.year, value.month)) return undefined;
  if (hour !== '24') return value;
  if (+minute + +second + +fraction !== 0) return undefined;
  return value.addSeconds(Decimal.fromInteger(SECONDS_PER_DAY)).with(type, timezone);
}

function timezoneOf(zone: string): number {
  if (zone === 'Z') return 0;
  const minutes = +zone.slice(1, 3) * 60 + +zone.slice(4);
  return zone.startsWith('-') ? 0 - minutes : minutes;
}
