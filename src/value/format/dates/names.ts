/** The names of the values of one component, in full and abbreviated. */
export interface Names {
  readonly full: readonly string[];
  readonly short: readonly string[];
}

/** The components that have names: months from January, days from Monday, am and pm, BC and AD. */
export type NamedComponent = 'M' | 'F' | 'P' | 'E';

const ENGLISH: Readonly<Record<NamedComponent, string>> = {
  M: 'January February March April May June July August September October November December',
  F: 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
  P: 'am pm',
  E: 'BC AD',
};

export function isEnglish(language: string): boolean {
  return /^en(-|$)/i.test(language);
}

/** Whether the host has names for dates in a language. */
export function hasNames(language: string): boolean {
  try {
    return isEnglish(language) || Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;
  } catch {
    // Intl refuses a tag that is malformed.
    return false;
  }
}

/** English needs no Intl, which is slow to start. */
export function namesOf(component: NamedComponent, language: string): Names {
  const english = ENGLISH[component].split(' ');
  if (isEnglish(language)) return { full: english, short: english.map((name) => name.slice(0, 3)) };
  const list = (width: 'long' | 'short'): string[] => {
    const [type, options, instant] = sample(component, width);
    const format = new Intl.DateTimeFormat(language, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    return english.map((name, i) => {
      const part = format.formatToParts(instant(i)).find((each) => each.type === type)?.value ?? name;
      // Where a month is a number and a word, as in Japanese, the part is only the number.
      return /^\d+$/.test(part) ? format.format(instant(i)) : part;
    });
  };
  return { full: list('long'), short: list('short').map((name) => name.replace(/\.$/, '')) };
}

/** The months as they are inflected in a date: Russian has "март" alone, but "8 марта". */
export function monthsBesideDay(language: string): Names {
  const alone = namesOf('M', language);
  if (isEnglish(language)) return alone;
  const list = (names: readonly string[], month: 'long' | 'short'): string[] => {
    const format = dayAndMonth(language, month);
    return names.map((name, i) => {
      const part = format.formatToParts(Date.UTC(2001, i)).find((each) => each.type === 'month')?.value ?? name;
      // A preposition, as in the Catalan "de març", is for the picture to supply.
      const inflected = part.replace(/^(de |d’)|\.$/g, '');
      return /^\p{Nd}+$/u.test(inflected) ? name : inflected;
    });
  };
  return { full: list(alone.full, 'long'), short: list(alone.short, 'short') };
}

/** The full stop with which a language makes the number of a day ordinal, or '' if it writes the number alone. */
export function ordinalMark(language: string): string {
  const parts = dayAndMonth(language, 'long').formatToParts(0);
  return parts[parts.findIndex((part) => part.type === 'day') + 1]?.value.startsWith('.') ? '.' : '';
}

function dayAndMonth(language: string, month: 'long' | 'short'): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(language, { day: 'numeric', month, calendar: 'gregory', timeZone: 'UTC' });
}

type Sample = [part: string, options: Intl.DateTimeFormatOptions, instant: (index: number) => number];

/** How to make Intl say the names of a component. */
function sample(component: NamedComponent, width: 'long' | 'short'): Sample {
  switch (component) {
    case 'M':
      return ['month', { month: width }, (i): number => Date.UTC(2001, i)];
    case 'F':
      return ['weekday', { weekday: width }, (i): number => Date.UTC(2001, 0, 1 + i)];
    case 'P':
      return ['dayPeriod', { hour: 'numeric', hour12: true }, (i): number => Date.UTC(2001, 0, 1, 9 + 12 * i)];
    case 'E':
      return ['era', { era: 'short' }, (i): number => Date.UTC(i === 0 ? -2001 : 2001, 0)];
  }
}
