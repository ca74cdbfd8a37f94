import { DateTimeValue } from './atomic/date-time.js';
import { parseDateTime } from './atomic/parse-date-time.js';
import { type Equality, type Hash, isUntypedText, textHash } from './hash-index.js';
import { AtomicType } from './types/atomic-type.js';

/** @param castsUntyped whether an untyped value that meets a date or time is taken as one */
export function dateEqualities(castsUntyped: boolean): Equality[] {
  const all: Equality[] = [];
  for (const type of [AtomicType.Date, AtomicType.DateTime, AtomicType.Time]) {
    for (const isZoned of [false, true]) {
      const [typed, cast] = [dateHash(type, isZoned, false), dateHash(type, isZoned, castsUntyped)];
      all.push([typed, cast], [cast, typed]);
    }
  }
  return all;
}

/** Dates that all have a timezone, or that all lack one, compare alike whatever the implicit timezone is. */
function dateHash(type: AtomicType, isZoned: boolean, castsUntyped: boolean): Hash {
  return (item) => {
    const date = castsUntyped && isUntypedText(item) ? parseDateTime(textHash(item) as string, type) : item;
    return date instanceof DateTimeValue && date.primitive === type && (date.timezone !== undefined) === isZoned
      ? `${date.epochMinutes(0)} ${date.nanosOfMinute}`
      : undefined;
  };
}
