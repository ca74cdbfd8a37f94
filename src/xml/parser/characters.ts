import { unitAt } from '../../base/string-methods.js';

export enum Char {
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Slash = 0x2f,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
}

/**
 * Whether a UTF-16 unit may be in a name. Surrogates are known to be paired by now, so the first of a pair decides.
 * NaN, which is read past the end of a text, gives false.
 */
export function isNameChar(unit: number): boolean {
  if (unit >= 0x61) return unit <= 0x7a || (unit >= 0xb7 && isWideNameChar(unit));
  return unit >= 0x41 ? unit <= 0x5a || unit === 0x5f : unit >= 0x2d && unit <= 0x3a && unit !== 0x2f;
}

export function isNameStart(unit: number): boolean {
  if (unit < 0x41) return unit === 0x3a;
  return isNameChar(unit) && unit !== 0xb7 && (unit < 0x300 || unit > 0x36f) && unit !== 0x203f && unit !== 0x2040;
}

function isWideNameChar(unit: number): boolean {
  if (unit < 0x2000) return unit < 0xc0 ? unit === 0xb7 : unit !== 0xd7 && unit !== 0xf7 && unit !== 0x37e;
  if (unit < 0x2070) return unit === 0x200c || unit === 0x200d || unit === 0x203f || unit === 0x2040;
  if (unit <= 0x3000) return unit <= 0x218f || (unit >= 0x2c00 && unit <= 0x2fef);
  if (unit <= 0xdfff) return unit <= 0xdb7f || unit >= 0xdc00;
  return unit >= 0xf900 && unit <= 0xfffd && (unit <= 0xfdcf || unit >= 0xfdf0);
}

/** The offset of the first unit from `start` on that cannot be in a name. */
export function nameEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && isNameChar(unitAt(text, end))) end++;
  return end;
}

/** As indexOf, but gives the length of the text where there is no match. */
export function find(text: string, word: string, from: number): number {
  const at = text.indexOf(word, from);
  return at < 0 ? text.length : at;
}
