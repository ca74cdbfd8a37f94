import { CODEPOINT, type Collation } from './collation.js';

/** A number sorts before any character, and then by how many digits it has. */
function keyOf(text: string): string {
  return text.replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+/, '');
    return `\x01${String(digits.length).padStart(10, '0')}${digits}`;
  });
}

/** Saxon's `alphanumeric=codepoint`: runs of digits compare as numbers, and the rest by code point. */
export function alphanumericCollation(uri: string, ignored: readonly string[]): Collation {
  return {
    ...CODEPOINT,
    uri,
    ignored,
    compare: (a, b) => CODEPOINT.compare(keyOf(a), keyOf(b)),
    equals: (a, b) => keyOf(a) === keyOf(b),
    key: keyOf,
    keyMaker: () => keyOf,
    hasher: () => keyOf,
  };
}
