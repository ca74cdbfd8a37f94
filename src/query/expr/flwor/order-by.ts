import { XPathError, isRecoverable } from '../../../base/error.js';
import type { Site } from '../../../base/location.js';
import type { ValueEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import { Role } from '../../../expr/core/operand.js';
import { Property } from '../../../expr/core/properties.js';
import { DerivedExpression } from '../../../expr/derived.js';
import { reportOnce } from '../../../functions/collation-argument.js';
import type { KeyValue, SortOrder } from '../../../instruct/sorting/sort-key.js';
import { columnOf, sortColumns } from '../../../instruct/sorting/sort.js';
import type { XArray } from '../../../value/array.js';
import { compareAtomic, textOf } from '../../../value/atomic/compare.js';
import { DoubleValue, FloatValue } from '../../../value/atomic/double.js';
import { type Numeric, isNumeric, toDouble, toFloat } from '../../../value/atomic/numeric.js';
import { CODEPOINT } from '../../../value/collation/collation.js';
import { requireCollation } from '../../../value/collation/registry.js';
import { pick } from '../../../value/node-rows.js';
import { toItems } from '../../../value/sequence.js';
import type { KeyColumn } from '../../../value/sorting/radix-sort.js';
import { keyOf } from './tuple.js';

export interface OrderModifier {
  readonly descending: boolean;
  readonly emptyIsGreatest: boolean;
  /** The absolute URI of one that is supported. */
  readonly collation: string;
  /** That of the key. */
  readonly site: Site | undefined;
}

/** Tuples in the order of their first members (XQuery 3.1 §3.12.8). The sort is stable. */
export class OrderBy extends DerivedExpression {
  readonly name: string = 'orderBy';

  constructor(
    tuples: Expression,
    private readonly modifiers: readonly OrderModifier[],
  ) {
    super(tuples, Role.Navigation);
  }

  override details(): Record<string, string> {
    const describe = ({ descending, emptyIsGreatest, collation }: OrderModifier): string =>
      (descending ? 'descending' : 'ascending') +
      (emptyIsGreatest ? ' empty greatest' : '') +
      (collation === CODEPOINT.uri ? '' : ` collation ${collation}`);
    return { order: this.modifiers.map(describe).join(', ') };
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    return (context) => {
      const { runtime } = context;
      const tuples = toItems(base(context)) as readonly XArray[];
      if (tuples.length < 2) return tuples;
      const columns = this.modifiers.flatMap((modifier, index) => {
        reportOnce(requireCollation(modifier.collation, undefined), runtime, modifier.site);
        const keys = tuples.map((tuple) => keyOf(tuple, index));
        return columnsOf(inCommonType(keys, modifier, runtime.implicitTimezone), modifier, runtime.implicitTimezone);
      });
      return pick(tuples, sortColumns(tuples.length, columns));
    };
  }
}

/** All the keys must be comparable, whichever pairs the sort would have compared. */
function inCommonType(keys: readonly KeyValue[], { site }: OrderModifier, timezone: number): readonly KeyValue[] {
  const present = keys.filter((key) => key !== undefined);
  if (present.every((key) => textOf(key) !== undefined))
    return keys.map((key) => (key === undefined ? key : textOf(key)));
  if (present.every(isNumeric)) {
    const hasDouble = present.some((key) => key instanceof DoubleValue);
    if (!hasDouble && !present.some((key) => key instanceof FloatValue)) return keys;
    // As for xsl:sort, a bare number stands for any double.
    return keys.map((key) => (key === undefined ? key : (hasDouble ? toDouble : toFloat)(key as Numeric)));
  }
  try {
    for (let i = 1; i < present.length; i++) compareAtomic(present[0], present[i], CODEPOINT, timezone);
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    throw new XPathError('XPTY0004', `the keys of "order by" cannot be ordered: ${error.message}`, {
      location: site?.locate(),
    });
  }
  return keys;
}

/** A column puts an empty key first, and then NaN. Where they are the greatest, a column of ranks goes before it. */
function columnsOf(keys: readonly KeyValue[], modifier: OrderModifier, timezone: number): KeyColumn[] {
  const { descending, emptyIsGreatest } = modifier;
  const collation = requireCollation(modifier.collation, undefined);
  const order: SortOrder = { descending, collation, dataType: undefined, signature: '' };
  const column = (valueOf: (index: number) => KeyValue): KeyColumn =>
    columnOf(keys.length, order, false, valueOf, timezone);
  const rankOf = (key: KeyValue): number => (key === undefined ? 2 : Number(Number.isNaN(key)));
  const values = column((i) => keys[i]);
  return emptyIsGreatest && keys.some((key) => rankOf(key) > 0) ? [column((i) => rankOf(keys[i])), values] : [values];
}
