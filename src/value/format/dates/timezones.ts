import type { DateTimeValue } from '../../atomic/date-time.js';
import { hasDigit, inFamily, parseDigitPattern } from '../digits.js';
import type { Marker } from './marker.js';

/** An IANA timezone, as the host knows it. */
export class Place {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();

  private constructor(private readonly timeZone: string) {}

  /** Undefined for a country code, or a name that the host does not know. */
  static find(name: string): Place | undefined {
    if (name.length <= 2) return undefined;
    try {
      const place = new Place(name);
      place.offsetAt(0);
      return place;
    } catch {
      return undefined;
    }
  }

  /** Minutes east of UTC, at a time in milliseconds since 1970. */
  offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0] = /([-+−])(\d+):(\d+)/.exec(this.say('en', 'longOffset', instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) || 0;
  }

  /** The usual abbreviation. Each variety of English has those of its own part of the world. */
  nameAt(instant: number): string | undefined {
    for (const locale of ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG']) {
      const name = this.say(locale, 'short', instant);
      if (!/\d/.test(name)) return name;
    }
    return undefined;
  }

  private say(locale: string, timeZoneName: 'short' | 'longOffset', instant: number): string {
    let format = this.formats.get(locale);
    if (format === undefined) {
      this.formats.set(locale, (format = new Intl.DateTimeFormat(locale, { timeZone: this.timeZone, timeZoneName })));
    }
    return format.formatToParts(instant).find((part) => part.type === 'timeZoneName')?.value ?? '';
  }
}

/** Where no place decides, an offset in hours has the name of a standard time that uses it. */
const CONVENTIONAL_NAMES: Readonly<Record<number, string | undefined>> = {
  [-10]: 'HST',
  [-9]: 'AKST',
  [-8]: 'PST',
  [-7]: 'MST',
  [-6]: 'CST',
  [-5]: 'EST',
  [-4]: 'AST',
  0: 'GMT',
  1: 'CET',
  2: 'EET',
  5.5: 'IST',
  9: 'JST',
};
/** From -12:00 to +12:00. */
const MILITARY_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

/** The components Z and z (F&O 3.1 §9.8.4.6). `zoneName` is the name that the place gives. */
export function timezoneWriter(marker: Marker): (date: DateTimeValue, zoneName: string | undefined) => string {
  const { token } = marker;
  // Where the width leaves no room for minutes, the default shows them only if they are not zero.
  const numeric = offsetWriter(hasDigit(token) ? token : token === '' && marker.maxWidth < 5 ? '01' : '01:01');
  const prefix = marker.component === 'z' ? 'GMT' : '';
  const isNamed = /^(N|n|Nn)$/.test(token);
  return ({ timezone }, zoneName) => {
    if (timezone === undefined) return token === 'Z' ? 'J' : '';
    let name: string | undefined;
    if (token === 'Z') name = MILITARY_LETTERS[timezone / 60 + 12];
    else if (isNamed) name = zoneName ?? CONVENTIONAL_NAMES[timezone / 60];
    else if (timezone === 0 && marker.modifier === 't') name = 'Z';
    return (token === 'n' ? name?.toLowerCase() : name) || prefix + numeric(timezone);
  };
}

function offsetWriter(token: string): (offset: number) => string {
  const { zero, mandatory, signs, grouping } = parseDigitPattern(token, 'FOFD1340');
  const [[minuteSigns, separator] = [signs > 2 ? 2 : 0, signs > 2 ? '' : ':']] = grouping.separators;
  return (offset) => {
    const size = Math.abs(offset);
    const hours = inFamily(String(Math.floor(size / 60)).padStart(mandatory - minuteSigns, '0'), zero);
    const minutes = inFamily(String(size % 60).padStart(2, '0'), zero);
    return (offset < 0 ? '-' : '+') + hours + (minuteSigns === 0 && size % 60 === 0 ? '' : separator + minutes);
  };
}
