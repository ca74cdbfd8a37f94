import { tryDecode } from './codec.js';

const SAMPLE = 4096;

/** Encodings of non-Latin scripts, each with the characters that make up a good part of any text in it. */
const CANDIDATES: readonly (readonly [label: string, common: RegExp, share: number])[] = [
  ['Shift_JIS', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-JP', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-KR', /[이다는의에을를가하고지한로서기사은도리자대어시인수니국안요세]/g, 0.2],
  ['GBK', /[的一是不了在人有我他这中大来上国个到说们为你好文，。]/g, 0.1],
  ['Big5', /[的一是不了在人有我他這中大來上國個到說們為你好文，。]/g, 0.1],
];

/** The encoding that some bytes are likely to be in, given the offset of one that does not fit the expected one. */
export function guessEncoding(bytes: Uint8Array, fault: number): string | undefined {
  let start = fault;
  while (start > 0 && fault - start < SAMPLE && bytes[start - 1] >= 0x40) start--;
  let end = Math.min(bytes.length, fault + SAMPLE);
  while (end < bytes.length && bytes[end] >= 0x40) end++;
  const sample = bytes.subarray(start, end);
  if (sample.filter((byte) => byte === 0).length * 4 > sample.length) return 'UTF-16';
  if (tryDecode(sample, 'utf-8') !== undefined) return 'UTF-8';
  for (const [label, common, share] of CANDIDATES) {
    const text = tryDecode(sample, label.toLowerCase()) ?? '';
    if (count(text, common) > count(text, /[^ -~\s]/g) * share) return label;
  }
  // Accented Latin letters stand among ASCII ones, where Cyrillic letters make whole words.
  const latin = tryDecode(sample, 'iso-8859-1') as string;
  if (count(latin, /[\xc0-\xff]{3}/g) * 6 > Math.max(6, count(latin, /[\x80-\xff]/g))) return 'windows-1251';
  if (!/[\x80-\x9f]/.test(latin)) return 'ISO-8859-1 or windows-1252';
  return tryDecode(sample, 'windows-1252') === undefined ? undefined : 'windows-1252';
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
