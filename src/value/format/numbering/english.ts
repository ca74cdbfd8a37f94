import { byThousands, type Language } from './language.js';

const UNITS = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const SCALES = ['', ' thousand', ' million', ' billion', ' trillion'];
const IRREGULAR_ORDINALS: Readonly<Record<string, string | undefined>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function belowThousand(n: number): string {
  if (n < 20) return UNITS[n];
  if (n < 100) return TENS[Math.floor(n / 10) - 2] + (n % 10 > 0 ? `-${UNITS[n % 10]}` : '');
  return `${UNITS[Math.floor(n / 100)]} hundred${n % 100 > 0 ? ` and ${belowThousand(n % 100)}` : ''}`;
}

function cardinal(n: number): string {
  if (n < 1000) return belowThousand(n);
  const write = (group: number, scale: number): string =>
    (scale === 0 && group < 100 ? 'and ' : '') + belowThousand(group) + SCALES[scale];
  return byThousands(n, write).join(' ');
}

export const ENGLISH: Language = {
  cardinal,
  ordinal: (n) => cardinal(n).replace(/\w+$/, (word) => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`),
  ordinalSuffix: (n) => (n % 100 > 10 && n % 100 < 14 ? 'th' : (['th', 'st', 'nd', 'rd'][n % 10] ?? 'th')),
};
