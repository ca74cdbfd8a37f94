import { byThousands, endingOf, type Language } from './language.js';

const UNITS = `null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn
  siebzehn achtzehn neunzehn`.split(/\s+/);
const TENS = ['zwanzig', 'dreißig', 'vierzig', 'fünfzig', 'sechzig', 'siebzig', 'achtzig', 'neunzig'];
const SCALES = ['million', 'milliarde', 'billion'];
const IRREGULAR_STEMS: Readonly<Record<string, string>> = { eins: 'ers', drei: 'drit', sieben: 'sieb', acht: 'ach' };

function belowThousand(n: number): string {
  if (n < 20) return UNITS[n];
  if (n < 100) return (n % 10 > 0 ? `${UNITS[n % 10]}und` : '') + TENS[Math.floor(n / 10) - 2];
  return `${UNITS[Math.floor(n / 100)]}hundert${n % 100 > 0 ? belowThousand(n % 100) : ''}`;
}

function writeGroup(group: number, scale: number): string {
  const words = belowThousand(group);
  if (scale === 0) return words.replace(/ein$/, 'eins');
  if (scale === 1) return `${words}tausend`;
  const noun = SCALES[scale - 2];
  return `${words.replace(/ein$/, 'eine')} ${group === 1 ? noun : noun.replace(/e?$/, 'en')} `;
}

function cardinal(n: number): string {
  return byThousands(n, writeGroup).join('').trimEnd() || UNITS[0];
}

function ordinal(n: number, variant: string): string {
  const ending = endingOf(variant) ?? `e${/-([nrsm])$/.exec(variant)?.[1] ?? ''}`;
  const words = cardinal(n);
  if (n === 0 || (n % 100 > 0 && n % 100 < 20)) {
    return `${words.replace(/(eins|drei|sieben|acht)$/, (word) => IRREGULAR_STEMS[word])}t${ending}`;
  }
  return `${n % 1e6 === 0 ? words.replace(/e? (\w+?)(?:en|e)?$/, '$1') : words}st${ending}`;
}

export const GERMAN: Language = { cardinal, ordinal, ordinalSuffix: () => '.' };
