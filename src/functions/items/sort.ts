import type { Context } from '../../expr/core/context.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { compareAtomic, sameAtomic } from '../../value/atomic/compare.js';
import { isNaNValue } from '../../value/atomic/numeric.js';
import { CODEPOINT, type Collation } from '../../value/collation/collation.js';
import { atomize } from '../../value/conversions.js';
import type { FunctionItem } from '../../value/function-item.js';
import { EMPTY, isItemArray, toItems, type Value } from '../../value/sequence.js';
import { KeyBytes } from '../../value/sorting/key-bytes.js';
import { comparisonSort, radixSort } from '../../value/sorting/radix-sort.js';
import { collationOf } from '../collation-argument.js';
import type { CallSite } from '../define.js';

export type Sorter = <T extends Value>(context: Context, values: readonly T[], uri?: string, key?: FunctionItem) => T[];

/** A key of one value or none stands bare, as nearly all do. */
type Key = Atomic | readonly Atomic[] | undefined;

/** The stable sort of one call of fn:sort or array:sort. */
export function prepareSort(call: CallSite): Sorter {
  const collationNamed = collationOf(call, 1);
  return ({ runtime }, values, uri, key) => {
    const collation = collationNamed(uri, runtime);
    const keys = values.map((value): Key => {
      runtime.tick();
      const atomics = atomize(key === undefined ? value : key.call([value]));
      return atomics.length > 1 ? atomics : atomics.at(0);
    });
    const bytes = keys.some(isItemArray)
      ? undefined
      : KeyBytes.of(keys as (Atomic | undefined)[], false, collation === CODEPOINT);
    if (bytes !== undefined) return Array.from(radixSort(keys.length, [bytes]), (i) => values[i]);
    const sequences = keys.map((one) => toItems(one ?? EMPTY) as readonly Atomic[]);
    const compare = (a: number, b: number): number =>
      compareKeys(sequences[a], sequences[b], collation, runtime.implicitTimezone);
    return comparisonSort(keys.length, [{ compare }]).map((i) => values[i]);
  };
}

/** deep-less-than of F&O 3.1 §16.2.6: NaN comes first, and values that are equal need not have an order. */
function compareKeys(
  left: readonly Atomic[],
  right: readonly Atomic[],
  collation: Collation,
  timezone: number,
): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    const a = left[i];
    const b = right[i];
    if (typeof a === 'object' && sameAtomic(a, b, collation, timezone)) continue;
    const order = compareAtomic(a, b, collation, timezone);
    if (Number.isNaN(order)) return isNaNValue(a) ? -1 : 1;
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
