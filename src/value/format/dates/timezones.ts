import type { DateTimeValue } from '../../atomic/date-time.js';
import { hasDigit, inFamily, parseDigitPattern } from '../digits.js';
import type { Marker } from './marker.js';

/** Where neither a place nor a date decides, an offset in hours has the name of a standard time that uses it. */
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

/** The components Z and z (F&O 3.1 §9.8.4.6). `zoneName` is the name that the place or the date gives, or '' if it has none. */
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
