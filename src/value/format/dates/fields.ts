/** The components of a date or time, in the proleptic Gregorian calendar. */
export interface DateFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** Minutes east of UTC. */
  readonly timezone: number | undefined;
}

const DAY = 86_400_000;

/** Midnight of a day near the date, in a year that has the same calendar and that Date can hold. */
function equivalentDay({ year, month, day }: DateFields, days: number = 0): Date {
  return new Date(Date.UTC(2000 + (year % 400), month - 1, day + days));
}

function ordinalDay(date: Date): number {
  return (date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 0)) / DAY;
}

/** From 1 for Monday. */
function dayOfWeek(date: DateFields): number {
  return equivalentDay(date).getUTCDay() || 7;
}

/** In ISO 8601, a week belongs to the year and the month of its Thursday. */
function thursdayOfWeek(date: DateFields): Date {
  return equivalentDay(date, 4 - dayOfWeek(date));
}

/** The components that have an integer value, by specifier. */
export const INTEGER_COMPONENTS: Readonly<Record<string, (date: DateFields) => number>> = {
  Y: (date) => Math.abs(date.year),
  M: (date) => date.month,
  D: (date) => date.day,
  d: (date) => ordinalDay(equivalentDay(date)),
  F: dayOfWeek,
  W: (date) => Math.ceil(ordinalDay(thursdayOfWeek(date)) / 7),
  w: (date) => Math.ceil(thursdayOfWeek(date).getUTCDate() / 7),
  H: (date) => date.hour,
  h: (date) => date.hour % 12 || 12,
  m: (date) => date.minute,
  s: (date) => date.second,
};
