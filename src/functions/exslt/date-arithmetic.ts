import { Dependency } from '../../expr/core/properties.js';
import { Component, componentsOf, DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DurationValue, MAX_SECONDS } from '../../value/atomic/duration.js';
import { stringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, define, definePrepared, type Traits } from '../define.js';
import { ABSORBS } from '../traits.js';
import { currentDate, DATES, readDate, readDuration, writeDate, writeDuration } from './date-syntax.js';

const RUNTIME: Traits = { dependencies: Dependency.Runtime };

/** The types that have a year, from the least precise. */
const PRECISIONS = [AtomicType.GYear, AtomicType.GYearMonth, AtomicType.Date, AtomicType.DateTime];

/** The result keeps the form of the date, unless it needs a more precise one. */
function add(dateText: string = '', durationText: string = ''): string {
  const date = readDate(dateText, Component.Year);
  const duration = readDuration(durationText);
  if (date === undefined || duration === undefined) return '';
  const sum = date.with(AtomicType.DateTime, date.timezone).addMonths(duration.months).addSeconds(duration.seconds);
  const needed = sum.hour + sum.minute + sum.nanosOfMinute > 0 ? 3 : sum.day > 1 ? 2 : sum.month > 1 ? 1 : 0;
  return writeDate(sum, PRECISIONS[Math.max(needed, PRECISIONS.indexOf(date.type))]);
}

/** Both dates are cut to the form of the less precise. */
function difference(startText: string = '', endText: string = ''): string {
  const dates = [readDate(startText, Component.Year), readDate(endText, Component.Year)].filter(
    (date) => date !== undefined,
  );
  if (dates.length < 2) return '';
  const type = PRECISIONS[Math.min(...dates.map((date) => PRECISIONS.indexOf(date.type)))];
  const [start, end] = dates.map((date) => date.with(type, date.timezone));
  if (componentsOf(type) & Component.Day) return writeDuration(DurationValue.ofSeconds(end.secondsSince(start, 0)));
  return writeDuration(DurationValue.ofMonths((end.year - start.year) * 12 + end.month - start.month));
}

/** Empty if a duration is invalid, or if a running total has months and seconds of opposite signs. */
function sum(texts: readonly string[]): string {
  let total: DurationValue | undefined;
  for (const text of texts) {
    const duration = readDuration(text);
    if (duration === undefined) return '';
    const months = duration.months + (total?.months ?? 0);
    const seconds = total?.seconds.add(duration.seconds) ?? duration.seconds;
    if (months * seconds.sign < 0) return '';
    total = new DurationValue(AtomicType.Duration, months, seconds);
  }
  return writeDuration(total);
}

function secondsSinceEpoch(date: DateTimeValue): number {
  return date.secondsSince(DateTimeValue.fromEpochMillis(0, 0), 0).toNumber();
}

function secondsOf(text: string): number {
  const date = readDate(text, Component.Year);
  if (date !== undefined) return secondsSinceEpoch(date);
  const duration = readDuration(text);
  return duration?.months === 0 ? duration.seconds.toNumber() : NaN;
}

function durationOf(seconds: number): string {
  if (!(Math.abs(seconds) < MAX_SECONDS)) return '';
  return writeDuration(DurationValue.ofSeconds(Decimal.shortest(seconds).round(9, 'half-even')));
}

export const DATE_ARITHMETIC_FUNCTIONS: readonly Declaration[] = [
  define(`${DATES}add($date as xs:string?, $duration as xs:string?) as xs:string`, add),
  define(`${DATES}difference($start as xs:string?, $end as xs:string?) as xs:string`, difference),
  define(
    `${DATES}add-duration($first as xs:string?, $second as xs:string?) as xs:string`,
    (a: string = '', b: string = '') => sum([a, b]),
  ),
  define(
    `${DATES}sum($durations as item()*) as xs:string`,
    (items: readonly Item[]) => sum(items.map(stringOf)),
    ABSORBS,
  ),
  define(`${DATES}seconds($date-or-duration as xs:string?) as xs:double`, (text: string = '') => secondsOf(text)),
  define(`${DATES}duration($seconds as xs:double) as xs:string`, durationOf),
  definePrepared(
    `${DATES}seconds() as xs:double`,
    () => (context) => secondsSinceEpoch(currentDate(context.runtime)),
    RUNTIME,
  ),
  definePrepared(
    `${DATES}duration() as xs:string`,
    () => (context) => durationOf(secondsSinceEpoch(currentDate(context.runtime))),
    RUNTIME,
  ),
];
