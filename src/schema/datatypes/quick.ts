import { splitTokens, hasSurrogates } from '../../base/characters.js';
import { unitAt } from '../../base/string-methods.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { BASE64 } from '../../value/atomic/binary.js';
import { isDateTimeType } from '../../value/atomic/date-time.js';
import { parseDouble, POWERS_OF_TEN } from '../../value/atomic/double.js';
import { fitsPattern } from '../../value/atomic/facets.js';
import { digitCount } from '../../value/atomic/integer.js';
import type { Numeric } from '../../value/atomic/numeric.js';
import { toDouble, toDecimal } from '../../value/atomic/numeric.js';
import { AtomicType, isNumericType, isStringLikeType, primitiveType } from '../../value/types/atomic-type.js';
import type { Facets, Facet } from '../components/facets.js';
import { BOUND_NAMES } from '../components/facets.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ValueContext } from './context.js';
import { matchesPattern } from './facet-tests.js';
import { normalizeWhiteSpace } from './lexical.js';
import { quickDate } from './quick-date.js';

/** True only of text that is valid. False says nothing. */
export type QuickTest = (text: string, context: ValueContext) => boolean;

const NEVER: QuickTest = () => false;
export const ALWAYS: QuickTest = () => true;

/** The quick test of a type, given those of its members or its item type. */
export function quickTest(type: SimpleType, parts: readonly QuickTest[]): QuickTest {
  const { facets, builtIn } = type;
  if (facets.enumeration !== undefined || facets.assertions.length > 0) return NEVER;
  if (type.variety === 'union') {
    return facets.patterns.length > 0 ? NEVER : (text, context) => parts.some((member) => member(text, context));
  }
  if (type.variety === 'list') return facets.patterns.length > 0 ? NEVER : quickList(facets, parts[0]);
  if (builtIn === AtomicType.AnyAtomic || isStringLikeType(builtIn)) return quickString(builtIn, facets);
  // These accept no whitespace, so the text that they pass on to the patterns is normalized.
  if (primitiveType(builtIn) === AtomicType.Decimal) return withPatterns(facets, quickDecimal(builtIn, facets));
  if (isDateTimeType(builtIn)) return withPatterns(facets, quickDate(builtIn, facets) ?? NEVER);
  if (facets.patterns.length > 0 || BOUND_NAMES.some((name) => facets[name] !== undefined)) return NEVER;
  if (isNumericType(builtIn)) return (text) => !Number.isNaN(parseDouble(text));
  return builtIn === AtomicType.Base64Binary ? quickBase64(facets) : NEVER;
}

/** Attachments are long, and need not be decoded to be measured. */
function quickBase64(facets: Facets): QuickTest {
  const [least, most] = lengthRange(facets);
  return (text) => {
    const digits = text.replace(/[ \t\n\r]+/g, '');
    const bytes = (digits.length / 4) * 3 - (digits.endsWith('==') ? 2 : digits.endsWith('=') ? 1 : 0);
    return digits.length % 4 === 0 && bytes >= least && bytes <= most && BASE64.test(digits);
  };
}

function withPatterns({ patterns }: Facets, test: QuickTest): QuickTest {
  return patterns.reduce<QuickTest>(
    (before, pattern) => (text, context) => before(text, context) && matchesPattern(pattern, text, context),
    test,
  );
}

function lengthRange({ length, minLength, maxLength }: Facets): [least: number, most: number] {
  return [(length ?? minLength)?.value ?? 0, (length ?? maxLength)?.value ?? Infinity];
}

function quickList(facets: Facets, item: QuickTest): QuickTest {
  const [least, most] = lengthRange(facets);
  return (text, context) => {
    const tokens = splitTokens(text);
    return tokens.length >= least && tokens.length <= most && tokens.every((token) => item(token, context));
  };
}

function quickString(type: AtomicType, facets: Facets): QuickTest {
  const [least, most] = lengthRange(facets);
  const isName = type >= AtomicType.Language;
  const needsLiteral = isName || facets.patterns.length > 0 || least > 0;
  // Neither normalizing nor counting in characters makes a text longer.
  if (!needsLiteral) return most === Infinity ? ALWAYS : (text) => text.length <= most;
  const fits = withPatterns(facets, (literal) => {
    const { length } = literal;
    if (length > most || length < least || (length < 2 * least - 1 && hasSurrogates(literal))) return false;
    return !isName || fitsPattern(literal, type);
  });
  // A name has no whitespace to normalize.
  const whiteSpace = facets.whiteSpace?.value;
  if (isName || whiteSpace === 'preserve') return fits;
  return (text, context) => fits(normalizeWhiteSpace(text, whiteSpace), context);
}

/** Decimals of no more digits than this are all distinct as doubles, and in the same order. */
const EXACT_DIGITS = 15;

/** A bound as a double, and whether a number that equals it as a double is surely within it. */
function limit(
  inclusive: Facet<Atomic> | undefined,
  exclusive: Facet<Atomic> | undefined,
  none: number,
): [number, boolean] {
  const [a, b] = [inclusive, exclusive].map((facet) => (facet === undefined ? none : toDouble(facet.value as Numeric)));
  if (inclusive === undefined || (none < 0 ? b >= a : b <= a)) return [b, false];
  const { coefficient, scale } = toDecimal(inclusive.value as Numeric);
  return [a, Math.max(digitCount(coefficient), scale) <= EXACT_DIGITS];
}

/** Every digit that is written counts, so zeros that a facet would overlook may leave the verdict to the parser. */
function quickDecimal(type: AtomicType, facets: Facets): QuickTest {
  const [least, mayBeLeast] = limit(facets.minInclusive, facets.minExclusive, -Infinity);
  const [most, mayBeMost] = limit(facets.maxInclusive, facets.maxExclusive, Infinity);
  const mostDigits = Math.min(facets.totalDigits?.value ?? Infinity, EXACT_DIGITS);
  const mostPlaces = facets.fractionDigits?.value ?? Infinity;
  const allowsPoint = type === AtomicType.Decimal;
  return (text) => {
    const { length } = text;
    const start = length > 0 && unitAt(text, 0) === 0x2d ? 1 : 0;
    let n = 0;
    let point = -1;
    for (let i = start; i < length; i++) {
      const code = unitAt(text, i);
      if (code >= 0x30 && code <= 0x39) n = n * 10 + (code - 0x30);
      else if (code === 0x2e && point < 0 && allowsPoint) point = i;
      else return false;
    }
    const digits = length - start - (point < 0 ? 0 : 1);
    const places = point < 0 ? 0 : length - 1 - point;
    if (digits === 0 || digits > mostDigits || places > mostPlaces) return false;
    n = (start === 0 ? n : -n) / POWERS_OF_TEN[places];
    return (n > least || (mayBeLeast && n === least)) && (n < most || (mayBeMost && n === most));
  };
}
