import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { Role } from '../../expr/core/operand.js';
import { XArray } from '../../value/array.js';
import type { Integer } from '../../value/atomic/atomic.js';
import { effectiveBooleanOfItem } from '../../value/conversions.js';
import type { FunctionItem } from '../../value/function-item.js';
import type { Item } from '../../value/item.js';
import { appendValue, firstOf, toItems, type Value } from '../../value/sequence.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { prepareSort } from './sort.js';

function subarray(array: XArray, position: Integer, length: Integer | undefined): XArray {
  const start = array.indexOf(position, array.size + 1);
  if (length === undefined) return array.slice(start, array.size);
  if (length < 0) throw new XPathError('FOAY0002', `the length of a subarray cannot be negative, but is ${length}`);
  return array.slice(start, length === 0 ? start : array.indexOf(start + Number(length)) + 1);
}

function remove(array: XArray, positions: readonly Integer[]): XArray {
  const indexes = new Set(positions.map((position) => array.indexOf(position)));
  if (indexes.size !== 1) return XArray.of(array.members().filter((_, i) => !indexes.has(i)));
  const [index] = indexes;
  return array.slice(0, index).concat(array.slice(index + 1, array.size));
}

function join(arrays: readonly XArray[]): XArray {
  // Adding to a long array in a loop must not copy it.
  const total = arrays.reduce((sum, array) => sum + array.size, 0);
  const main = arrays.findIndex((array) => 2 * array.size > total);
  const copy = (some: readonly XArray[]): XArray => XArray.of(some.flatMap((array) => array.members()));
  if (main < 0) return copy(arrays);
  const front = main === 0 ? arrays[0] : copy(arrays.slice(0, main)).concat(arrays[main]);
  return main === arrays.length - 1 ? front : front.concat(copy(arrays.slice(main + 1)));
}

export function flatten(items: readonly Item[]): Value {
  const flat: Item[] = [];
  const pending = items.toReversed();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (item instanceof XArray) appendValue(pending, item.members().flatMap(toItems).reverse());
    else flat.push(item);
  }
  return flat;
}

/** F&O 3.1 §17.3. */
export const ARRAY_FUNCTIONS: readonly Declaration[] = [
  define('array:size($array as array(*)) as xs:integer', (array: XArray) => array.size),
  define('array:get($array as array(*), $position as xs:integer) as item()*', (array: XArray, position: Integer) =>
    array.member(position),
  ),
  define(
    'array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)',
    (array: XArray, position: Integer, member: Value) => array.put(array.indexOf(position), member),
    { values: [2] },
  ),
  define(
    'array:append($array as array(*), $appendage as item()*) as array(*)',
    (array: XArray, member: Value) => array.append(member),
    { values: [1] },
  ),
  define(
    'array:subarray($array as array(*), $start as xs:integer, $length as xs:integer := absent) as array(*)',
    subarray,
  ),
  define('array:remove($array as array(*), $positions as xs:integer*) as array(*)', remove),
  define(
    'array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)',
    (array: XArray, position: Integer, member: Value) => array.insert(array.indexOf(position, array.size + 1), member),
    { values: [2] },
  ),
  define('array:head($array as array(*)) as item()*', (array: XArray) => array.member(1)),
  define('array:tail($array as array(*)) as array(*)', (array: XArray) =>
    array.slice(array.indexOf(1) + 1, array.size),
  ),
  define('array:reverse($array as array(*)) as array(*)', (array: XArray) => XArray.of(array.members().toReversed())),
  define('array:join($arrays as array(*)*) as array(*)', join),
  define('array:flatten($input as item()*) as item()*', flatten, { usages: [Role.Transmission] }),
  define(
    'array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)',
    (array: XArray, action: FunctionItem) => XArray.of(array.members().map((member) => action.call([member]))),
    { calls: 1 },
  ),
  define(
    'array:filter($array as array(*), $function as function(item()*) as xs:boolean) as array(*)',
    (array: XArray, test: FunctionItem) =>
      XArray.of(array.members().filter((member) => effectiveBooleanOfItem(firstOf(test.call([member]))))),
    { calls: 1 },
  ),
  define(
    'array:fold-left($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    (array: XArray, zero: Value, step: FunctionItem) =>
      array.members().reduce((result, member) => step.call([result, member]), zero),
    { values: [1], calls: 2 },
  ),
  define(
    'array:fold-right($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    (array: XArray, zero: Value, step: FunctionItem) =>
      array.members().reduceRight((result, member) => step.call([member, result]), zero),
    { values: [1], calls: 2 },
  ),
  define(
    'array:for-each-pair($array1 as array(*), $array2 as array(*), $function as function(item()*, item()*) as item()*) as array(*)',
    (a: XArray, b: XArray, action: FunctionItem) =>
      XArray.of(Array.from({ length: Math.min(a.size, b.size) }, (_, i) => action.call([a.get(i), b.get(i)]))),
    { calls: 2 },
  ),
  definePrepared(
    'array:sort($array as array(*), $collation as xs:string? := absent, $key as function(item()*) as xs:anyAtomicType* := absent) as array(*)',
    (call) => {
      const sort = prepareSort(call);
      return (context: Context, array: XArray, collation: string | undefined, key: FunctionItem | undefined) =>
        XArray.of(sort(context, array.members(), collation, key));
    },
    { calls: 2 },
  ),
];
