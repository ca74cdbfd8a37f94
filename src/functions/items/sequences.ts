import { XPathError } from '../../base/error.js';
import { ArrayIter, type Iter } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import { Role } from '../../expr/core/operand.js';
import type { Atomic, Integer } from '../../value/atomic/atomic.js';
import { sameAtomic } from '../../value/atomic/compare.js';
import { AtomicTable } from '../../value/atomic/keys.js';
import { isNaNValue } from '../../value/atomic/numeric.js';
import { CODEPOINT } from '../../value/collation/collation.js';
import { concatenate } from '../../value/concatenation.js';
import { deepEqualItems } from '../../value/deep-equal.js';
import { describeValue } from '../../value/describe.js';
import { equalities, HashIndexes, isSearchable, positionsOf } from '../../value/hash-index.js';
import type { Item } from '../../value/item.js';
import { EMPTY, lengthOf, reverse, sliceOf, type Value } from '../../value/sequence.js';
import { collationOf } from '../collation-argument.js';
import { type Declaration, define, definePrepared, type Traits } from '../define.js';
import { AT_RUN_TIME, TRANSMITS } from '../traits.js';

const SELECTS: Traits = { values: [0], ...TRANSMITS };

function remove(value: Value, position: Integer): Value {
  const index = Number(position) - 1;
  const length = lengthOf(value);
  if (index < 0 || index >= length) return value;
  const [before, after] = [sliceOf(value, 0, index), sliceOf(value, index + 1, length)];
  if (index === 0) return after;
  return index === length - 1 ? before : concatenate([before, after]);
}

function insertBefore(value: Value, position: Integer, inserts: Value): Value {
  const index = Number(position) - 1;
  return concatenate([sliceOf(value, 0, index), inserts, sliceOf(value, index, Infinity)]);
}

function defineCardinalityTest(name: string, occurs: string, code: string, least: number, most: number): Declaration {
  const body = (value: Value): Value => {
    const length = lengthOf(value);
    if (length >= least && length <= most) return value;
    throw new XPathError(code, `${name}() was given ${describeValue(value)}`);
  };
  return define(`fn:${name}($arg as item()*) as item()${occurs}`, body, SELECTS);
}

/** F&O 3.1 §14.1 to §14.3. */
export const SEQUENCE_FUNCTIONS: readonly Declaration[] = [
  define('fn:head($arg as item()*) as item()?', (items: Iter<Item>) => items.next(), { iterators: [0], ...TRANSMITS }),
  define(
    'fn:insert-before($target as item()*, $position as xs:integer, $inserts as item()*) as item()*',
    insertBefore,
    { values: [0, 2], usages: [Role.Transmission, Role.Absorption, Role.Transmission] },
  ),
  define('fn:remove($target as item()*, $position as xs:integer) as item()*', remove, SELECTS),
  define('fn:reverse($arg as item()*) as item()*', reverse, { values: [0], keepsItemType: true }),
  define('fn:unordered($sourceSeq as item()*) as item()*', (value: Value) => value, SELECTS),
  defineCardinalityTest('zero-or-one', '?', 'FORG0003', 0, 1),
  defineCardinalityTest('one-or-more', '+', 'FORG0004', 1, Infinity),
  defineCardinalityTest('exactly-one', '', 'FORG0005', 1, 1),
  definePrepared(
    'fn:distinct-values($arg as xs:anyAtomicType*, $collation as xs:string := absent) as xs:anyAtomicType*',
    (call) => {
      const collation = collationOf(call, 1);
      return ({ runtime }: Context, values: Iter<Atomic>, uri: string | undefined) => {
        const seen = new AtomicTable(collation(uri, runtime), runtime.implicitTimezone);
        const distinct: Atomic[] = [];
        for (let value = values.next(); value !== undefined; value = values.next()) {
          runtime.tick();
          if (seen.add(value) === distinct.length) distinct.push(value);
        }
        return distinct;
      };
    },
    { iterators: [0], keepsItemType: true, ...AT_RUN_TIME },
  ),
  definePrepared(
    'fn:index-of($seq as xs:anyAtomicType*, $search as xs:anyAtomicType, $collation as xs:string := absent) as xs:integer*',
    (call) => {
      const collationNamed = collationOf(call, 2);
      const indexes = new HashIndexes<void>(equalities(false, false), () => (item) => item);
      return ({ runtime }: Context, values: Iter<Atomic>, search: Atomic, uri: string | undefined) => {
        const collation = collationNamed(uri, runtime);
        const positions: number[] = [];
        if (isNaNValue(search)) return positions;
        const all = values instanceof ArrayIter && values.index === 0 ? (values as ArrayIter<Atomic>).items : EMPTY;
        const hits = collation === CODEPOINT && isSearchable(all) ? indexes.find(all, search) : undefined;
        if (hits !== undefined) return positionsOf(hits);
        for (let position = 1, value = values.next(); value !== undefined; position++, value = values.next()) {
          runtime.tick();
          if (sameAtomic(value, search, collation, runtime.implicitTimezone)) positions.push(position);
        }
        return positions;
      };
    },
    { iterators: [0], ...AT_RUN_TIME },
  ),
  definePrepared(
    'fn:deep-equal($parameter1 as item()*, $parameter2 as item()*, $collation as xs:string := absent) as xs:boolean',
    (call) => {
      const collation = collationOf(call, 2);
      return ({ runtime }: Context, a: Iter<Item>, b: Iter<Item>, uri: string | undefined) =>
        deepEqualItems(a, b, collation(uri, runtime), runtime.implicitTimezone, () => runtime.tick());
    },
    { iterators: [0, 1], ...AT_RUN_TIME, usages: [Role.Absorption, Role.Absorption] },
  ),
];
