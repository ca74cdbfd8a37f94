import { NAME_CHARS, NAME_START_CHARS } from '../../base/characters.js';
import { blockRanges } from './blocks.js';

/** The inside of a native character class, or the complement of that. */
export interface CharacterSet {
  readonly members: string;
  readonly complement: boolean;
}

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const MULTI_CHARACTER_ESCAPES: ReadonlyMap<string, CharacterSet> = new Map([
  ['s', { members: ' \\t\\n\\r', complement: false }],
  ['S', { members: '\\0-\\x08\\v\\f\\x0e-\\x1f!-\\u{10ffff}', complement: false }],
  ['d', { members: '\\p{Nd}', complement: false }],
  ['D', { members: '\\P{Nd}', complement: false }],
  ['w', { members: '\\p{L}\\p{M}\\p{N}\\p{S}', complement: false }],
  ['W', { members: '\\p{P}\\p{Z}\\p{C}', complement: false }],
  ['i', { members: `:${NAME_START_CHARS}`, complement: false }],
  ['I', { members: `:${NAME_START_CHARS}`, complement: true }],
  ['c', { members: `${NAME_CHARS}:`, complement: false }],
  ['C', { members: `${NAME_CHARS}:`, complement: true }],
]);

/** The set that an escape such as `\d` stands for, by its letter. */
export function multiCharacterSet(letter: string): CharacterSet | undefined {
  return MULTI_CHARACTER_ESCAPES.get(letter);
}

/** The set of `\p{name}`, or of `\P{name}`. */
export function propertySet(name: string, complement: boolean): CharacterSet | undefined {
  if (CATEGORY.test(name)) return { members: `\\${complement ? 'P' : 'p'}{${name}}`, complement: false };
  const members = name.startsWith('Is') ? blockRanges(name.slice(2)) : undefined;
  return members === undefined ? undefined : { members, complement };
}

/** One character, as it may be written inside or outside a native class. */
export function escapeCharacter(character: string): string {
  return /\w/.test(character) ? character : `\\u{${(character.codePointAt(0) as number).toString(16)}}`;
}

/** A native atom that matches one character of any of the sets, or if `negated` one of none of them. */
export function unionOf(sets: readonly CharacterSet[], negated: boolean): string {
  if (sets.length === 1) return `[${sets[0].complement !== negated ? '^' : ''}${sets[0].members}]`;
  const members = sets.map((set) => (set.complement ? '' : set.members)).join('');
  const complements = sets.map((set) => (set.complement ? `|[^${set.members}]` : '')).join('');
  if (complements === '') return `[${negated ? '^' : ''}${members}]`;
  // A lookahead is never re-entered, so sets that overlap cause no backtracking.
  return `(?:(?${negated ? '!' : '='}[${members}]${complements})[^])`;
}

const LAST_CASED_CHARACTER = 0x1ffff;
let casedCharacters: string | undefined;

/** The members of a class together with their case variants. */
export function withCaseVariants(members: string): string {
  if (casedCharacters === undefined) {
    let all = '';
    for (let code = 0; code <= LAST_CASED_CHARACTER; code++) all += String.fromCodePoint(code);
    casedCharacters = all.replace(/\P{Changes_When_Casemapped}+/gu, '');
  }
  return members + casedCharacters.replace(new RegExp(`[^${members}]+`, 'giu'), '');
}

/** The same, for the letters of ASCII alone. */
export function withAsciiCaseVariants(members: string): string {
  const letters = 'abcdefghijklmnopqrstuvwxyz';
  const found = (letters + letters.toUpperCase()).replace(new RegExp(`[^${members}]+`, 'gu'), '');
  return members + found.toLowerCase() + found.toUpperCase();
}
