import { codePointAt } from '../../base/string-methods.js';

/** The most arguments to pass in one call. */
const CHUNK = 8192;

export function toCodepoints(text: string): number[] {
  const codes: number[] = [];
  for (let i = 0, { length } = text; i < length; i++) {
    const code = codePointAt(text, i) as number;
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
