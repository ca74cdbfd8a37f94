import { AtomicType, isNumericType, isStringLikeType } from '../value/types/atomic-type.js';
import { allowsMany, Cardinality } from '../value/types/cardinality.js';
import { AtomicItemType, type ItemType, NodeType, NUMERIC } from '../value/types/item-type.js';
import { type Typing, mayBeTyped } from '../value/types/typing.js';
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

/** It asks for no type unless it must, as that may compile a global or a function. */
export function mayGiveTypedNodes(expression: Expression, typing: Typing): boolean {
  return typing.schemaAware && mayBeTyped(expression.itemType, typing);
}

export function givesNumbers(expression: Expression): boolean {
  return isNumericType(atomicTypeOf(expression));
}

/**
 * Whether the items atomize to values that compare as strings. Nodes count, so ask only about an operand that is
 * atomized, or that comes from `unatomized` or `atomizedIfTyped`, which let no typed node through.
 */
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
