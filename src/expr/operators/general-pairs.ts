import { located } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { type Atomic, StringValue, typeOf } from '../../value/atomic/atomic.js';
import { cast } from '../../value/atomic/cast.js';
import { isNumeric, toDouble } from '../../value/atomic/numeric.js';
import { numberOf, stringOf, xpath1NumberOf } from '../../value/conversions.js';
import { AtomicType, derivesFrom, isStringLikeType, primitiveType } from '../../value/types/atomic-type.js';
import { untypedToDouble } from '../checks/item-check.js';
import type { RetainedContext } from '../core/retained-context.js';
import type { PairTest } from './comparison.js';
import { holds, isOrdering, type Relation } from './relation.js';

// How a general comparison converts a pair of values before it compares them (XPath 3.1 §3.7.2).

export function isUntyped(value: Atomic): value is StringValue {
  return value instanceof StringValue && value.type === AtomicType.UntypedAtomic;
}

export function generalPairTest(
  relation: Relation,
  compare: PairTest,
  staticContext: RetainedContext,
  site: Site | undefined,
): PairTest {
  /** An untyped value takes on the type of the other one. */
  const like = (value: StringValue, other: Atomic): Atomic => {
    const type = typeOf(other);
    if (isStringLikeType(type) && type !== AtomicType.AnyURI) return value.value;
    const isDuration = type === AtomicType.DayTimeDuration || type === AtomicType.YearMonthDuration;
    try {
      return cast(value, isDuration ? type : primitiveType(type), (prefix) =>
        prefix === '' ? staticContext.defaultElementNamespace : staticContext.namespaces.get(prefix),
      );
    } catch (error) {
      throw located(error, site);
    }
  };
  const test: PairTest = (a, b, timezone) => {
    if (isUntyped(a)) {
      if (isNumeric(b)) return holds(relation, untypedToDouble(a.value, site), toDouble(b));
      return compare(like(a, b), isUntyped(b) ? b.value : b, timezone);
    }
    if (!isUntyped(b)) return compare(a, b, timezone);
    return isNumeric(a)
      ? holds(relation, toDouble(a), untypedToDouble(b.value, site))
      : compare(a, like(b, a), timezone);
  };
  if (!staticContext.backwardsCompatible) return test;

  const number = staticContext.xslt1 ? xpath1NumberOf : numberOf;
  if (isOrdering(relation)) return (a, b) => holds(relation, number(a), number(b));
  return (a, b, timezone) => {
    if (typeof a === 'string' && typeof b === 'string') return compare(a, b, timezone);
    if (isNumeric(a) || isNumeric(b)) return holds(relation, number(a), number(b));
    const asStrings = derivesFrom(typeOf(a), AtomicType.String) || derivesFrom(typeOf(b), AtomicType.String);
    return asStrings ? compare(stringOf(a), stringOf(b), timezone) : test(a, b, timezone);
  };
}
