// A tuple of a FLWOR expression is an array, with a member for each key and for each variable that is still needed.
import type { ItemEvaluator, ValueEvaluator } from '../../../expr/core/evaluators.js';
import { Expression } from '../../../expr/core/expression.js';
import { type Operand, Role } from '../../../expr/core/operand.js';
import { XArray } from '../../../value/array.js';
import type { Atomic } from '../../../value/atomic/atomic.js';
import type { Item } from '../../../value/item.js';
import { type Value, firstOf } from '../../../value/sequence.js';
import { Cardinality } from '../../../value/types/cardinality.js';
import { ItemType } from '../../../value/types/item-type.js';
import { SequenceType } from '../../../value/types/sequence-type.js';

/** It carries the static types of the variables through the clauses that sort, group or count. */
export class TupleType extends ItemType {
  constructor(readonly members: readonly SequenceType[]) {
    super();
  }

  matches(item: Item): boolean {
    return item instanceof XArray && this.members.every((type, i) => i < item.size && type.matches(item.get(i)));
  }

  protected includes(other: ItemType): boolean {
    return (
      other instanceof TupleType &&
      this.members.every((type, i) => i < other.members.length && type.subsumes(other.members[i]))
    );
  }

  toString(): string {
    return `tuple(${this.members.join(', ')})`;
  }
}

export class TupleConstructor extends Expression {
  readonly name: string = 'tuple';

  constructor(members: readonly Expression[]) {
    super();
    for (const member of members) this.operand(member, Role.Navigation);
  }

  protected override computeItemType(): ItemType {
    return new TupleType(this.operands().map(({ expression }) => expression.staticType));
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    const members = this.operands().map(({ expression }) => expression.value());
    return (context) => {
      const values = new Array<Value>(members.length);
      for (let i = 0; i < members.length; i++) values[i] = members[i](context);
      return XArray.of(values);
    };
  }
}

/** The value that a variable has in a tuple. */
export class TupleMember extends Expression {
  readonly name: string = 'tupleMember';
  readonly tuple: Operand;

  constructor(
    tuple: Expression,
    readonly index: number,
  ) {
    super();
    this.tuple = this.operand(tuple, Role.Navigation);
  }

  override details(): Record<string, string> {
    return { position: String(this.index + 1) };
  }

  private get type(): SequenceType {
    const { itemType } = this.tuple.expression;
    return itemType instanceof TupleType ? itemType.members[this.index] : SequenceType.ANY;
  }

  protected override computeItemType(): ItemType {
    return this.type.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.type.cardinality;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { index } = this;
    const tuple = this.tuple.expression.item();
    return (context) => (tuple(context) as XArray).get(index);
  }
}

/** The key that is a member of a tuple. */
export function keyOf(tuple: XArray, index: number): Atomic | undefined {
  return firstOf(tuple.get(index)) as Atomic | undefined;
}
