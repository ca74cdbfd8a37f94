import type { DateTimeValue } from '../../atomic/date-time.js';
import { hasDigit, parseDigitPattern, PLAIN_DIGITS, writeFraction } from '../digits.js';
import { decimalNumbering, findLanguage, namedNumbering, type NumberingOptions } from '../numbering/numbering.js';
import { INTEGER_COMPONENTS } from './fields.js';
import { type Marker, padToWidth } from './marker.js';
import { monthsBesideDay, type Names, namesOf, ordinalMark } from './names.js';
import { timezoneWriter } from './timezones.js';

export type ComponentWriter = (date: DateTimeValue, zoneName: string | undefined) => string;

const BY_NAME = /^(N|n|Nn)$/;

/** What writes one variable marker, in a supported language and calendar. */
export function componentWriter(
  marker: Marker,
  language: string,
  calendar: string,
  isBesideDay: boolean,
): ComponentWriter {
  const { component, token } = marker;
  switch (component) {
    case 'Z':
    case 'z': {
      const write = timezoneWriter(marker);
      return (date, zoneName) => padToWidth(write(date, zoneName), marker);
    }
    case 'f':
      return fractionWriter(marker);
    case 'C':
      return () => presentName(calendar, calendar, marker);
    case 'E':
      if (calendar === 'ISO') return (date) => (date.year < 0 ? '-' : '');
      return nameWriter(namesOf('E', language), marker, (date) => (date.year > 0 ? 1 : 0));
    case 'P':
      return nameWriter(namesOf('P', language), marker, (date) => (date.hour < 12 ? 0 : 1));
  }
  const valueOf = INTEGER_COMPONENTS[component];
  const numeric = integerWriter(marker, language);
  if ((component === 'F' && numeric === undefined) || (component === 'M' && BY_NAME.test(token))) {
    const names = component === 'M' && isBesideDay ? monthsBesideDay(language) : namesOf(component, language);
    return nameWriter(names, marker, (date) => valueOf(date) - 1);
  }
  const write = numeric ?? integerWriter({ ...marker, token: 'ms'.includes(component) ? '01' : '1' }, language);
  return (date) => (write as (n: number) => string)(valueOf(date));
}

/** Undefined if the token is no supported numbering (F&O 3.1 §9.8.4.3 and §9.8.4.4). */
function integerWriter(marker: Marker, language: string): ((n: number) => string) | undefined {
  const { token, modifier, minWidth, maxWidth } = marker;
  const isWords = /^(w|W|Ww)$/.test(token);
  // Digits suit a date in another language better than English words and endings do.
  const lacksWords = (isWords || modifier === 'o') && findLanguage(language) === undefined;
  const mark = lacksWords && modifier === 'o' ? ordinalMark(language) : '';
  const options: NumberingOptions = {
    language,
    ordinal: modifier === 'o' && !lacksWords ? '' : undefined,
    traditional: modifier === 't',
  };
  const isDecimal = hasDigit(token);
  const pattern = isDecimal ? parseDigitPattern(token, 'FOFD1340') : PLAIN_DIGITS;
  const decimal = decimalNumbering({ ...pattern, mandatory: Math.max(pattern.mandatory, minWidth) }, options);
  const numbering = isDecimal || (isWords && lacksWords) ? decimal : namedNumbering(token, options, decimal);
  if (numbering === undefined) return undefined;
  const yearDigits = maxWidth === Infinity && pattern.signs > 1 ? pattern.signs : maxWidth;
  const modulus = marker.component === 'Y' ? 10 ** yearDigits : Infinity;
  return (n) => padToWidth(numbering(n % modulus) + mark, marker);
}

function nameWriter({ full, short }: Names, marker: Marker, indexOf: (date: DateTimeValue) => number): ComponentWriter {
  // For am and pm a width only chooses among the forms, and pads none.
  const presented = marker.component === 'P' ? { ...marker, minWidth: 1 } : marker;
  const names = full.map((name, i) => presentName(name, short[i], presented));
  return (date) => names[indexOf(date)];
}

function presentName(full: string, short: string, marker: Marker): string {
  const { token, minWidth, maxWidth } = marker;
  const useShort = full.length > maxWidth && short.length >= minWidth;
  const characters = Array.from(useShort ? short : full).slice(0, maxWidth);
  const name = characters.join('');
  if (token === 'Nn') return padToWidth(characters[0].toUpperCase() + characters.slice(1).join(''), marker);
  // An era or a calendar is an abbreviation, and keeps its capitals unless lower case is asked for.
  const keepsCase = token !== 'n' && 'EC'.includes(marker.component);
  return padToWidth(token === 'N' ? name.toUpperCase() : keepsCase ? name : name.toLowerCase(), marker);
}

/** F&O 3.1 §9.8.4.5. */
function fractionWriter({ token, hasWidth, minWidth, maxWidth }: Marker): ComponentWriter {
  const { zero, mandatory, signs, grouping } = hasDigit(token)
    ? parseDigitPattern(token, 'FOFD1340', true)
    : PLAIN_DIGITS;
  const least = Math.max(mandatory, minWidth);
  const most = hasWidth || signs === 1 ? Math.max(signs, least, maxWidth) : signs;
  return (date) => {
    const digits = String(date.nanosecond).padStart(9, '0').slice(0, most).replace(/0+$/, '');
    return writeFraction(digits.padEnd(least, '0'), zero, grouping);
  };
}
