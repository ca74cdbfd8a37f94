import { XPathError } from '../../../base/error.js';
import type { Integer } from '../../atomic/atomic.js';
import { type DigitPattern, hasDigit, parseDigitPattern, PLAIN_DIGITS, writeInteger } from '../digits.js';
import { ENGLISH } from './english.js';
import { FRENCH } from './french.js';
import { GERMAN } from './german.js';
import { ITALIAN } from './italian.js';
import { type Language, WORDS_LIMIT } from './language.js';
import { type Sequence, sequenceFor } from './sequences.js';

/** What fn:format-integer, xsl:number and the date formatters may ask of a format token. */
export interface NumberingOptions {
  readonly language: string | undefined;
  /** Undefined for cardinal numbers; otherwise the variant of ordinal, which may be ''. */
  readonly ordinal: string | undefined;
  readonly traditional: boolean;
}

export type Numbering = (n: Integer) => string;

const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  ['en', ENGLISH],
  ['de', GERMAN],
  ['fr', FRENCH],
  ['it', ITALIAN],
]);

/** The words of a language tag such as `de-AT`, if there are any. */
export function findLanguage(tag: string): Language | undefined {
  return LANGUAGES.get(tag.split('-')[0].toLowerCase());
}

function languageOf(options: NumberingOptions): Language {
  return findLanguage(options.language ?? '') ?? ENGLISH;
}

export function decimalNumbering({ zero, mandatory, grouping }: DigitPattern, options: NumberingOptions): Numbering {
  const { ordinal } = options;
  const language = languageOf(options);
  return (n) => {
    const size = n < 0 ? -n : n;
    const digits = (n < 0 ? '-' : '') + writeInteger(String(size).padStart(mandatory, '0'), zero, grouping);
    if (ordinal === undefined) return digits;
    // Of a huge number, only the last digits matter.
    return digits + language.ordinalSuffix(typeof size === 'number' ? size : 1000 + Number(size % 1000n), ordinal);
  };
}

/** The numbering of a token that is not a digit pattern, if it is supported. `fallback` serves beyond its range. */
export function namedNumbering(token: string, options: NumberingOptions, fallback: Numbering): Numbering | undefined {
  const sequence = /^(w|W|Ww)$/.test(token) ? words(token, options) : sequenceFor(token, options.traditional);
  if (sequence === undefined) return undefined;
  return (n) => {
    const size = n < 0 ? -n : n;
    const text = size <= 2 ** 53 ? sequence(Number(size)) : undefined;
    return text === undefined ? fallback(n) : n < 0 ? `-${text}` : text;
  };
}

function words(token: string, options: NumberingOptions): Sequence {
  const { ordinal } = options;
  const language = languageOf(options);
  return (n) => {
    if (n >= WORDS_LIMIT) return undefined;
    const cardinal = ordinal === undefined || ordinal.startsWith('%spellout-cardinal');
    const text = cardinal ? language.cardinal(n) : language.ordinal(n, ordinal);
    if (token === 'Ww') return text.replace(/(?<![^ -])(?!and |et )./g, (initial) => initial.toUpperCase());
    return token === 'W' ? text.toUpperCase() : text;
  };
}

/** The picture of fn:format-integer (F&O 3.1 §4.6.1). Throws FODF1310. */
export function parseIntegerPicture(picture: string, language: string | undefined): Numbering {
  const semicolon = picture.lastIndexOf(';');
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  const modifier = /^(?:([co])(?:\((.+)\))?)?([at])?$/.exec(picture.slice(token.length + 1));
  if (token === '' || modifier === null) {
    const problem = token === '' ? 'it has no format token' : 'the modifier after ";" is not like c, o, o(-e), a or t';
    throw new XPathError('FODF1310', `the picture "${picture}" is invalid: ${problem}`);
  }
  const [, kind, variant = '', letterValue] = modifier;
  const options = { language, ordinal: kind === 'o' ? variant : undefined, traditional: letterValue === 't' };
  if (hasDigit(token)) return decimalNumbering(parseDigitPattern(token, 'FODF1310'), options);
  const plain = decimalNumbering(PLAIN_DIGITS, options);
  return namedNumbering(token, options, plain) ?? plain;
}
