/** Each of these has abbreviations for the timezones of its own part of the world, and offsets for the rest. */
const ABBREVIATING_LOCALES = 'en-US en-GB en-AU en-IN en-CA en-ZA en-SG en-IE en-HK ja pt-BR es-AR id'.split(' ');

/** The zones whose names come first for an offset, within a country or where none decides. */
const PRINCIPAL_ZONES = `America/New_York America/Chicago America/Denver America/Los_Angeles America/Anchorage
  Pacific/Honolulu America/Halifax Europe/London Europe/Paris Europe/Athens Australia/Sydney`.split(/\s+/);

/** Engines have either form, and older ones neither. */
interface LocaleWithZones {
  readonly timeZones?: readonly string[];
  getTimeZones?(): readonly string[] | undefined;
}

/** Those that a country or PRINCIPAL_ZONES named, which are few and slow to make. */
const listedZones = new Map<string, Zone | undefined>();

/** An IANA timezone, as the host knows it. An instant is a time in milliseconds since 1970. */
export class Zone {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();

  private constructor(private readonly timeZone: string) {}

  /** Undefined for a country code, or a name that the host does not know. */
  static find(name: string): Zone | undefined {
    if (name.length <= 2) return undefined;
    try {
      const zone = new Zone(name);
      zone.offsetAt(0);
      return zone;
    } catch {
      return undefined;
    }
  }

  /** Minutes east of UTC. */
  offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0] = /([-+−])(\d+):(\d+)/.exec(this.say('en', 'longOffset', instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) || 0;
  }

  /** The usual abbreviation. */
  nameAt(instant: number): string | undefined {
    for (const locale of ABBREVIATING_LOCALES) {
      const name = this.say(locale, 'short', instant);
      if (/^[A-Za-z]+$/.test(name)) return name;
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

/** The zones of a country, the principal ones first. There are none for what is not an ISO 3166 code. */
export function zonesOfCountry(code: string): string[] {
  if (!/^[a-z]{2}$/i.test(code)) return [];
  const locale = new Intl.Locale('und', { region: code }) as LocaleWithZones;
  const zones = locale.getTimeZones?.() ?? locale.timeZones ?? [];
  return [...new Set([...PRINCIPAL_ZONES.filter((name) => zones.includes(name)), ...zones])];
}

/**
 * The abbreviation of the first zone that has an offset at one of some instants: '' if it has none, and undefined if
 * there is no such zone.
 */
export function nameOfOffset(
  offset: number,
  instants: readonly number[],
  zoneNames: readonly string[] = PRINCIPAL_ZONES,
): string | undefined {
  for (const instant of instants) {
    for (const name of zoneNames) {
      if (!listedZones.has(name)) listedZones.set(name, Zone.find(name));
      const zone = listedZones.get(name);
      if (zone?.offsetAt(instant) === offset) return zone.nameAt(instant) ?? '';
    }
  }
  return undefined;
}
