import { XNode } from '../tree/node.js';
import { typeOf } from '../value/atomic/atomic.js';
import { effectiveBooleanOfItem, numberOf, stringOf } from '../value/conversions.js';
import { describeValue } from '../value/describe.js';
import { isAtomic, type Item } from '../value/item.js';
import { EMPTY, firstOf, IntegerRange, itemAt, lengthOf, type Value } from '../value/sequence.js';
import { AtomicType, isNumericType, isStringLikeType } from '../value/types/atomic-type.js';
import { type Cardinality, cardinalityOf } from '../value/types/cardinality.js';
import { ANY_ITEM, atomicItemType, INTEGER, type ItemType, NO_ITEM, nodeType } from '../value/types/item-type.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  NumberEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from './core/evaluators.js';
import { Expression } from './core/expression.js';

/** A constant sequence. */
export class Literal extends Expression {
  readonly name: string = 'literal';

  constructor(readonly constant: Value) {
    super();
  }

  /** The effective boolean value, where it is plain that there is one. */
  get truth(): boolean | undefined {
    const first = firstOf(this.constant);
    if (first === undefined) return false;
    if (lengthOf(this.constant) > 1 || !isAtomic(first)) return undefined;
    const type = typeOf(first);
    const hasTruth = type === AtomicType.Boolean || isNumericType(type) || isStringLikeType(type);
    return hasTruth ? effectiveBooleanOfItem(first) : undefined;
  }

  override details(): Record<string, string> {
    const item = this.atomic();
    if (item === undefined) return { value: describeValue(this.constant) };
    return { value: typeof item === 'string' ? JSON.stringify(item) : stringOf(item) };
  }

  protected override computeItemType(): ItemType {
    const { constant } = this;
    if (constant instanceof IntegerRange) return INTEGER;
    let type = NO_ITEM;
    for (let i = lengthOf(constant) - 1; i >= 0; i--) type = type.union(typeOfItem(itemAt(constant, i) as Item));
    return type;
  }

  protected override computeCardinality(): Cardinality {
    return cardinalityOf(lengthOf(this.constant));
  }

  protected override elaborateValue(): ValueEvaluator {
    const { constant } = this;
    return () => constant;
  }

  protected override elaborateItem(): ItemEvaluator {
    const item = firstOf(this.constant);
    return () => item;
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    const { truth } = this;
    return truth === undefined ? undefined : (): boolean => truth;
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const item = this.atomic();
    if (item === undefined) return undefined;
    const text = stringOf(item);
    return () => text;
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const item = this.atomic();
    if (item === undefined) return undefined;
    const number = numberOf(item);
    return () => number;
  }

  /** The constant, if it is one atomic value. */
  private atomic(): Item | undefined {
    const item = lengthOf(this.constant) === 1 ? firstOf(this.constant) : undefined;
    return item !== undefined && isAtomic(item) ? item : undefined;
  }
}

function typeOfItem(item: Item): ItemType {
  if (isAtomic(item)) return (typeof item === 'object' ? item.label : undefined) ?? atomicItemType(typeOf(item));
  return item instanceof XNode ? nodeType(1 << item.kind) : ANY_ITEM;
}

export function emptySequence(): Literal {
  return new Literal(EMPTY);
}

export function isEmptySequence(expression: Expression): boolean {
  return expression instanceof Literal && lengthOf(expression.constant) === 0;
}

/** The effective boolean value of a constant. */
export function truthOf(expression: Expression): boolean | undefined {
  return expression instanceof Literal ? expression.truth : undefined;
}

/** The item of a constant that has exactly one. */
export function constantItem(expression: Expression): Item | undefined {
  const isSingle = expression instanceof Literal && lengthOf(expression.constant) === 1;
  return isSingle ? firstOf(expression.constant) : undefined;
}
