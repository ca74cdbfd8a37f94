import { compareCodepoints } from '../../base/characters.js';
import { FN_NS } from '../../base/namespaces.js';

export const CODEPOINT_URI = `${FN_NS}/collation/codepoint`;
export const HTML_ASCII_URI = `${FN_NS}/collation/html-ascii-case-insensitive`;

export interface Collation {
  readonly uri: string;
  /** The parameters of the URI that have no effect, as they were written. */
  readonly ignored?: readonly string[];
  compare(a: string, b: string): number;
  /** Compares texts by their indexes, where it is quicker to prepare each of them once. */
  comparerOf?(texts: readonly string[]): (a: number, b: number) => number;
  equals(a: string, b: string): boolean;
  /**
   * A collation key: keys are equal, and in code point order, as their strings are under the collation.
   * Undefined, for every text, where keys depend on each other and so must come from `keyMaker`.
   */
  key(text: string): string | undefined;
  /** A source of collation keys that may be compared with each other. It may grow, so keep it for one run only. */
  keyMaker(): (text: string) => string;
  /**
   * A function for one hash table, which gives the same string for texts that are equal and for no others.
   * Undefined where the text itself serves.
   */
  hasher(): ((text: string) => string) | undefined;
  /** The offsets of the start and end of the first minimal match (F&O §5.5). */
  find(haystack: string, needle: string): [number, number] | undefined;
  startsWith(haystack: string, needle: string): boolean;
  endsWith(haystack: string, needle: string): boolean;
}

export const CODEPOINT: Collation = {
  uri: CODEPOINT_URI,
  compare: compareCodepoints,
  equals: (a, b) => a === b,
  key: (text) => text,
  keyMaker: () => (text) => text,
  hasher: () => undefined,
  find(haystack, needle) {
    const start = haystack.indexOf(needle);
    return start < 0 ? undefined : [start, start + needle.length];
  },
  startsWith: (haystack, needle) => haystack.startsWith(needle),
  endsWith: (haystack, needle) => haystack.endsWith(needle),
};

function foldAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export const HTML_ASCII: Collation = {
  uri: HTML_ASCII_URI,
  compare: (a, b) => compareCodepoints(foldAscii(a), foldAscii(b)),
  equals: (a, b) => a.length === b.length && foldAscii(a) === foldAscii(b),
  key: foldAscii,
  keyMaker: () => foldAscii,
  hasher: () => foldAscii,
  find: (haystack, needle) => CODEPOINT.find(foldAscii(haystack), foldAscii(needle)),
  startsWith: (haystack, needle) => foldAscii(haystack).startsWith(foldAscii(needle)),
  endsWith: (haystack, needle) => foldAscii(haystack).endsWith(foldAscii(needle)),
};
