import { describeValue } from '../../value/describe.js';
import { AtomicType, derivesFrom, isNumericType } from '../../value/types/atomic-type.js';
import { allowsEmpty, allowsMany, Cardinality, subsumesCardinality } from '../../value/types/cardinality.js';
import { ANY_FUNCTION, FunctionType } from '../../value/types/function-types.js';
import { AtomicItemType, DOUBLE, type ItemType, NUMERIC, STRING } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { isUntypedNode } from '../../value/types/typing.js';
import type { Analysis } from '../core/analysis.js';
import type { Expression } from '../core/expression.js';
import { typeError } from '../error-expression.js';
import { Literal } from '../literal.js';
import { atomicTypeOf } from '../static-types.js';
import { atomized, firstAtomizedIfTyped } from './atomizer.js';
import { CardinalityCheck } from './cardinality-check.js';
import { firstNumber, firstString } from './compatibility.js';
import { firstItem } from './first-item.js';
import { ItemCheck, ItemConversion } from './item-check.js';
import { codeOf, type Requirement } from './requirement.js';

export { atomized, firstItem, firstNumber, firstString, type Requirement };

/** Applies the function conversion rules (XPath 3.1 §3.1.5.2), with only the steps that may be needed. */
export function coerce(
  supplied: Expression,
  required: SequenceType,
  requirement: Requirement,
  analysis: Analysis,
): Expression {
  const { itemType, cardinality } = required;
  const isCoercedFunction = itemType instanceof FunctionType && itemType.parameterTypes !== undefined;
  if (required.subsumes(supplied.staticType)) return supplied;
  let result = supplied;
  if (requirement.backwardsCompatible && !allowsMany(cardinality) && cardinality !== Cardinality.Empty) {
    const xslt1 = requirement.xslt1 ?? false;
    if (itemType === STRING) return firstString(result, xslt1);
    if (itemType === DOUBLE || itemType === NUMERIC) return firstNumber(firstAtomizedIfTyped(result, analysis), xslt1);
    result = firstItem(result);
  }
  if (itemType instanceof AtomicItemType && cardinality !== Cardinality.Empty) {
    // An untyped node has one typed value, so such nodes can be counted before they are atomized.
    if (isUntypedNode(result.itemType, analysis)) result = counted(result, cardinality, requirement);
    result = atomized(result, analysis);
    if (isHopeless(result, required, mayConvert(atomicTypeOf(result), itemType.type))) {
      return mismatch(supplied, required, requirement, analysis);
    }
  } else if (!isCoercedFunction) return requireType(result, required, requirement, analysis);
  else if (isHopeless(result, required, result.itemType.overlaps(ANY_FUNCTION))) {
    return mismatch(supplied, required, requirement, analysis);
  }
  result = counted(result, cardinality, requirement);
  return isOfType(result, itemType) ? result : new ItemConversion(result, itemType, requirement).at(supplied.site);
}

/** Checks that an expression has a type, and converts nothing. */
export function requireType(
  supplied: Expression,
  required: SequenceType,
  requirement: Requirement,
  analysis: Analysis,
): Expression {
  const { itemType, cardinality } = required;
  if (isHopeless(supplied, required, itemType.overlaps(supplied.itemType))) {
    return mismatch(supplied, required, requirement, analysis);
  }
  const result = counted(supplied, cardinality, requirement);
  return isOfType(result, itemType) ? result : new ItemCheck(result, itemType, requirement).at(supplied.site);
}

function isOfType(expression: Expression, type: ItemType): boolean {
  return expression.cardinality === Cardinality.Empty || type.subsumes(expression.itemType);
}

function counted(expression: Expression, required: Cardinality, requirement: Requirement): Expression {
  if (subsumesCardinality(required, expression.cardinality)) return expression;
  return new CardinalityCheck(expression, required, requirement).at(expression.site);
}

/** Whether no value of an expression can be accepted. */
function isHopeless(expression: Expression, required: SequenceType, itemsMayPass: boolean): boolean {
  if (expression.cardinality === Cardinality.Never) return false;
  const lengths = expression.cardinality & required.cardinality;
  if (lengths === Cardinality.Never) return true;
  return !itemsMayPass && !allowsEmpty(lengths) && !required.itemType.subsumes(expression.itemType);
}

function mayConvert(from: AtomicType, to: AtomicType): boolean {
  if (from === AtomicType.UntypedAtomic || derivesFrom(from, to) || derivesFrom(to, from)) return true;
  if (to === AtomicType.String) return from === AtomicType.AnyURI;
  if (to === AtomicType.Double) return isNumericType(from);
  return to === AtomicType.Float && derivesFrom(from, AtomicType.Decimal);
}

function mismatch(
  supplied: Expression,
  required: SequenceType,
  requirement: Requirement,
  analysis: Analysis,
): Expression {
  const found =
    supplied instanceof Literal ? describeValue(supplied.constant) : `of type ${supplied.staticType.toString()}`;
  const message = `${requirement.what} must be of type ${required.toString()}, but is ${found}`;
  return typeError(supplied.error(codeOf(requirement), message), analysis);
}
