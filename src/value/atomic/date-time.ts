import { XPathError } from '../../base/error.js';
import { AtomicType } from '../types/atomic-type.js';
import { BoxedAtomic } from './atomic.js';
import { civilDate, daysInMonth, epochDay, MINUTES_PER_DAY } from './calendar.js';
import { Decimal } from './decimal.js';

const MAX_YEAR = 999_999_999;

/** The components that a type has: a set of bits. */
export enum Component {
  Year = 1,
  Month = 2,
  Day = 4,
  Time = 8,
}

/** In the order of AtomicType, from xs:dateTime. */
const COMPONENTS: readonly number[] = [15, 15, 7, 8, 3, 1, 6, 4, 2];

export function isDateTimeType(type: AtomicType): boolean {
  return type >= AtomicType.DateTime && type <= AtomicType.GMonth;
}

export function componentsOf(type: AtomicType): number {
  return COMPONENTS[type - AtomicType.DateTime];
}

/**
 * A value of any date or time type, in local time. The constructor replaces the components that the type lacks by
 * those of the reference date on which F&O §9.4 compares such values.
 */
export class DateTimeValue extends BoxedAtomic {
  constructor(
    readonly type: AtomicType,
    readonly year: number,
    readonly month: number,
    readonly day: number,
    readonly hour: number,
    readonly minute: number,
    readonly second: number,
    readonly nanosecond: number,
    /** Minutes east of UTC. */
    readonly timezone: number | undefined,
  ) {
    super();
    const has = componentsOf(type);
    if (!(has & Component.Year)) this.year = 1972;
    if (!(has & Component.Month)) this.month = has & Component.Year ? 1 : 12;
    if (!(has & Component.Day)) this.day = has & Component.Time ? 31 : 1;
    if (!(has & Component.Time)) this.hour = this.minute = this.second = this.nanosecond = 0;
    if (!(Math.abs(this.year) <= MAX_YEAR)) {
      throw new XPathError('FODT0001', `the year is outside the supported range, -${MAX_YEAR} to ${MAX_YEAR}`);
    }
  }

  /** The xs:dateTime of an instant, in a timezone. */
  static fromEpochMillis(millis: number, timezone: number): DateTimeValue {
    const minutes = Math.floor(millis / 60000);
    const nanos = Math.floor(millis - minutes * 60000) * 1e6;
    return DateTimeValue.fromLocal(AtomicType.DateTime, minutes + timezone, nanos, timezone);
  }

  /** From local minutes since 1970, and nanoseconds within the minute. */
  private static fromLocal(type: AtomicType, minutes: number, nanos: number, tz: number | undefined): DateTimeValue {
    const days = Math.floor(minutes / MINUTES_PER_DAY);
    const time = minutes - days * MINUTES_PER_DAY;
    const [year, month, day] = civilDate(days);
    const hour = Math.floor(time / 60);
    return new DateTimeValue(type, year, month, day, hour, time % 60, Math.floor(nanos / 1e9), nanos % 1e9, tz);
  }

  /** The seconds, with their fraction. */
  get seconds(): Decimal {
    return Decimal.of(this.nanosOfMinute, 9);
  }

  get nanosOfMinute(): number {
    return this.second * 1e9 + this.nanosecond;
  }

  private get localMinutes(): number {
    return epochDay(this.year, this.month, this.day) * MINUTES_PER_DAY + this.hour * 60 + this.minute;
  }

  /** Whole minutes from 1970 in UTC to the starting instant. */
  epochMinutes(implicitTimezone: number): number {
    return this.localMinutes - (this.timezone ?? implicitTimezone);
  }

  toEpochMillis(implicitTimezone: number): number {
    return this.epochMinutes(implicitTimezone) * 60000 + Math.floor(this.nanosOfMinute / 1e6);
  }

  compare(other: DateTimeValue, implicitTimezone: number): number {
    const minutes = this.epochMinutes(implicitTimezone) - other.epochMinutes(implicitTimezone);
    return minutes || this.nanosOfMinute - other.nanosOfMinute;
  }

  /** The seconds from another instant to this one. */
  secondsSince(other: DateTimeValue, implicitTimezone: number): Decimal {
    const minutes = Decimal.fromInteger(this.epochMinutes(implicitTimezone) - other.epochMinutes(implicitTimezone));
    return minutes.multiply(Decimal.fromInteger(60)).add(Decimal.of(this.nanosOfMinute - other.nanosOfMinute, 9));
  }

  /** The same local components, under another type or timezone. */
  with(type: AtomicType, timezone: number | undefined): DateTimeValue {
    const { year, month, day, hour, minute, second, nanosecond } = this;
    return new DateTimeValue(type, year, month, day, hour, minute, second, nanosecond, timezone);
  }

  /** As fn:adjust-dateTime-to-timezone. */
  adjustTo(timezone: number | undefined): DateTimeValue {
    if (timezone === undefined || this.timezone === undefined) return this.with(this.primitive, timezone);
    const minutes = this.localMinutes - this.timezone + timezone;
    return DateTimeValue.fromLocal(this.primitive, minutes, this.nanosOfMinute, timezone);
  }

  /** A day that the new month lacks becomes its last. */
  addMonths(months: number): DateTimeValue {
    const total = this.year * 12 + this.month - 1 + months;
    const year = Math.floor(total / 12);
    const month = total - year * 12 + 1;
    const day = Math.min(this.day, daysInMonth(year, month));
    const { hour, minute, second, nanosecond, timezone } = this;
    return new DateTimeValue(this.primitive, year, month, day, hour, minute, second, nanosecond, timezone);
  }

  addSeconds(seconds: Decimal): DateTimeValue {
    const minute = Decimal.fromInteger(60);
    if (this.type === AtomicType.Time) seconds = seconds.remainder(Decimal.fromInteger(MINUTES_PER_DAY * 60));
    const rest = seconds.remainder(minute);
    const nanos = this.nanosOfMinute + Number(Decimal.of(rest.coefficient, rest.scale - 9).truncate());
    const carry = Math.floor(nanos / 60e9);
    const minutes = this.localMinutes + Number(seconds.integerDivide(minute)) + carry;
    return DateTimeValue.fromLocal(this.primitive, minutes, nanos - carry * 60e9, this.timezone);
  }

  get primitive(): AtomicType {
    return this.type === AtomicType.DateTimeStamp ? AtomicType.DateTime : this.type;
  }

  toString(): string {
    const has = componentsOf(this.type);
    let text = '';
    if (has & Component.Year) text = (this.year < 0 ? '-' : '') + pad(Math.abs(this.year), 4);
    else if (has !== Component.Time) text = has & Component.Month ? '-' : '--';
    if (has & Component.Month) text += `-${pad(this.month)}`;
    if (has & Component.Day) text += `-${pad(this.day)}`;
    if (has & Component.Time) {
      text += `${text === '' ? '' : 'T'}${pad(this.hour)}:${pad(this.minute)}:${pad(this.second)}`;
      if (this.nanosecond !== 0) text += `.${pad(this.nanosecond, 9).replace(/0+$/, '')}`;
    }
    return text + timezoneToString(this.timezone);
  }
}

function timezoneToString(timezone: number | undefined): string {
  if (timezone === undefined) return '';
  const size = Math.abs(timezone);
  return size === 0 ? 'Z' : `${timezone < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}`;
}

function pad(n: number, width: number = 2): string {
  return String(n).padStart(width, '0');
}
