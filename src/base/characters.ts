import { unitAt, textBetween } from './string-methods.js';

/** Character classes of XML 1.0 (fifth edition), as the insides of a regular expression class with the u flag. */
export const NAME_START_CHARS =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
export const NAME_CHARS = '\\u0300-\\u036F' + NAME_START_CHARS + '\\-.0-9\\u00B7\\u203F-\\u2040';

const ASCII_NCNAME = /^[A-Za-z_][\w.-]*$/;
const NCNAME = new RegExp(`^[${NAME_START_CHARS}][${NAME_CHARS}]*$`, 'u');
const SURROGATE = /[\uD800-\uDFFF]/;
const NEEDS_NORMALIZING = /[\t\n\r]| {2}/;

export function isNCName(text: string): boolean {
  return ASCII_NCNAME.test(text) || NCNAME.test(text);
}

export function isXmlChar(code: number): boolean {
  if (code < 0x20) return isSpace(code);
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function isAllSpace(text: string, start: number = 0, end: number = text.length): boolean {
  for (let i = start; i < end; i++) if (!isSpace(unitAt(text, i))) return false;
  return true;
}

/** Trims XML whitespace only, where String.trim would also take no-break spaces. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(unitAt(text, start))) start++;
  while (end > start && isSpace(unitAt(text, end - 1))) end--;
  return textBetween(text, start, end);
}

export function normalizeSpace(text: string): string {
  // Most text has only its ends to lose.
  const trimmed = trimSpace(text);
  return trimmed.length > 2 && NEEDS_NORMALIZING.test(trimmed)
    ? trimmed.replace(/[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g, ' ')
    : trimmed;
}

/** The whitespace-separated tokens of a list. */
export function splitTokens(text: string): string[] {
  const trimmed = trimSpace(text);
  return trimmed === '' ? [] : trimmed.split(/[ \t\n\r]+/);
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** Code point order, which differs from JavaScript's order of UTF-16 units above U+D7FF. */
export function compareCodepoints(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const x = unitAt(a, i);
    const y = unitAt(b, i);
    if (x !== y) return x >= 0xd800 && y >= 0xd800 ? liftSurrogate(x) - liftSurrogate(y) : x - y;
  }
  return a.length - b.length;
}

function liftSurrogate(unit: number): number {
  return unit < 0xe000 ? unit + 0x2800 : unit;
}

/** A character as U+XXXX. */
export function codeName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
