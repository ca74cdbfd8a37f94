import { byThousands, endingOf, isFeminine, type Language } from './language.js';

const UNITS = `zero uno due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici quindici
  sedici diciassette diciotto diciannove`.split(/\s+/);
const TENS = ['venti', 'trenta', 'quaranta', 'cinquanta', 'sessanta', 'settanta', 'ottanta', 'novanta'];
const SCALES = ['milione', 'miliardo', 'bilione'];
const FIRST_STEMS = 'zeresim prim second terz quart quint sest settim ottav non decim'.split(' ');

function belowThousand(n: number): string {
  if (n < 20) return UNITS[n];
  if (n < 100) {
    const tens = TENS[Math.floor(n / 10) - 2];
    return n % 10 === 0 ? tens : (n % 10 === 1 || n % 10 === 8 ? tens.slice(0, -1) : tens) + UNITS[n % 10];
  }
  const words = `${n < 200 ? '' : UNITS[Math.floor(n / 100)]}cento${n % 100 > 0 ? belowThousand(n % 100) : ''}`;
  return words.replace('oo', 'o');
}

function writeGroup(group: number, scale: number): string {
  const words = belowThousand(group);
  if (scale === 0) return words;
  if (scale === 1) return group === 1 ? 'mille' : `${words}mila`;
  return group === 1 ? `un ${SCALES[scale - 2]} ` : `${words} ${SCALES[scale - 2].slice(0, -1)}i `;
}

function cardinal(n: number): string {
  const words = byThousands(n, writeGroup).join('').trimEnd();
  return words.replace(/\Btre\b/g, 'tré') || UNITS[0];
}

function ordinal(n: number, variant: string): string {
  const ending = endingOf(variant) ?? (isFeminine(variant) ? 'a' : 'o');
  if (n < FIRST_STEMS.length) return FIRST_STEMS[n] + ending;
  const words = cardinal(n)
    .replace(/^un | /g, '')
    .replace(/mila$/, 'mille');
  return `${/(tr[eé]|sei)$/.test(words) ? words.replace(/é$/, 'e') : words.slice(0, -1)}esim${ending}`;
}

export const ITALIAN: Language = {
  cardinal,
  ordinal,
  ordinalSuffix: (_, variant) => (isFeminine(variant) || /^-[aª]$/.test(variant) ? 'ª' : 'º'),
};
