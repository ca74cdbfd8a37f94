import { guarded, wrongCall } from '../../base/failures.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { type Atomic, BooleanValue, IntegerValue, QNameValue, StringValue } from '../../value/atomic/atomic.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { isNumeric, toDouble } from '../../value/atomic/numeric.js';
import type { FunctionItem } from '../../value/function-item.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { firstOf, lengthOf, toItems, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type DomMirrors, domNodeOf } from '../../xml/dom.js';
import { fromJs } from './from-js.js';

export function itemToJs(item: Item): unknown {
  if (isAtomic(item)) return atomicToJs(item);
  if (item instanceof XNode) return domNodeOf(item) ?? item;
  if (item instanceof XArray) return item.members().map(valueToJs);
  if (!(item instanceof XMap)) return functionToJs(item);
  const entries = Array.from(item.entries());
  if (entries.every(([key]) => typeof key === 'string' || key instanceof StringValue)) {
    return Object.fromEntries(entries.map(([key, value]) => [String(key), valueToJs(value)]));
  }
  return new Map(entries.map(([key, value]) => [atomicToJs(key), valueToJs(value)]));
}

/** A sequence where one value is expected: null if it is empty, and an array if it has several items. */
export function valueToJs(value: Value): unknown {
  if (lengthOf(value) > 1) return toItems(value).map(itemToJs);
  const item = firstOf(value);
  return item === undefined ? null : itemToJs(item);
}

function atomicToJs(value: Atomic): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof IntegerValue || value instanceof BooleanValue) return value.value;
  if (value instanceof QNameValue) return value.value.key;
  if (value instanceof BinaryValue) return value.bytes.slice();
  if (value instanceof DateTimeValue && [AtomicType.DateTime, AtomicType.DateTimeStamp].includes(value.type)) {
    return new Date(value.toEpochMillis(-new Date().getTimezoneOffset()));
  }
  return isNumeric(value) ? toDouble(value) : String(value);
}

function functionToJs(item: FunctionItem): (...args: unknown[]) => unknown {
  return (...args) => {
    if (args.length < item.arity) throw wrongCall(`the function wants ${item.arity} arguments, but got ${args.length}`);
    const mirrors: DomMirrors = new Map();
    return guarded(() => valueToJs(item.call(args.slice(0, item.arity).map((arg) => fromJs(arg, mirrors)))));
  };
}
