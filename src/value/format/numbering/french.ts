import { byThousands, isFeminine, type Language } from './language.js';

const UNITS = `zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept
  dix-huit dix-neuf`.split(/\s+/);
const TENS = ['vingt', 'trente', 'quarante', 'cinquante', 'soixante'];
const SCALES = ['million', 'milliard', 'billion'];

function belowThousand(n: number): string {
  if (n < 20) return UNITS[n];
  if (n < 80) {
    const tens = Math.min(Math.floor(n / 10), 6);
    const rest = n - tens * 10;
    return TENS[tens - 2] + (rest === 0 ? '' : (n % 10 === 1 ? ' et ' : '-') + UNITS[rest]);
  }
  if (n < 100) return n === 80 ? 'quatre-vingts' : `quatre-vingt-${UNITS[n - 80]}`;
  const hundreds = n < 200 ? 'cent' : `${UNITS[Math.floor(n / 100)]} cent`;
  return n % 100 > 0 ? `${hundreds} ${belowThousand(n % 100)}` : n < 200 ? hundreds : `${hundreds}s`;
}

function singular(words: string): string {
  return words.replace(/(vingt|cent|ion|iard)s$/, '$1');
}

function writeGroup(group: number, scale: number): string {
  const words = belowThousand(group);
  if (scale === 0) return words;
  if (scale === 1) return group === 1 ? 'mille' : `${singular(words)} mille`;
  return `${words} ${SCALES[scale - 2]}${group === 1 ? '' : 's'}`;
}

function cardinal(n: number): string {
  return byThousands(n, writeGroup).join(' ') || UNITS[0];
}

function takesFeminine(variant: string): boolean {
  return isFeminine(variant) || /^-è?r?e$/.test(variant);
}

function ordinal(n: number, variant: string): string {
  if (n === 1) return takesFeminine(variant) ? 'première' : 'premier';
  return `${singular(cardinal(n)).replace(/e$/, '').replace(/q$/, 'qu').replace(/f$/, 'v')}ième`;
}

export const FRENCH: Language = {
  cardinal,
  ordinal,
  ordinalSuffix: (n, variant) => (n !== 1 ? 'e' : takesFeminine(variant) ? 're' : 'er'),
};
