import { located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression, type Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { CODEPOINT } from '../../value/collation/collation.js';
import { toItems } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { sortStrings } from './radix-sort.js';
import { keyComparer, SortKey, type SortKeyDefinition } from './sort-key.js';

/** From this many entries on, a radix sort repays its setting up. */
const MANY = 200;

/**
 * A stable sort, in which each key is computed once.
 * @param focusOn puts an entry in the focus, and in the scope if it is a group
 */
export function sortByKeys<T>(
  entries: readonly T[],
  keys: readonly SortKey[],
  context: Context,
  focusOn: (inner: Context, entry: T) => void,
): T[] {
  const inner = context.withFocus(undefined, 0, entries.length);
  let leading: { readonly strings: readonly string[]; readonly descending: boolean } | undefined;
  const comparers = keys.map((key) => {
    const order = key.order(context);
    const evaluate = key.evaluator(order);
    const values = entries.map((entry, i) => {
      inner.position = i + 1;
      focusOn(inner, entry);
      context.runtime.tick();
      return evaluate(inner);
    });
    if (
      key === keys[0] &&
      order.collation === CODEPOINT &&
      entries.length >= MANY &&
      values.every((value) => typeof value === 'string')
    ) {
      leading = { strings: values, descending: order.descending };
    }
    const compare = keyComparer(order, context.runtime.implicitTimezone, 'XTDE1030');
    return (a: number, b: number): number => compare(values[a], values[b]);
  });
  const compareAll = (a: number, b: number): number => {
    let comparison = 0;
    for (let i = 0; comparison === 0 && i < comparers.length; i++) comparison = comparers[i](a, b);
    return comparison;
  };
  try {
    const compare = comparers.length === 1 ? comparers[0] : compareAll;
    const indexes =
      leading === undefined
        ? entries.map((_, i) => i).sort(compare)
        : sortStrings(leading.strings, leading.descending, compare);
    return indexes.map((i) => entries[i]);
  } catch (error) {
    throw located(error, keys[0].definition.site);
  }
}

/** A sequence in the order of some xsl:sort elements. */
export class SortExpression extends Expression {
  readonly name: string = 'sort';
  private readonly select: Operand;
  private readonly keys: readonly SortKey[];

  constructor(select: Expression, keys: readonly SortKeyDefinition[]) {
    super();
    this.select = this.operand(select, Role.Navigation, 'select');
    this.keys = keys.map((key) => new SortKey(this, key, this.operand.bind(this)));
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
    return (context) => sortByKeys(toItems(select(context)), this.keys, context, (inner, item) => (inner.item = item));
  }
}
