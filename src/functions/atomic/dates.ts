import { XPathError } from '../../base/error.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DurationValue } from '../../value/atomic/duration.js';
import { MAX_TIMEZONE } from '../../value/atomic/parse-date-time.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, define, definePrepared, type Traits } from '../define.js';

const RUNTIME: Traits = { dependencies: Dependency.Runtime };
const INSTANTS = ['dateTime', 'date', 'time'];

/** Declares fn:COMPONENT-from-TYPE for some types. */
function defineComponent<T>(
  component: string,
  types: readonly string[],
  result: string,
  extract: (value: T) => Atomic | undefined,
): Declaration[] {
  return types.map((type) =>
    define(`fn:${component}-from-${type}($arg as xs:${type}?) as xs:${result}?`, (value?: T) =>
      value === undefined ? undefined : extract(value),
    ),
  );
}

function defineCurrent(name: string, result: string, type: AtomicType): Declaration {
  return definePrepared(
    `fn:current-${name}() as xs:${result}`,
    () =>
      ({ runtime: { host, implicitTimezone } }) =>
        DateTimeValue.fromEpochMillis(host.now, implicitTimezone).with(type, implicitTimezone),
    RUNTIME,
  );
}

function defineAdjust(type: string): Declaration[] {
  const start = `fn:adjust-${type}-to-timezone($arg as xs:${type}?`;
  return [
    definePrepared(
      `${start}) as xs:${type}?`,
      () => (context, value?: DateTimeValue) => value?.adjustTo(context.runtime.implicitTimezone),
      RUNTIME,
    ),
    define(
      `${start}, $timezone as xs:dayTimeDuration?) as xs:${type}?`,
      (value?: DateTimeValue, zone?: DurationValue) => value?.adjustTo(zone && timezoneOf(zone)),
    ),
  ];
}

function timezoneOf(duration: DurationValue): number {
  const minutes = duration.seconds.divide(Decimal.fromInteger(60));
  if (minutes.scale === 0 && Math.abs(minutes.toNumber()) <= MAX_TIMEZONE) return minutes.toNumber();
  throw new XPathError('FODT0003', `a timezone is whole minutes from -PT14H to PT14H, but got ${duration.toString()}`);
}

function combine(date: DateTimeValue | undefined, time: DateTimeValue | undefined): DateTimeValue | undefined {
  if (date === undefined || time === undefined) return undefined;
  const timezone = date.timezone ?? time.timezone;
  if (timezone !== (time.timezone ?? timezone)) {
    throw new XPathError('FORG0008', `the date ${date.toString()} and the time ${time.toString()} differ in timezone`);
  }
  const { hour, minute, second, nanosecond } = time;
  return new DateTimeValue(
    AtomicType.DateTime,
    date.year,
    date.month,
    date.day,
    hour,
    minute,
    second,
    nanosecond,
    timezone,
  );
}

export const DATE_TIME_FUNCTIONS: readonly Declaration[] = [
  ...(['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const).flatMap((name) =>
    defineComponent(
      name,
      ['duration'],
      name === 'seconds' ? 'decimal' : 'integer',
      (value: DurationValue) => value.components()[name],
    ),
  ),
  ...(['year', 'month', 'day'] as const).flatMap((name) =>
    defineComponent(name, ['dateTime', 'date'], 'integer', (value: DateTimeValue) => value[name]),
  ),
  ...(['hour', 'minute'] as const).flatMap((name) =>
    defineComponent(`${name}s`, ['dateTime', 'time'], 'integer', (value: DateTimeValue) => value[name]),
  ),
  ...defineComponent('seconds', ['dateTime', 'time'], 'decimal', (value: DateTimeValue) => value.seconds),
  ...defineComponent('timezone', INSTANTS, 'dayTimeDuration', ({ timezone }: DateTimeValue) =>
    timezone === undefined ? undefined : DurationValue.ofMinutes(timezone),
  ),
  ...INSTANTS.flatMap(defineAdjust),
  define('fn:dateTime($arg1 as xs:date?, $arg2 as xs:time?) as xs:dateTime?', combine),
  defineCurrent('dateTime', 'dateTimeStamp', AtomicType.DateTimeStamp),
  defineCurrent('date', 'date', AtomicType.Date),
  defineCurrent('time', 'time', AtomicType.Time),
  definePrepared(
    'fn:implicit-timezone() as xs:dayTimeDuration',
    () => (context) => DurationValue.ofMinutes(context.runtime.implicitTimezone),
    RUNTIME,
  ),
];
