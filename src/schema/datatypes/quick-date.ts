import { civilDate, epochDay } from '../../value/atomic/calendar.js';
import type { DateTimeValue } from '../../value/atomic/date-time.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { ExplicitTimezone, Facets } from '../components/facets.js';
import { BOUND_NAMES } from '../components/facets.js';

/** The days that every year has. */
const DATE = '\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const TIME = '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?';
const ZONE = '(?:Z|[+-](?:0\\d|1[0-3]):[0-5]\\d)';

const FORMS: Readonly<Partial<Record<AtomicType, string>>> = {
  [AtomicType.Date]: DATE,
  [AtomicType.DateTime]: `${DATE}T${TIME}`,
  [AtomicType.DateTimeStamp]: `${DATE}T${TIME}`,
  [AtomicType.Time]: TIME,
};

const ZONES: Readonly<Record<ExplicitTimezone, string>> = { required: ZONE, optional: `${ZONE}?`, prohibited: '' };

/** No times of day and no timezones can change the order of dates that are this many days apart. */
const MARGIN = 3;

/** Accepts the usual dates and times, where they are well within any bounds. Undefined for a type that has no such test. */
export function quickDate(type: AtomicType, facets: Facets): ((text: string) => boolean) | undefined {
  const form = FORMS[type];
  if (form === undefined) return undefined;
  const syntax = new RegExp(`^${form}${ZONES[facets.explicitTimezone?.value ?? 'optional']}$`);
  let test = (text: string): boolean => syntax.test(text);
  for (const name of BOUND_NAMES) {
    const bound = facets[name]?.value as DateTimeValue | undefined;
    if (bound === undefined) continue;
    if (type === AtomicType.Time) return undefined;
    const before = test;
    const isLower = name.startsWith('min');
    const day = dayAfter(bound, isLower ? MARGIN : -MARGIN);
    if (day === undefined) return undefined;
    test = isLower ? (text) => before(text) && text >= day : (text) => before(text) && text < day;
  }
  return test;
}

/** As YYYY-MM-DD, in which form dates have the order of their text; undefined if the year does not fit. */
function dayAfter({ year, month, day }: DateTimeValue, days: number): string | undefined {
  const date = civilDate(epochDay(year, month, day) + days);
  if (date[0] < 0 || date[0] > 9999) return undefined;
  return date.map((part, i) => String(part).padStart(i === 0 ? 4 : 2, '0')).join('-');
}
