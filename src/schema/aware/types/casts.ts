import { cached } from '../../../base/cached.js';
import { isRecoverable, XPathError } from '../../../base/error.js';
import type { Host } from '../../../expr/core/runtime.js';
import { CastTarget } from '../../../expr/higher/cast-target.js';
import { type Atomic, typeOf, unlabelled } from '../../../value/atomic/atomic.js';
import { cast, mayCast, type PrefixResolver, tryCast } from '../../../value/atomic/cast.js';
import { Decimal } from '../../../value/atomic/decimal.js';
import { isFloatingPoint } from '../../../value/atomic/numeric.js';
import { phrase } from '../../../value/atomic/phrase.js';
import { AtomicType, isStringLikeType } from '../../../value/types/atomic-type.js';
import { Cardinality } from '../../../value/types/cardinality.js';
import type { SimpleType } from '../../components/simple-type.js';
import type { ValueContext } from '../../datatypes/context.js';
import { type FacetTest, facetTests, firstFailure } from '../../datatypes/facet-tests.js';
import { Invalid, typePhrase } from '../../datatypes/invalid.js';
import type { ActualValue } from '../../validation/assessment.js';
import { itemTypeOf, labelledAs, parseLabelled, type UnionType, valid } from './item-types.js';
import { involves, isGeneralizedAtomic } from './unions.js';

/** A user-defined simple type as the target of casts (F&O 3.1 §19.2 and §19.3). */
export class DefinedTarget extends CastTarget {
  constructor(readonly definition: SimpleType) {
    super(
      String(definition.name),
      itemTypeOf(definition),
      involves(definition, ({ variety }) => variety === 'list') ? Cardinality.Any : Cardinality.One,
      involves(definition, ({ facets }) => facets.assertions.length > 0),
    );
  }

  cast(value: Atomic, namespaces: PrefixResolver, host: Host): ActualValue {
    const { definition: type } = this;
    const context = { namespaces: { get: namespaces }, host };
    if (type.variety === 'list') return valid(parseLabelled(type, this.textOfList(value), context));
    if (type.variety === 'atomic' && !mayCast(typeOf(value), type.builtIn)) {
      throw new XPathError(
        'XPTY0004',
        `${phrase(value)} cannot be cast to ${this.name}, nor can any value of its type`,
      );
    }
    const result = convert(value, type, context);
    if (result instanceof Invalid && type.variety === 'atomic') raiseSpecial(value, type.builtIn, namespaces);
    return valid(result);
  }

  override isCastable(value: Atomic, namespaces: PrefixResolver, host: Host): boolean {
    if (this.definition.variety === 'list' && !isText(value)) return false;
    return !(convert(value, this.definition, { namespaces: { get: namespaces }, host }) instanceof Invalid);
  }
}

/** An unbound prefix, an overflow and a NaN have codes of their own, which the cast to the built-in type gives. */
function raiseSpecial(value: Atomic, builtIn: AtomicType, namespaces: PrefixResolver): void {
  try {
    cast(value, builtIn, namespaces);
  } catch (error) {
    if (!isRecoverable(error) || error.code !== 'FORG0001') throw error;
  }
}

function isText(value: Atomic): boolean {
  return isStringLikeType(typeOf(value)) && typeOf(value) !== AtomicType.AnyURI;
}

function convert(value: Atomic, type: SimpleType, context: ValueContext): ActualValue | Invalid {
  if (type.variety === 'atomic') return toAtomic(value, type, context);
  return isText(value) ? parseLabelled(type, value.toString(), context) : toUnion(value, type, context);
}

function toAtomic(value: Atomic, type: SimpleType, context: ValueContext): Atomic | Invalid {
  const itemType = itemTypeOf(type);
  // A pattern that the value once passed may not fit its canonical form.
  const isInstance = type.name !== undefined && itemType.matches(value);
  if (!isInstance && (isText(value) || (isStringLikeType(type.builtIn) && mayCast(typeOf(value), type.builtIn)))) {
    return parseLabelled(type, value.toString(), context) as Atomic | Invalid;
  }
  const converted = tryCast(value, type.builtIn);
  if (converted === undefined) return refusal(() => `${phrase(value)} is not a valid value of ${typePhrase(type)}`);
  return (isInstance ? undefined : facetFailure(converted, type, context)) ?? labelledAs(itemType, converted);
}

function toUnion(value: Atomic, type: SimpleType, context: ValueContext): Atomic | Invalid {
  const { members } = itemTypeOf(type) as UnionType;
  const own = isGeneralizedAtomic(type) ? members.find((member) => member.matches(value)) : undefined;
  if (own !== undefined) return labelledAs(own, cast(value, own.type));
  for (const member of type.memberTypes) {
    if (member.variety === 'list') continue;
    const result = convert(value, member, context) as Atomic | Invalid;
    if (!(result instanceof Invalid)) return facetFailure(unlabelled(result), type, context) ?? result;
  }
  return refusal(() => `${phrase(value)} cannot be cast to any member of ${typePhrase(type)}`);
}

function refusal(explain: () => string): Invalid {
  return new Invalid('cvc-datatype-valid', explain);
}

const tests = new WeakMap<SimpleType, readonly FacetTest[]>();

function facetFailure(value: Atomic, type: SimpleType, context: ValueContext): Invalid | undefined {
  const all = cached(tests, type, () => facetTests(type));
  const literal = canonical(value);
  const failure = firstFailure(all, value, literal, context);
  // A whole xs:decimal has ".0" in XSD 1.0 and not in 1.1. F&O allows either, and schemas are written for both.
  const isWhole = value instanceof Decimal && !literal.includes('.');
  return failure && isWhole && !firstFailure(all, value, `${literal}.0`, context) ? undefined : failure;
}

/** The canonical representation of XSD 1.1, which differs from a value's string only for floating-point numbers. */
function canonical(value: Atomic): string {
  const text = value.toString();
  if (!isFloatingPoint(value) || !Number.isFinite(value.value)) return text;
  const [mantissa, exponent] = Math.abs(Number(text)).toExponential().split('e');
  return `${text.startsWith('-') ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}
