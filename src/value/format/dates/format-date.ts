import { XPathError } from '../../../base/error.js';
import type { DateTimeValue } from '../../atomic/date-time.js';
import { findLanguage } from '../numbering/numbering.js';
import { componentWriter } from './components.js';
import { type Marker, parseDatePicture } from './marker.js';
import { hasNames } from './names.js';
import { Place } from './timezones.js';

export type DateKind = 'date' | 'time' | 'dateTime';

export interface DateOptions {
  readonly language: string | undefined;
  /** The key of the calendar's name. */
  readonly calendar: string | undefined;
  readonly place: string | undefined;
}

const MISSING_COMPONENTS: Readonly<Record<DateKind, string>> = { date: 'HhPmsf', time: 'YMDdFWwE', dateTime: '' };
const DESIGNATOR = /^(A[DHMPS]|AME|BE|C[BELS]|[EFJKMTV]E|ISO|KY|[MNORSV]S|S[EH])$/;
/** The range of Date, less a day. */
const LAST_INSTANT = 8.6399e15;

/** Prepares a picture for the date formatting functions (F&O 3.1 §9.8.4). Throws FOFD1340 and FOFD1350. */
export function dateFormatter(kind: DateKind, picture: string, options: DateOptions): (value: DateTimeValue) => string {
  const parts = parseDatePicture(picture);
  const markers = parts.filter((part): part is Marker => typeof part !== 'string');
  const missing = markers.find(({ component }) => MISSING_COMPONENTS[kind].includes(component));
  if (missing !== undefined) {
    throw new XPathError(
      'FOFD1350',
      `the picture "${picture}" asks for [${missing.component}], which an xs:${kind} lacks`,
    );
  }
  const [calendar, calendarNotice] = chooseCalendar(options.calendar ?? 'AD');
  const [language, languageNotice] = chooseLanguage(options.language || 'en', markers);
  const writers = parts.map((part) =>
    typeof part === 'string' ? (): string => part : componentWriter(part, language, calendar),
  );
  const place = options.place === undefined ? undefined : Place.find(options.place);
  const namesZone = markers.some(({ component, token }) => /^z$/i.test(component) && /^n/i.test(token));
  return (value) => {
    const instant = place && value.timezone !== undefined ? value.toEpochMillis(0) : NaN;
    let date = value;
    let zoneName: string | undefined;
    if (place !== undefined && Math.abs(instant) < LAST_INSTANT) {
      date = value.adjustTo(place.offsetAt(instant));
      if (namesZone) zoneName = place.nameAt(instant) ?? '';
    }
    let text = calendarNotice + languageNotice;
    for (const write of writers) text += write(date, zoneName);
    return text;
  };
}

/** The calendar to use, and the notice that is owed if it is not the one asked for. */
function chooseCalendar(key: string): [string, string] {
  if (key === 'AD' || key === 'ISO') return [key, ''];
  if (key.startsWith('Q{') || DESIGNATOR.test(key)) return ['AD', '[Calendar: AD]'];
  throw new XPathError('FOFD1340', `"${key}" is not the designator of a calendar, such as AD or ISO`);
}

function chooseLanguage(tag: string, markers: readonly Marker[]): [string, string] {
  const needsWords = markers.some(({ token, modifier }) => modifier === 'o' || /^w/i.test(token));
  const supported = hasNames(tag) && (!needsWords || findLanguage(tag) !== undefined);
  return supported ? [tag, ''] : ['en', '[Language: en]'];
}
