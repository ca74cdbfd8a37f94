import { splitTokens, trimSpace } from '../../base/characters.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { quote } from '../../value/describe.js';
import { AtomicType, atomicTypeName } from '../../value/types/atomic-type.js';
import type { Enumeration } from '../components/facets.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ActualValue } from '../validation/assessment.js';
import type { ValueContext } from './context.js';
import { NO_CONTEXT } from './context.js';
import { facetTests, firstFailure } from './facet-tests.js';
import { alternatives, Invalid, typePhrase } from './invalid.js';
import { normalizeWhiteSpace, lexicalMapping } from './lexical.js';
import type { QuickTest } from './quick.js';
import { quickTest } from './quick.js';

type Parser = (text: string, context: ValueContext) => ActualValue | Invalid;

/** What is built for a simple type on its first use. */
export interface Checker {
  /** The rule Datatype Valid, on text that is not yet normalized. */
  readonly parse: Parser;
  /** True only of valid text. It makes no value, and leaves what is unusual to `parse`. */
  readonly accepts: QuickTest;
  /** Whether a value may hold an xs:ENTITY. */
  readonly hasEntities: boolean;
  /** Whether its verdict on some text is the same wherever and whenever that stands. */
  readonly isContextFree: boolean;
}

export function checkerOf(type: SimpleType): Checker {
  return (type.checker ??= build(type)) as Checker;
}

/** The member of a union, itself no union, that is the first to accept some text. Any other type is its own. */
export function basicMember(type: SimpleType, text: string, context: ValueContext): SimpleType | undefined {
  if (type.variety !== 'union') return type;
  const member = type.memberTypes.find((candidate) => !(checkerOf(candidate).parse(text, context) instanceof Invalid));
  return member && basicMember(member, text, context);
}

/** The normalized value of some text. That of a union depends on the member that accepts it. */
export function normalize(type: SimpleType, text: string, context: ValueContext = NO_CONTEXT): string {
  return normalizeWhiteSpace(text, basicMember(type, text, context)?.facets.whiteSpace?.value);
}

function build(type: SimpleType): Checker {
  const parts = (type.itemType === undefined ? type.memberTypes : [type.itemType]).map(checkerOf);
  const parse = type.variety === 'union' ? unionParser(type, parts) : literalParser(type, parts[0]);
  const isContextFree =
    type.builtIn !== AtomicType.QName &&
    type.builtIn !== AtomicType.NOTATION &&
    type.facets.assertions.length === 0 &&
    parts.every((part) => part.isContextFree);
  const { enumeration } = type.facets;
  return {
    parse,
    accepts:
      enumeration !== undefined && isContextFree
        ? knownLiterals(enumeration, parse)
        : quickTest(
            type,
            parts.map((part) => part.accepts),
          ),
    hasEntities: type.builtIn === AtomicType.ENTITY || parts.some((part) => part.hasEntities),
    isContextFree,
  };
}

/** Most documents write a value of an enumeration just as the schema does. Other facets may have ruled some out. */
function knownLiterals({ literals }: Enumeration, parse: Parser): QuickTest {
  const valid = new Set(literals.filter((literal) => !(parse(literal, NO_CONTEXT) instanceof Invalid)));
  return (text) => valid.has(text);
}

/** Of an atomic type, or of a list, which has a checker for its items. */
function literalParser(type: SimpleType, item: Checker | undefined): Parser {
  const whiteSpace = type.facets.whiteSpace?.value;
  const map = item === undefined ? atomMapping(type) : listMapping(item);
  const tests = facetTests(type);
  return (text, context) => {
    const literal = normalizeWhiteSpace(text, whiteSpace);
    const value = map(literal, context);
    return value instanceof Invalid ? value : (firstFailure(tests, value, literal, context) ?? value);
  };
}

function atomMapping({ builtIn, facets }: SimpleType): Parser {
  const map = lexicalMapping(builtIn);
  if (builtIn !== AtomicType.NOTATION || facets.enumeration !== undefined) return map;
  return (literal, context) =>
    context.isEnumerated === true
      ? map(literal, context)
      : new Invalid(
          'enumeration-required-notation',
          () => `${quote(literal)} cannot be validated against xs:NOTATION itself`,
          () => 'restrict xs:NOTATION by an enumeration of the notations that are allowed',
        );
}

function listMapping({ parse }: Checker): Parser {
  return (literal, context) => {
    const items: Atomic[] = [];
    for (const token of splitTokens(literal)) {
      const item = parse(token, context);
      if (item instanceof Invalid) return inList(item, items.length + 1);
      items.push(item as Atomic);
    }
    return items;
  };
}

function inList(invalid: Invalid, position: number): Invalid {
  return new Invalid(
    invalid.rule,
    () => `${invalid.message} (item ${position} of the list)`,
    () => invalid.hint,
  );
}

function unionParser(type: SimpleType, members: readonly Checker[]): Parser {
  const tests = facetTests(type);
  const hasPatterns = type.facets.patterns.length > 0;
  return (text, context) => {
    const failures: Invalid[] = [];
    for (const member of members) {
      const value = member.parse(text, context);
      if (value instanceof Invalid) failures.push(value);
      else return firstFailure(tests, value, hasPatterns ? normalize(type, text, context) : text, context) ?? value;
    }
    return fitsNoMember(type, text, failures);
  };
}

function fitsNoMember(type: SimpleType, text: string, failures: readonly Invalid[]): Invalid {
  const explain = (): string => {
    const found = quote(trimSpace(text));
    if (failures.length === 0) return `${found} is not valid, as ${typePhrase(type)} has no values`;
    return `${found} fits no member of ${typePhrase(type)}: expected ${alternatives([...new Set(expectations(type))])}`;
  };
  // A member whose facets refuse the value came nearer than one that cannot read it.
  const advise = (): string | undefined =>
    failures.map((failure) => failure.hint).find((hint) => hint !== undefined) ??
    failures.find((failure) => !failure.rule.startsWith('cvc-datatype-valid'))?.message;
  return new Invalid('cvc-datatype-valid.1.2.3', explain, advise);
}

/** What a type allows, in a word or two for each choice. */
function expectations(type: SimpleType): string[] {
  const { name, itemType, facets } = type;
  if (facets.enumeration !== undefined) return facets.enumeration.literals.map(quote);
  if (type.variety === 'union') return type.memberTypes.flatMap(expectations);
  if (name !== undefined) return [name.lexical];
  if (itemType !== undefined) return [`a list of ${alternatives(expectations(itemType))}`];
  return [`a restricted ${atomicTypeName(type.builtIn)}`];
}
