import { XPathError } from '../../base/error.js';
import type { DecimalFormat } from './decimal-format.js';
import { type Grouping, groupingOf, NO_GROUPING, regularGrouping } from './digits.js';

/** The variables of F&O 3.1 §4.7.4. */
export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** The power of ten that a percent or per-mille sign multiplies by. */
  readonly shift: number;
  readonly minInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  readonly integerGrouping: Grouping;
  readonly fractionGrouping: Grouping;
  readonly scalingFactor: number;
  readonly minExponent: number;
  /** Whether the decimal separator stays when no digit follows it. */
  readonly keepsPoint: boolean;
}

export interface NumberPicture {
  readonly positive: SubPicture;
  readonly negative: SubPicture;
}

/**
 * A sub-picture, and its shape: for each character one of `0 # . , e %` by its role, `m` for per-mille and `-` for
 * any other. The rules are then stated over shapes, whatever the decimal format.
 */
interface Signs {
  readonly characters: string[];
  shape: string;
}

type Rule = readonly [broken: RegExp, problem: string];

const SHARED_RULES: readonly Rule[] = [
  [/\..*\./, 'it has more than one decimal separator'],
  [/[%m].*[%m]/, 'it has more than one percent or per-mille sign'],
  [/[0#.,][-%m]+[0#.,]/, 'other text stands among its digits and separators'],
  [/^[^.e]*0,*#/, 'an optional digit follows a mandatory one before the decimal separator'],
  [/\.[^e]*#,*0/, 'a mandatory digit follows an optional one after the decimal separator'],
];

const RULES: readonly Rule[] = [
  ...SHARED_RULES,
  [/^[^0#]*(e|$)/, 'it has no digit sign'],
  [/[-%m]e|e[-%m]/, 'other text stands among its digits and separators'],
  [/,\.|\.,|^[^.]*,(?![0#,])/, 'a grouping separator ends the integer part, or stands next to the decimal separator'],
  [/,,/, 'two grouping separators stand together'],
  [/e.*[e#.,]/, 'only mandatory digits may follow the exponent separator'],
  [/e.*[%m]|[%m].*e/, 'it has both an exponent and a percent or per-mille sign'],
];

/** Throws FODF1310. */
export function parseNumberPicture(picture: string, format: DecimalFormat): NumberPicture {
  const parts = readSigns(picture, format, false);
  if (parts.length > 2) throw invalid(picture, 'it has more than one pattern separator');
  const [positive, negative] = parts.map((signs) => {
    // An exponent separator counts only between active characters.
    signs.shape = signs.shape.replace(/^[^0#.,]+|[^0#.,]+$/g, (passive) => passive.replaceAll('e', '-'));
    check(picture, signs, RULES);
    return adjustSizes(analyze(signs, format), signs.shape);
  });
  return { positive, negative: negative ?? withMinusSign(positive, format) };
}

/**
 * A picture as XSLT 1.0 processors read it: quotes make text literal, only zero is a digit sign, the last grouping
 * separator sets the interval, and a second sub-picture gives only its prefix and suffix.
 */
export function parseXslt1Picture(picture: string, format: DecimalFormat): NumberPicture {
  const [first, second] = readSigns(picture, format, true);
  check(picture, first, SHARED_RULES);
  const { shape } = first;
  const sizes = analyze(first, format);
  const startsAtPoint = /^[^0#]*\./.test(shape) && sizes.maxFraction > 0;
  const minFraction = Math.max(sizes.minFraction, startsAtPoint ? 1 : 0);
  const positive: SubPicture = {
    ...sizes,
    minInteger: Math.max(sizes.minInteger, minFraction === 0 ? 1 : 0),
    minFraction,
    integerGrouping: regularGrouping(format['grouping-separator'], /^[^.]*,([0#]*)/.exec(shape)?.[1].length ?? 0),
    fractionGrouping: NO_GROUPING,
    keepsPoint: shape.includes('.') && sizes.maxFraction === 0,
  };
  if (second === undefined || second.shape === '') return { positive, negative: withMinusSign(positive, format) };
  const { prefix, suffix, shift } = analyze(second, format);
  return { positive, negative: { ...positive, prefix, suffix, shift } };
}

function readSigns(picture: string, format: DecimalFormat, xslt1: boolean): Signs[] {
  const roles = new Map([
    [format['exponent-separator'], xslt1 ? '-' : 'e'],
    [format.percent, '%'],
    [format['per-mille'], 'm'],
    [format.digit, '#'],
    [format['grouping-separator'], ','],
    [format['decimal-separator'], '.'],
    [format['pattern-separator'], ';'],
  ]);
  const zero = format['zero-digit'].codePointAt(0) as number;
  for (let digit = xslt1 ? 0 : 9; digit >= 0; digit--) roles.set(String.fromCodePoint(zero + digit), '0');
  const parts: Signs[] = [{ characters: [], shape: '' }];
  for (const [token, quoted] of picture.matchAll(xslt1 && !roles.has("'") ? /'([^']*)'|[^]/gu : /[^]/gu)) {
    const role = roles.get(token) ?? '-';
    const signs = parts[parts.length - 1];
    if (role === ';') parts.push({ characters: [], shape: '' });
    else {
      signs.characters.push(quoted || (quoted === '' ? "'" : token));
      signs.shape += role;
    }
  }
  return parts;
}

function check(picture: string, { shape }: Signs, rules: readonly Rule[]): void {
  for (const [broken, problem] of rules) if (broken.test(shape)) throw invalid(picture, problem);
}

function invalid(picture: string, problem: string): XPathError {
  return new XPathError('FODF1310', `the picture "${picture}" is invalid: ${problem}`);
}

function analyze({ characters, shape }: Signs, format: DecimalFormat): SubPicture {
  const parts = /^([-%m]*)([0#,]*)\.?([0#,]*)e?(0*)/.exec(shape) as RegExpExecArray;
  const [whole, prefix, integer, fraction, exponent] = parts;
  const separator = format['grouping-separator'];
  const minInteger = count(integer, /0/g);
  return {
    prefix: characters.slice(0, prefix.length).join(''),
    suffix: characters.slice(whole.length).join(''),
    shift: shape.includes('%') ? 2 : shape.includes('m') ? 3 : 0,
    minInteger,
    minFraction: count(fraction, /0/g),
    maxFraction: count(fraction, /[0#]/g),
    integerGrouping: groupingOf(positionsOf(integer.split(',').reverse(), separator), count(integer, /[0#]/g)),
    fractionGrouping: { separators: positionsOf(fraction.split(','), separator), interval: 0 },
    scalingFactor: minInteger,
    minExponent: exponent.length,
    keepsPoint: false,
  };
}

/** The adjustments that see to it that some digit is always shown. */
function adjustSizes(picture: SubPicture, shape: string): SubPicture {
  let { minInteger, minFraction, maxFraction } = picture;
  const hasExponent = picture.minExponent > 0;
  if (minInteger === 0 && maxFraction === 0) {
    if (hasExponent) minFraction = maxFraction = 1;
    else minInteger = 1;
  }
  if (hasExponent && minInteger === 0 && /^[^.]*#/.test(shape)) minInteger = 1;
  if (minInteger === 0 && minFraction === 0) minFraction = 1;
  return { ...picture, minInteger, minFraction, maxFraction };
}

function withMinusSign(picture: SubPicture, format: DecimalFormat): SubPicture {
  return { ...picture, prefix: format['minus-sign'] + picture.prefix };
}

function count(shape: string, signs: RegExp): number {
  return shape.match(signs)?.length ?? 0;
}

/** The separators between groups of digit signs, which are listed from the decimal point outwards. */
function positionsOf(groups: readonly string[], separator: string): Map<number, string> {
  let position = 0;
  return new Map(groups.slice(0, -1).map((group) => [(position += group.length), separator]));
}
