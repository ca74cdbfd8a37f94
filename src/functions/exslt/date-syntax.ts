import type { Runtime } from '../../expr/core/runtime.js';
import { tryCast } from '../../value/atomic/cast.js';
import { Component, componentsOf, DateTimeValue } from '../../value/atomic/date-time.js';
import type { DurationValue } from '../../value/atomic/duration.js';
import { AtomicType } from '../../value/types/atomic-type.js';

// EXSLT has the lexical forms of XML Schema 1.0's first edition: there is no year 0, and a gMonth is --MM--.

export const DATES = 'Q{http://exslt.org/dates-and-times}';

const TYPES = [
  AtomicType.DateTime,
  AtomicType.Date,
  AtomicType.Time,
  AtomicType.GYear,
  AtomicType.GYearMonth,
  AtomicType.GMonthDay,
  AtomicType.GDay,
  AtomicType.GMonth,
];

/** A date or time of whichever type has the text's form, if that type has the components that are needed. */
export function readDate(text: string, needs: number): DateTimeValue | undefined {
  if (/^-?0000|\s|(?:^|T)24:/.test(text)) return undefined;
  const lexical = text
    .replace(/^-(\d{4,})/, (_, year: string) => `-${String(Number(year) - 1).padStart(4, '0')}`)
    .replace(/^(--\d\d)--/, '$1')
    // As in xsltproc, only Z marks a value as being in UTC when it is printed.
    .replace(/[+-]00:00$/, '');
  for (const type of TYPES) {
    const value = (componentsOf(type) & needs) === needs ? tryCast(lexical, type) : undefined;
    if (value !== undefined) return value as DateTimeValue;
  }
  return undefined;
}

export function currentDate({ host, implicitTimezone }: Runtime): DateTimeValue {
  return DateTimeValue.fromEpochMillis(Math.floor(host.now / 1000) * 1000, implicitTimezone);
}

export function yearOf(date: DateTimeValue): number {
  return date.year > 0 ? date.year : date.year - 1;
}

/** A dateTime always gets a timezone. */
export function writeDate(date: DateTimeValue, type: AtomicType): string {
  const text = date.with(type, date.timezone ?? (type === AtomicType.DateTime ? 0 : undefined)).toString();
  if (date.year > 0 || !(componentsOf(type) & Component.Year)) return text;
  return text.replace(/^-?\d+/, `-${String(-yearOf(date)).padStart(4, '0')}`);
}

export function readDuration(text: string): DurationValue | undefined {
  return /\s/.test(text) ? undefined : (tryCast(text, AtomicType.Duration) as DurationValue | undefined);
}

export function writeDuration(duration: DurationValue | undefined): string {
  if (duration === undefined) return '';
  return duration.months === 0 && duration.seconds.sign === 0 ? 'P0D' : duration.toString();
}
