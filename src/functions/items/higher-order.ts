import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import type { XArray } from '../../value/array.js';
import { QNameValue } from '../../value/atomic/atomic.js';
import { effectiveBooleanOfItem } from '../../value/conversions.js';
import { describeItem } from '../../value/describe.js';
import type { FunctionItem } from '../../value/function-item.js';
import type { Item } from '../../value/item.js';
import { appendValue, firstOf, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { prepareSort } from './sort.js';

/** One round of a loop. The function may be a map, which would never look at the time limit itself. */
function round({ runtime }: Context, action: FunctionItem, args: readonly Value[]): Value {
  runtime.tick();
  return action.call(args);
}

function forEach(context: Context, items: Iter<Item>, action: FunctionItem): Value {
  const results: Item[] = [];
  for (let item = items.next(); item !== undefined; item = items.next())
    appendValue(results, round(context, action, [item]));
  return results;
}

function filter(context: Context, items: Iter<Item>, test: FunctionItem): Value {
  const kept: Item[] = [];
  for (let item = items.next(); item !== undefined; item = items.next())
    if (effectiveBooleanOfItem(firstOf(round(context, test, [item])))) kept.push(item);
  return kept;
}

function foldLeft(context: Context, items: Iter<Item>, result: Value, step: FunctionItem): Value {
  for (let item = items.next(); item !== undefined; item = items.next()) result = round(context, step, [result, item]);
  return result;
}

function foldRight(context: Context, items: Value, result: Value, step: FunctionItem): Value {
  for (let i = lengthOf(items) - 1; i >= 0; i--) result = round(context, step, [itemAt(items, i) as Item, result]);
  return result;
}

function forEachPair(context: Context, left: Iter<Item>, right: Iter<Item>, action: FunctionItem): Value {
  const results: Item[] = [];
  for (let a = left.next(), b = right.next(); a !== undefined && b !== undefined; a = left.next(), b = right.next()) {
    appendValue(results, round(context, action, [a, b]));
  }
  return results;
}

function apply(target: FunctionItem, args: XArray): Value {
  if (target.arity === args.size) return target.call(args.members());
  throw new XPathError('FOAP0001', `apply() cannot call ${describeItem(target)} with ${describeItem(args)}`);
}

/** F&O 3.1 §16.1 and §16.2. */
export const HIGHER_ORDER_FUNCTIONS: readonly Declaration[] = [
  define(
    'fn:function-name($func as function(*)) as xs:QName?',
    ({ name }: FunctionItem) => name && new QNameValue(name),
  ),
  define('fn:function-arity($func as function(*)) as xs:integer', (item: FunctionItem) => item.arity),
  definePrepared('fn:for-each($seq as item()*, $action as function(item()) as item()*) as item()*', () => forEach, {
    iterators: [0],
    calls: 1,
    passes: [0],
  }),
  definePrepared('fn:filter($seq as item()*, $f as function(item()) as xs:boolean) as item()*', () => filter, {
    iterators: [0],
    keepsOrder: true,
    keepsItemType: true,
    calls: 1,
  }),
  definePrepared(
    'fn:fold-left($seq as item()*, $zero as item()*, $f as function(item()*, item()) as item()*) as item()*',
    () => foldLeft,
    { iterators: [0], values: [1], calls: 2, passes: [1] },
  ),
  definePrepared(
    'fn:fold-right($seq as item()*, $zero as item()*, $f as function(item(), item()*) as item()*) as item()*',
    () => foldRight,
    { values: [0, 1], calls: 2 },
  ),
  definePrepared(
    'fn:for-each-pair($seq1 as item()*, $seq2 as item()*, $action as function(item(), item()) as item()*) as item()*',
    () => forEachPair,
    { iterators: [0, 1], calls: 2, passes: [0, 1] },
  ),
  definePrepared(
    'fn:sort($input as item()*, $collation as xs:string? := absent, $key as function(item()) as xs:anyAtomicType* := absent) as item()*',
    (call): ((context: Context, items: readonly Item[]) => Value) => prepareSort(call),
    { keepsItemType: true, calls: 2 },
  ),
  define('fn:apply($function as function(*), $array as array(*)) as item()*', apply, { calls: 0 }),
];
