import { didYouMean } from '../../base/suggest.js';
import type { Decimal } from '../../value/atomic/decimal.js';
import { quote } from '../../value/describe.js';
import { alternatives, counted, Invalid, typePhrase } from './invalid.js';
import { isList, valueKey } from './equality.js';
import { compareValues, isWithin } from './order.js';
import { trimSpace, hasSurrogates, isHighSurrogate, normalizeSpace } from '../../base/characters.js';
import { Deadline } from '../../base/deadline.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { DurationValue } from '../../value/atomic/duration.js';
import { digitCount } from '../../value/atomic/integer.js';
import type { Numeric } from '../../value/atomic/numeric.js';
import { toDecimal } from '../../value/atomic/numeric.js';
import { AtomicType, isStringLikeType, isIntegerType } from '../../value/types/atomic-type.js';
import type { BoundName, Facets, Pattern, Enumeration, CountName, ExplicitTimezone } from '../components/facets.js';
import { BOUND_NAMES } from '../components/facets.js';
import type { SchemaXPath } from '../components/schema-xpath.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ActualValue } from '../validation/assessment.js';
import { holdsForValue } from '../xpath/simple-assertion.js';
import type { ValueContext } from './context.js';
import { unitAt } from '../../base/string-methods.js';

/** Holds a value, or the normalized literal that it came from, against one facet. */
export type FacetTest = (value: ActualValue, literal: string, context: ValueContext) => Invalid | undefined;

const UNLIMITED = new Deadline({ ...DEFAULT_LIMITS, time: Infinity });

const BOUND_PHRASES: Readonly<Record<BoundName, string>> = {
  minInclusive: 'at least',
  minExclusive: 'more than',
  maxInclusive: 'at most',
  maxExclusive: 'less than',
};

/** The tests of all the facets of a type, the plainest first. */
export function facetTests(type: SimpleType, facets: Facets = type.facets): FacetTest[] {
  const { enumeration, explicitTimezone } = facets;
  return [
    ...(enumeration === undefined ? [] : [enumerationTest(type, enumeration)]),
    ...lengthTests(type, facets),
    ...BOUND_NAMES.flatMap((name) => (facets[name] === undefined ? [] : boundTest(type, name, facets[name].value))),
    ...digitTests(type, facets),
    ...(explicitTimezone === undefined ? [] : timezoneTests(type, explicitTimezone.value)),
    ...facets.patterns.map((pattern) => patternTest(type, pattern)),
    ...facets.assertions.map((assertion) => assertionTest(type, assertion)),
  ];
}

export function firstFailure(
  tests: readonly FacetTest[],
  value: ActualValue,
  literal: string,
  context: ValueContext,
): Invalid | undefined {
  for (const test of tests) {
    const invalid = test(value, literal, context);
    if (invalid !== undefined) return invalid;
  }
  return undefined;
}

export function matchesPattern({ regex }: Pattern, literal: string, context: ValueContext): boolean {
  return regex.test(literal, context.host?.deadline ?? UNLIMITED);
}

function failure(facet: string, literal: string, complaint: () => string, hint?: () => string | undefined): Invalid {
  return new Invalid(`cvc-${facet}-valid`, () => `${quote(literal)} ${complaint()}`, hint);
}

function enumerationTest(type: SimpleType, { keys, literals }: Enumeration): FacetTest {
  const complaint = (): string =>
    `is not a value of ${typePhrase(type)}: expected ${alternatives(literals.map(quote))}`;
  const hint = (literal: string): string | undefined => {
    if (literals.includes(trimSpace(literal)) && trimSpace(literal) !== literal) {
      return 'the whitespace around the value counts in this type';
    }
    if (literals.includes(literal)) return 'the name is in another namespace here than in the schema';
    // A number or date that is spelt nearly the same is no nearer in meaning.
    return /\p{L}/u.test(literal) ? didYouMean(literal, literals) : undefined;
  };
  return (value, literal) =>
    keys.has(valueKey(value)) ? undefined : failure('enumeration', literal, complaint, () => hint(literal));
}

