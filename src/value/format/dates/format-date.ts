import { XPathError } from '../../../base/error.js';
import type { DateTimeValue } from '../../atomic/date-time.js';
import { componentWriter } from './components.js';
import { type Marker, parseDatePicture } from './marker.js';
import { hasNames } from './names.js';
import { nameOfOffset, Zone, zonesOfCountry } from './places.js';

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
/** A time has no date, so its offset is sought in a country's winter and summer. */
const SEASONS = [Date.UTC(2025, 0, 15), Date.UTC(2025, 6, 15)];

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
  const [language, languageNotice] = chooseLanguage(options.language || 'en');
  const writers = parts.map((part) => {
    if (typeof part === 'string') return (): string => part;
    const index = markers.indexOf(part);
    const isBesideDay = markers[index - 1]?.component === 'D' || markers[index + 1]?.component === 'D';
    return componentWriter(part, language, calendar, isBesideDay);
  });
  const { place = '' } = options;
  const zone = Zone.find(place);
  const namesZone = markers.some(({ component, token }) => /^z$/i.test(component) && /^n/i.test(token));
  const country = namesZone ? zonesOfCountry(place) : [];
  return (value) => {
    const { timezone } = value;
    let date = value;
    let zoneName: string | undefined;
    const instant = (zone !== undefined || namesZone) && timezone !== undefined ? value.toEpochMillis(0) : NaN;
    if (timezone !== undefined && Math.abs(instant) < LAST_INSTANT) {
      if (zone !== undefined) {
        date = value.adjustTo(zone.offsetAt(instant));
        if (namesZone) zoneName = zone.nameAt(instant) ?? '';
      } else if (kind === 'time') zoneName = nameOfOffset(timezone, SEASONS, country);
      else zoneName = nameOfOffset(timezone, [instant], country) ?? nameOfOffset(timezone, [instant]);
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

function chooseLanguage(tag: string): [string, string] {
  return hasNames(tag) ? [tag, ''] : ['en', '[Language: en]'];
}
