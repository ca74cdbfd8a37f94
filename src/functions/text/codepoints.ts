import { hasSurrogates } from '../../base/characters.js';

/** Below this many characters, a loop is quicker than a search for surrogates. */
const SHORT = 16;
/** The most arguments to pass in one call. */
const CHUNK = 8192;

let lastPlain = '';

/** Whether each UTF-16 unit is a character. A loop over one long string asks again and again. */
function isPlain(text: string): boolean {
  if (text === lastPlain) return true;
  if (hasSurrogates(text)) return false;
  lastPlain = text;
  return true;
}

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function codepointLength(text: string): number {
  let length = text.length;
  if (length > SHORT && isPlain(text)) return length;
  for (let i = text.length - 2; i >= 0; i--) if (isHighSurrogate(text.charCodeAt(i))) length--;
  return length;
}

/** The offset that lies some characters after another, or else the end. */
function advance(text: string, offset: number, count: number): number {
  const length = text.length;
  if (count >= length - offset) return length;
  if (count > SHORT && isPlain(text)) return offset + count;
  for (; count > 0 && offset < length; count--) offset += isHighSurrogate(text.charCodeAt(offset)) ? 2 : 1;
  return offset;
}

/** fn:substring. */
export function substring(text: string, start: number, length: number | undefined): string {
  const rounded = Math.round(start);
  const first = Math.max(rounded, 1);
  const count = (length === undefined ? Infinity : rounded + Math.round(length)) - first;
  if (!(count > 0)) return '';
  const offset = advance(text, 0, first - 1);
  return text.slice(offset, advance(text, offset, count));
}

export function toCodepoints(text: string): number[] {
  const codes: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xffff) i++;
    codes.push(code);
  }
  return codes;
}

/** @param astral whether any may be above U+FFFF, which takes the slower way */
export function fromCodepoints(codes: readonly number[], astral: boolean): string {
  const convert = astral ? String.fromCodePoint : String.fromCharCode;
  if (codes.length <= CHUNK) return convert(...codes);
  let text = '';
  for (let i = 0; i < codes.length; i += CHUNK) text += convert(...codes.slice(i, i + CHUNK));
  return text;
}