function lengthTests(type: SimpleType, facets: Facets): FacetTest[] {
  // Any length suits a name.
  if (type.builtIn === AtomicType.QName || type.builtIn === AtomicType.NOTATION) return [];
  const unit = type.variety === 'list' ? 'item' : isStringLikeType(type.builtIn) ? 'character' : 'byte';
  const test =
    (name: CountName, demand: string, least: number, most: number): FacetTest =>
    (value, literal) => {
      const length = lengthOf(value, literal);
      if (length >= least && length <= most) return undefined;
      return failure(name, literal, () => `has ${counted(length, unit)}, but ${typePhrase(type)} ${demand}`);
    };
  const { length, minLength: min, maxLength: max } = facets;
  if (length !== undefined) return [test('length', `needs exactly ${length.value}`, length.value, length.value)];
  return [
    ...(min === undefined ? [] : [test('minLength', `needs at least ${min.value}`, min.value, Infinity)]),
    ...(max === undefined ? [] : [test('maxLength', `allows at most ${max.value}`, 0, max.value)]),
  ];
}

function lengthOf(value: ActualValue, literal: string): number {
  if (isList(value)) return value.length;
  if (value instanceof BinaryValue) return value.bytes.length;
  let { length } = literal;
  if (!hasSurrogates(literal)) return length;
  for (let i = 0; i < literal.length; i++) if (isHighSurrogate(unitAt(literal, i))) length--;
  return length;
}

function boundTest(type: SimpleType, name: BoundName, bound: Atomic): FacetTest {
  return (value, literal) => {
    const order = compareValues(value as Atomic, bound);
    if (isWithin(order, name)) return undefined;
    return failure(
      name,
      literal,
      () => `is out of range for ${typePhrase(type)}: expected ${BOUND_PHRASES[name]} ${String(bound)}`,
      () => (Number.isNaN(order) ? whyIncomparable(bound) : undefined),
    );
  };
}

function whyIncomparable(bound: Atomic): string {
  if (bound instanceof DateTimeValue) return 'only one of the two has a timezone, so their order is not certain';
  if (bound instanceof DurationValue) return 'months differ in length, so the order of the two is not certain';
  return 'NaN is within no range';
}

function digitTests(type: SimpleType, { totalDigits, fractionDigits }: Facets): FacetTest[] {
  const test =
    (name: CountName, most: number, where: string, count: (n: Decimal) => number): FacetTest =>
    (value, literal) => {
      const digits = count(toDecimal(value as Numeric));
      if (digits <= most) return undefined;
      return failure(
        name,
        literal,
        () => `has ${counted(digits, 'digit')}${where}, but ${typePhrase(type)} allows at most ${most}`,
      );
    };
  const tests: FacetTest[] = [];
  if (fractionDigits !== undefined && !isIntegerType(type.builtIn)) {
    tests.push(test('fractionDigits', fractionDigits.value, ' after the point', (n) => n.scale));
  }
  if (totalDigits !== undefined) {
    tests.push(test('totalDigits', totalDigits.value, '', (n) => Math.max(digitCount(n.coefficient), n.scale)));
  }
  return tests;
}

function timezoneTests(type: SimpleType, demand: ExplicitTimezone): FacetTest[] {
  if (demand === 'optional') return [];
  const isRequired = demand === 'required';
  const complaint = (): string =>
    isRequired
      ? `has no timezone, but ${typePhrase(type)} needs one, such as Z or +01:00`
      : `has a timezone, but ${typePhrase(type)} allows none`;
  return [
    (value, literal) =>
      ((value as DateTimeValue).timezone !== undefined) === isRequired
        ? undefined
        : failure('explicitTimezone', literal, complaint),
  ];
}

function patternTest(type: SimpleType, pattern: Pattern): FacetTest {
  const complaint = (): string =>
    `does not match the pattern of ${typePhrase(type)}: expected ${alternatives(pattern.sources)}`;
  const hint = (): string | undefined =>
    pattern.sources.some((source) => /^\^|\$$/.test(source))
      ? 'in a schema, "^" and "$" stand for themselves, as a pattern always matches the whole value'
      : undefined;
  return (_, literal, context) =>
    matchesPattern(pattern, literal, context) ? undefined : failure('pattern', literal, complaint, hint);
}

function assertionTest(type: SimpleType, test: SchemaXPath): FacetTest {
  const complaint = (): string => `fails an assertion of ${typePhrase(type)}: expected ${normalizeSpace(test.text)}`;
  return (value, literal, { host }) =>
    holdsForValue(test, value, host) ? undefined : failure('assertions', literal, complaint);
}
