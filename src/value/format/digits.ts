import { XPathError } from '../../base/error.js';

export const ASCII_ZERO = 0x30;

/** Where separators go among digits, counted from the decimal point. */
export interface Grouping {
  /** The separator that stands so many digits from the point. */
  readonly separators: ReadonlyMap<number, string>;
  /** The interval at which one separator repeats without end, or 0. */
  readonly interval: number;
}

export const NO_GROUPING: Grouping = { separators: new Map(), interval: 0 };

export function regularGrouping(separator: string, interval: number): Grouping {
  return interval > 0 ? { separators: new Map([[interval, separator]]), interval } : NO_GROUPING;
}

/** The grouping of a pattern with so many digit signs, which repeats if it is regular (F&O 3.1 §4.6.1). */
export function groupingOf(separators: ReadonlyMap<number, string>, signs: number): Grouping {
  if (separators.size === 0) return NO_GROUPING;
  let interval = Infinity;
  for (const position of separators.keys()) interval = Math.min(interval, position);
  const separator = separators.get(interval);
  let regular = Array.from(separators).every(([position, other]) => position % interval === 0 && other === separator);
  for (let position = interval; regular && position < signs; position += interval) regular = separators.has(position);
  return { separators, interval: regular ? interval : 0 };
}

/** ASCII digits in the family that starts at `zero`. */
export function inFamily(digits: string, zero: number): string {
  return zero === ASCII_ZERO ? digits : digits.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Writes the ASCII digits that stand before the decimal point. */
export function writeInteger(digits: string, zero: number, { separators, interval }: Grouping): string {
  if (separators.size === 0) return inFamily(digits, zero);
  let text = '';
  let end = digits.length;
  const step = interval || 1;
  for (let position = step; position < digits.length; position += step) {
    const separator = separators.get(interval || position);
    if (separator === undefined) continue;
    text = separator + inFamily(digits.slice(digits.length - position, end), zero) + text;
    end = digits.length - position;
  }
  return inFamily(digits.slice(0, end), zero) + text;
}

/** Writes the ASCII digits that stand after the decimal point. */
export function writeFraction(digits: string, zero: number, { separators, interval }: Grouping): string {
  if (separators.size === 0) return inFamily(digits, zero);
  const before = (i: number): string => separators.get(i > 0 && i % interval === 0 ? interval : i) ?? '';
  return Array.from(digits, (digit, i) => before(i) + inFamily(digit, zero)).join('');
}

export function hasDigit(text: string): boolean {
  return /\p{Nd}/u.test(text);
}

/** The zero of the family of a digit. Families are runs of ten, some of which lie end to end. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) as number;
  let start = code;
  while (hasDigit(String.fromCodePoint(start - 1))) start--;
  return code - ((code - start) % 10);
}

/** A decimal digit pattern of F&O 3.1 §4.6.1. */
export interface DigitPattern {
  readonly zero: number;
  readonly mandatory: number;
  /** The number of mandatory and optional digit signs. */
  readonly signs: number;
  readonly grouping: Grouping;
}

export const PLAIN_DIGITS: DigitPattern = { zero: ASCII_ZERO, mandatory: 1, signs: 1, grouping: NO_GROUPING };

/**
 * Parses a token that holds a digit.
 * @param fractional whether it is read from the left, as for fractional seconds
 */
export function parseDigitPattern(token: string, code: string, fractional: boolean = false): DigitPattern {
  const fail = (problem: string): never => {
    throw new XPathError(code, `the digit pattern "${token}" is invalid: ${problem}`);
  };
  const separators = new Map<number, string>();
  let zero: number | undefined;
  let mandatory = 0;
  let signs = 0;
  for (const character of fractional ? token : Array.from(token).reverse()) {
    if (hasDigit(character)) {
      if (signs > mandatory) fail(`"#" must come ${fractional ? 'after' : 'before'} all the digits`);
      if ((zero ??= zeroOf(character)) !== zeroOf(character)) fail('its digits are of more than one family');
      signs = ++mandatory;
    } else if (character === '#') signs++;
    else if (/[\p{L}\p{N}]/u.test(character)) fail(`"${character}" is neither a digit nor a separator`);
    else if (separators.has(signs)) fail('two separators stand together');
    else separators.set(signs, character);
  }
  if (separators.has(0) || separators.has(signs)) fail('it starts or ends with a separator');
  return { zero: zero ?? ASCII_ZERO, mandatory, signs, grouping: groupingOf(separators, signs) };
}
