import { normalizeSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { DateTimeValue } from '../../value/atomic/date-time.js';
import { parseDateTime } from '../../value/atomic/parse-date-time.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, define } from '../define.js';

const MONTHS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
/** Each name of a timezone with its hours west of UTC. */
const ZONES: Readonly<Record<string, number>> = { est: 5, edt: 4, cst: 6, cdt: 5, mst: 7, mdt: 6, pst: 8, pdt: 7 };

let syntaxes: readonly RegExp[] | undefined;

/** The two forms of F&O §9.9.1, for text in lower case with its whitespace normalized. */
function buildSyntaxes(): RegExp[] {
  const dayName = '(?:(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? )?';
  const separator = '(?: | ?- ?)';
  const day = '(?<day>\\d\\d?)';
  const month = `(?<month>${MONTHS})`;
  const year = '(?<year>\\d\\d|\\d{4})';
  const name = 'utc?|gmt|[ecmp][sd]t';
  const offset = `(?<sign>[+-])(?<zoneHour>\\d\\d??):?(?<zoneMinute>\\d\\d)?(?: ?\\( ?(?:${name}) ?\\))?`;
  const time = `(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?(?: ?(?:(?<zone>${name})|${offset}))?`;
  return [`${day}${separator}${month}${separator}${year} ${time}`, `${month}${separator}${day} ${time} ${year}`].map(
    (form) => new RegExp(`^${dayName}${form}$`),
  );
}

function parseIetfDate(text: string): DateTimeValue {
  const normal = normalizeSpace(text).toLowerCase();
  const parts = (syntaxes ??= buildSyntaxes()).map((syntax) => syntax.exec(normal)?.groups).find(Boolean);
  const value = parts && parseDateTime(toLexical(parts), AtomicType.DateTime);
  if (value !== undefined) return value;
  throw new XPathError('FORG0010', `"${text}" is not a valid date in a form like "Wed, 06 Jun 1994 07:29:35 GMT"`);
}

function toLexical(parts: Record<string, string>): string {
  const { year, month, day, hour, minute, second = '00', zone, sign, zoneHour, zoneMinute = '00' } = parts;
  const pad = (digits: string | number): string => String(digits).padStart(2, '0');
  const timezone = sign === undefined ? `-${pad(ZONES[zone] ?? 0)}:00` : `${sign}${pad(zoneHour)}:${zoneMinute}`;
  const date = `${year.padStart(4, '19')}-${pad(MONTHS.indexOf(month) / 4 + 1)}-${pad(day)}`;
  return `${date}T${pad(hour)}:${minute}:${second}${timezone}`;
}

export const IETF_DATE_FUNCTIONS: readonly Declaration[] = [
  define('fn:parse-ietf-date($value as xs:string?) as xs:dateTime?', (text?: string) =>
    text === undefined ? undefined : parseIetfDate(text),
  ),
];
