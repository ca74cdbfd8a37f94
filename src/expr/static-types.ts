import { AtomicType, isNumericType, isStringLikeType } from '../value/types/atomic-type.js';
import { allowsMany, Cardinality } from '../value/types/cardinality.js';
import { AtomicItemType, type ItemType, NodeType, NUMERIC } from '../value/types/item-type.js';
import type { Expression } from './core/expression.js';

// Questions about static types that many expressions ask.

/** The atomic type of the items; xs:anyAtomicType where they may not be atomic. */
export function atomicTypeOf(expression: Expression): AtomicType {
  const type = expression.itemType;
  return type instanceof AtomicItemType ? type.type : AtomicType.AnyAtomic;
}

export function givesNodes(expression: Expression): boolean {
  return expression.itemType instanceof NodeType;
}

export function givesNumbers(expression: Expression): boolean {
  return isNumericType(atomicTypeOf(expression));
}

/** Whether the items atomize to values that compare as strings. */
export function givesText(expression: Expression): boolean {
  return givesNodes(expression) || isStringLikeType(atomicTypeOf(expression));
}

export function givesAtMostOne(expression: Expression): boolean {
  return !allowsMany(expression.cardinality);
}

export function givesOne(expression: Expression, type: ItemType): boolean {
  return expression.cardinality === Cardinality.One && type.subsumes(expression.itemType);
}

export function mayGiveNumber(expression: Expression): boolean {
  return NUMERIC.overlaps(expression.itemType);
}

/** Of some of the items of a sequence. */
export function subsetCardinality(cardinality: Cardinality): Cardinality {
  return allowsMany(cardinality) ? Cardinality.Any : cardinality | Cardinality.Empty;
}
