import { splitTokens, trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { type Integer, toInteger } from '../../value/atomic/atomic.js';
import { hasDigit, NO_GROUPING, PLAIN_DIGITS, regularGrouping, zeroOf } from '../../value/format/digits.js';
import {
  decimalNumbering,
  namedNumbering,
  type Numbering,
  type NumberingOptions,
} from '../../value/format/numbering/numbering.js';

/** The attributes of xsl:number that are value templates. */
export const FORMAT_ATTRIBUTES = [
  'format',
  'lang',
  'letterValue',
  'ordinal',
  'startAt',
  'groupingSeparator',
  'groupingSize',
] as const;

export type FormatAttributes<T> = { readonly [name in (typeof FORMAT_ATTRIBUTES)[number]]?: T };

/** A number of a place marker; or, with XSLT 1.0 behaviour, the text that stands for one that is not a number. */
export type Place = Integer | string;

/** Turns a place marker into a string (XSLT 3.0 §12.1 and §12.4). */
export class MarkerFormat {
  private readonly prefix: string;
  private readonly suffix: string;
  private readonly numberings: Numbering[];
  /** The one that comes before each format token. */
  private readonly separators: string[];
  /** What start-at adds at each level. */
  private readonly offsets: bigint[] | undefined;

  /** Throws XTDE0030 for an attribute whose value is not allowed. */
  constructor(attributes: FormatAttributes<string>, xslt1: boolean) {
    // Punctuation and format tokens alternate, with punctuation, which may be empty, at both ends.
    const parts = (attributes.format ?? '1').split(/([\p{L}\p{N}]+)/u);
    const tokens = parts.length === 1 ? ['1'] : parts.filter((_, i) => i % 2 === 1);
    this.prefix = parts[0];
    this.suffix = parts.length === 1 && xslt1 ? '' : parts[parts.length - 1];
    this.separators = tokens.map((_, i) => (i === 0 ? '.' : parts[2 * i]));
    this.numberings = tokens.map(numberingMaker(attributes, xslt1));
    const startAt = checked('start-at', attributes.startAt, /^-?\d+(\s+-?\d+)*$/, 'a list of integers', false);
    this.offsets = startAt === undefined ? undefined : splitTokens(startAt).map((start) => BigInt(start) - 1n);
  }

  write(marker: readonly Place[]): string {
    const { numberings, offsets } = this;
    let text = this.prefix;
    for (let i = 0; i < marker.length; i++) {
      const token = Math.min(i, numberings.length - 1);
      const place = marker[i];
      if (i > 0) text += this.separators[token];
      if (typeof place === 'string') text += place;
      else if (offsets === undefined) text += numberings[token](place);
      else text += numberings[token](toInteger(BigInt(place) + offsets[Math.min(i, offsets.length - 1)]));
    }
    return text + this.suffix;
  }
}

function numberingMaker(attributes: FormatAttributes<string>, lenient: boolean): (token: string) => Numbering {
  const ordinal = trimSpace(attributes.ordinal ?? '');
  const { lang, letterValue, groupingSeparator, groupingSize } = attributes;
  const style = checked(
    'letter-value',
    letterValue,
    /^(alphabetic|traditional)$/,
    'alphabetic or traditional',
    lenient,
  );
  const options: NumberingOptions = {
    language: checked('lang', lang, /^([a-z]{1,8}(-[a-z\d]{1,8})*)?$/i, 'a language code', lenient),
    ordinal: /^(|no|0|false)$/.test(ordinal) ? undefined : ordinal,
    traditional: style === 'traditional',
  };
  const size = checked('grouping-size', groupingSize, /^[-+]?\d+$/, 'an integer', lenient);
  const grouping = groupingSeparator === undefined ? NO_GROUPING : regularGrouping(groupingSeparator, Number(size));
  const plain = decimalNumbering({ ...PLAIN_DIGITS, grouping }, options);
  return (token) => {
    const characters = Array.from(token);
    if (!characters.every(hasDigit)) return namedNumbering(token, options, plain) ?? plain;
    const signs = characters.length;
    return decimalNumbering({ zero: zeroOf(characters[0]), mandatory: signs, signs, grouping }, options);
  };
}

/** The trimmed value of an attribute. One that is not valid is an error, or if `lenient` counts as absent. */
function checked(
  name: string,
  value: string | undefined,
  valid: RegExp,
  expected: string,
  lenient: boolean,
): string | undefined {
  if (value === undefined) return undefined;
  if (valid.test(trimSpace(value))) return trimSpace(value);
  if (lenient) return undefined;
  throw new XPathError('XTDE0030', `the ${name} of xsl:number must be ${expected}, but got "${value}"`);
}
