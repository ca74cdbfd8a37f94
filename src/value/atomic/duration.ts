import { trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { AtomicType } from '../types/atomic-type.js';
import { BoxedAtomic, type Integer } from './atomic.js';
import { SECONDS_PER_DAY } from './calendar.js';
import { Decimal } from './decimal.js';
import { addIntegers, divideIntegers, integerOfDigits, integerRemainder, multiplyIntegers } from './integer.js';

export const MAX_SECONDS: number = 2 ** 63;

const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function isDurationType(type: AtomicType): boolean {
  return type >= AtomicType.Duration && type <= AtomicType.DayTimeDuration;
}

/** The normalized components of a duration. All have its sign. */
export interface DurationComponents {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

/** A value of any of the three duration types: a number of months and a number of seconds, of the same sign. */
export class DurationValue extends BoxedAtomic {
  constructor(
    readonly type: AtomicType,
    readonly months: number,
    readonly seconds: Decimal,
  ) {
    super();
    if (!Number.isSafeInteger(months) || Math.abs(seconds.toNumber()) > MAX_SECONDS) throw durationOverflow();
  }

  static ofMonths(months: number): DurationValue {
    return new DurationValue(AtomicType.YearMonthDuration, months + 0, Decimal.fromInteger(0));
  }

  static ofSeconds(seconds: Decimal): DurationValue {
    return new DurationValue(AtomicType.DayTimeDuration, 0, seconds);
  }

  /** A timezone as the functions give it. */
  static ofMinutes(minutes: number): DurationValue {
    return DurationValue.ofSeconds(Decimal.fromInteger(minutes * 60 + 0));
  }

  static parse(text: string, type: AtomicType): DurationValue | undefined {
    const match = DURATION.exec(trimSpace(text));
    if (match === null) return undefined;
    const [, minus, years, months, days, hours, minutes, seconds] = match;
    if (type === AtomicType.DayTimeDuration && (years ?? months) !== undefined) return undefined;
    if (type === AtomicType.YearMonthDuration && (days ?? hours ?? minutes ?? seconds) !== undefined) return undefined;
    const inSeconds = (digits: string | undefined, unit: number): Integer =>
      multiplyIntegers(integerOfDigits(digits ?? ''), unit);
    const whole = addIntegers(
      addIntegers(inSeconds(days, SECONDS_PER_DAY), inSeconds(hours, 3600)),
      inSeconds(minutes, 60),
    );
    const total = Decimal.fromInteger(whole).add(Decimal.parse(seconds ?? '0') as Decimal);
    const duration = new DurationValue(type, Number(years ?? 0) * 12 + Number(months ?? 0), total);
    return minus === '' ? duration : duration.negate();
  }

  negate(): DurationValue {
    return new DurationValue(this.type, 0 - this.months, this.seconds.negate());
  }

  /** The part that a duration type can hold. */
  as(type: AtomicType): DurationValue {
    if (type === AtomicType.YearMonthDuration) return DurationValue.ofMonths(this.months);
    return new DurationValue(type, type === AtomicType.Duration ? this.months : 0, this.seconds);
  }

  /** By months and then seconds, which is the order of each of the two subtypes. */
  compare(other: DurationValue): number {
    return this.months - other.months || this.seconds.compare(other.seconds);
  }

  components(): DurationComponents {
    const whole = this.seconds.truncate();
    const time = Number(integerRemainder(whole, SECONDS_PER_DAY));
    return {
      years: Math.trunc(this.months / 12) + 0,
      months: (this.months % 12) + 0,
      days: Number(divideIntegers(whole, SECONDS_PER_DAY)),
      hours: Math.trunc(time / 3600) + 0,
      minutes: Math.trunc((time % 3600) / 60) + 0,
      seconds: this.seconds.remainder(Decimal.fromInteger(60)),
    };
  }

  toString(): string {
    if (this.months < 0 || this.seconds.sign < 0) return `-${this.negate().toString()}`;
    const { years, months, days, hours, minutes, seconds } = this.components();
    const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
    const time = part(hours, 'H') + part(minutes, 'M') + part(seconds, 'S');
    if (time !== '') return `P${date}T${time}`;
    return date !== '' ? `P${date}` : this.type === AtomicType.YearMonthDuration ? 'P0M' : 'PT0S';
  }
}

function part(amount: number | Decimal, designator: string): string {
  const text = amount.toString();
  return text === '0' ? '' : text + designator;
}

export function durationOverflow(): XPathError {
  return new XPathError('FODT0002', 'the duration is outside the supported range, of 2^53 months and 2^63 seconds');
}
