import { located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression, type Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { givesText } from '../../expr/static-types.js';
import { CODEPOINT } from '../../value/collation/collation.js';
import { pick } from '../../value/node-rows.js';
import { itemAt, lengthOf } from '../../value/sequence.js';
import { KeyBytes, MANY } from '../../value/sorting/key-bytes.js';
import { comparisonSort, type KeyColumn, radixSort } from '../../value/sorting/radix-sort.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import {
  keyComparer,
  type KeyValue,
  SortKey,
  type SortKeyDefinition,
  type SortKeyEvaluator,
  type SortOrder,
} from './sort-key.js';

/**
 * The indexes of some entries in sorted order. The sort is stable, and each key is computed once.
 * @param focusOn puts an entry in the focus, and in the scope if it is a group
 */
export function sortOrder(
  count: number,
  keys: readonly SortKeyEvaluator[],
  context: Context,
  focusOn: (inner: Context, index: number) => void,
): ArrayLike<number> {
  const inner = context.withFocus(undefined, 0, count);
  const columns = keys.map(({ key, order: orderOf }) => {
    const order = orderOf(context);
    const evaluate = key.evaluator(order);
    const valueOf = (index: number): KeyValue => {
      inner.position = index + 1;
      focusOn(inner, index);
      context.runtime.tick();
      return evaluate(inner);
    };
    const isPlain = order.dataType !== undefined || givesText(key.select.expression);
    return columnOf(count, order, isPlain, valueOf, context.runtime.implicitTimezone);
  });
  try {
    return sortColumns(count, columns);
  } catch (error) {
    throw located(error, keys[0].key.definition.site);
  }
}

export function sortColumns(count: number, columns: readonly KeyColumn[]): ArrayLike<number> {
  return columns[0] instanceof KeyBytes ? radixSort(count, columns) : comparisonSort(count, columns);
}

/** @param isPlain whether the values are sure to be all bare strings or all bare numbers */
export function columnOf(
  count: number,
  order: SortOrder,
  isPlain: boolean,
  valueOf: (index: number) => KeyValue,
  timezone: number,
): KeyColumn {
  const byCodepoints = order.collation === CODEPOINT;
  if (count >= MANY && isPlain && (byCodepoints || order.dataType === 'number')) {
    const column = new KeyBytes(count, order.descending);
    for (let i = 0; i < count; i++) column.add(valueOf(i) as string | number | undefined);
    return column;
  }
  const values: KeyValue[] = [];
  for (let i = 0; i < count; i++) values.push(valueOf(i));
  const { collation, descending } = order;
  if (collation.comparerOf !== undefined && values.every((value) => typeof value === 'string')) {
    const compareTexts = collation.comparerOf(values);
    return { compare: descending ? (a, b): number => compareTexts(b, a) : compareTexts };
  }
  const compare = keyComparer(order, timezone, 'XTDE1030');
  return KeyBytes.of(values, descending, byCodepoints) ?? { compare: (a, b) => compare(values[a], values[b]) };
}

/** A sequence in the order of some xsl:sort elements. */
export class SortExpression extends Expression {
  readonly name: string = 'sort';
  private readonly select: Operand;
  private readonly keys: readonly SortKey[];

  constructor(select: Expression, keys: readonly SortKeyDefinition[]) {
    super();
    this.select = this.operand(select, Role.Navigation | Role.SetsFocus, 'select');
    this.keys = keys.map((key) => new SortKey(key, this.operand.bind(this)));
  }

  override focusType(): Focus {
    return this.select.expression.itemType;
  }

  protected override computeItemType(): ItemType {
    return this.select.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.select.expression.cardinality;
  }

  protected override elaborateValue(): ValueEvaluator {
    const select = this.select.expression.value();
    const keys = this.keys.map((key) => key.elaborate());
    return (context) => {
      const items = select(context);
      return pick(
        items,
        sortOrder(lengthOf(items), keys, context, (inner, i) => (inner.item = itemAt(items, i))),
      );
    };
  }
}
