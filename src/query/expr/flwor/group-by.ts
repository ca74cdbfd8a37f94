import { TextTable } from '../../../base/text-table.js';
import type { ValueEvaluator } from '../../../expr/core/evaluators.js';
import { Expression } from '../../../expr/core/expression.js';
import { type Operand, Role } from '../../../expr/core/operand.js';
import { reportOnce } from '../../../functions/collation-argument.js';
import { XArray } from '../../../value/array.js';
import { AtomicTable } from '../../../value/atomic/keys.js';
import type { Collation } from '../../../value/collation/collation.js';
import { requireCollation } from '../../../value/collation/registry.js';
import type { Item } from '../../../value/item.js';
import { EMPTY, type Value, appendValue, toItems } from '../../../value/sequence.js';
import { Cardinality, multiplyCardinality } from '../../../value/types/cardinality.js';
import { ANY_ITEM, type ItemType } from '../../../value/types/item-type.js';
import { SequenceType } from '../../../value/types/sequence-type.js';
import { TupleType, keyOf } from './tuple.js';

/**
 * One tuple for each group of those whose first members are the same keys (XQuery 3.1 §3.12.7), in order of first
 * appearance. Each of its other members joins the values that the group has there.
 */
export class GroupBy extends Expression {
  readonly name: string = 'groupBy';
  readonly tuples: Operand;

  /** @param collations for each key, the absolute URI of one that is supported */
  constructor(
    tuples: Expression,
    private readonly collations: readonly string[],
  ) {
    super();
    this.tuples = this.operand(tuples, Role.Navigation);
  }

  override details(): Record<string, string> {
    return { collations: this.collations.join(' ') };
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.tuples.expression;
    if (!(itemType instanceof TupleType)) return ANY_ITEM;
    const joined = ({ itemType: items, cardinality }: SequenceType): SequenceType =>
      new SequenceType(items, multiplyCardinality(Cardinality.OneOrMore, cardinality));
    return new TupleType(itemType.members.map((type, i) => (i < this.collations.length ? type : joined(type))));
  }

  protected override elaborateValue(): ValueEvaluator {
    const { site } = this;
    const collations = this.collations.map((uri) => requireCollation(uri, undefined));
    const tuples = this.tuples.expression.value();
    return (context) => {
      const { runtime } = context;
      for (const collation of collations) reportOnce(collation, runtime, site);
      const numberOf = groupNumbers(collations, runtime.implicitTimezone);
      const groups: Value[][] = [];
      for (const tuple of toItems(tuples(context)) as readonly XArray[]) {
        const members = tuple.members();
        const group = (groups[numberOf(tuple)] ??= members.map((member, i) => (i < collations.length ? member : [])));
        for (let i = collations.length; i < members.length; i++) appendValue(group[i] as Item[], members[i]);
      }
      return groups.map((members) => XArray.of(members));
    };
  }
}

/** Numbers the groups from 0, as they are met. */
function groupNumbers(collations: readonly Collation[], timezone: number): (tuple: XArray) => number {
  const numberers = collations.map((collation, index) => {
    const table = new AtomicTable(collation, timezone);
    return (tuple: XArray): number => {
      const key = keyOf(tuple, index);
      return key === undefined ? table.addComposite(EMPTY) : table.add(key);
    };
  });
  if (numberers.length === 1) return numberers[0];
  const combinations = new TextTable();
  return (tuple) => combinations.add(numberers.map((numberOf) => numberOf(tuple)).join());
}
