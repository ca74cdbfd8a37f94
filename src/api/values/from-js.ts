import { isNCName } from '../../base/characters.js';
import { describeJs, wrongCall } from '../../base/failures.js';
import { isUrl, isBytes, isArrayBuffer, isDate, isMap } from '../../base/realms.js';
import { XNode } from '../../tree/node.js';
import { nameKey } from '../../tree/qname.js';
import { XArray } from '../../value/array.js';
import { anyUri, type Atomic, toInteger, untyped } from '../../value/atomic/atomic.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { appendValue, EMPTY, firstOf, lengthOf, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { allowsMany } from '../../value/types/cardinality.js';
import { ArrayType } from '../../value/types/function-types.js';
import { atomicItemType, DefinedItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { type DomMirrors, treeFromDom } from '../../xml/dom.js';
import { isDomNode, isPlain } from '../../xml/js-kinds.js';
import type { NamedValues } from '../options.js';
import { XdmValue } from './xdm-value.js';

/** The XDM value of a JavaScript value. A whole number is an xs:integer, and any other an xs:double. */
export function fromJs(value: unknown, mirrors: DomMirrors, enclosing: object[] = []): Value {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new DoubleValue(value);
    case 'bigint':
      return toInteger(value);
    case 'undefined':
      return EMPTY;
    case 'object':
      return value === null ? EMPTY : fromObject(value, mirrors, enclosing);
    default:
      throw wrongCall(`${describeJs(value)} cannot be an XPath value`, 'pass a function through the option functions');
  }
}

function fromObject(value: object, mirrors: DomMirrors, enclosing: object[]): Value {
  if (value instanceof XNode) return value;
  if (value instanceof XdmValue) return value.value;
  if (isUrl(value)) return anyUri(value.href);
  if (isBytes(value)) return new BinaryValue(AtomicType.Base64Binary, new Uint8Array(value));
  if (isArrayBuffer(value)) return new BinaryValue(AtomicType.Base64Binary, new Uint8Array(value.slice(0)));
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) throw wrongCall('an invalid Date cannot be an XPath value');
    return DateTimeValue.fromEpochMillis(value.getTime(), 0);
  }
  if (isDomNode(value)) return treeFromDom(value, undefined, mirrors);
  if (enclosing.includes(value)) throw wrongCall('an object that contains itself cannot be an XPath value');
  enclosing.push(value);
  const convert = (member: unknown): Value => fromJs(member, mirrors, enclosing);
  let result: Value;
  if (Array.isArray(value)) result = XArray.of(Array.from(value, convert));
  else if (isMap(value)) result = XMap.of(Array.from(value, ([k, v]) => [asKey(convert(k), k), convert(v)]));
  else if (isPlain(value)) result = XMap.of(Object.entries(value).map(([key, member]) => [key, convert(member)]));
  else throw wrongCall(`${describeJs(value)} cannot be an XPath value`, 'pass a plain object, an array or a Map');
  enclosing.pop();
  return result;
}

function asKey(value: Value, original: unknown): Atomic {
  const item = firstOf(value);
  if (item !== undefined && lengthOf(value) === 1 && isAtomic(item)) return item;
  throw wrongCall(`the key of a map must be an atomic value, but is ${describeJs(original)}`);
}

/**
 * The value for a parameter or result whose type may be declared. A string is untyped, and so converts to that type;
 * an array is a sequence where one is wanted, and a number a decimal.
 */
export function fromJsAs(value: unknown, type: SequenceType | undefined, mirrors: DomMirrors): Value {
  if (typeof value === 'string') return untyped(value);
  if (type === undefined) return fromJs(value, mirrors);
  if (Array.isArray(value) && allowsMany(type.cardinality) && !(type.itemType instanceof ArrayType)) {
    const items: Item[] = [];
    for (const member of value) {
      appendValue(items, Array.isArray(member) ? fromJs(member, mirrors) : fromJsAs(member, type, mirrors));
    }
    return items;
  }
  const { itemType } = type;
  const isFinite = typeof value === 'number' && Number.isFinite(value);
  if (isFinite && itemType === atomicItemType(AtomicType.Decimal)) return decimalOf(value);
  const converted = fromJs(value, mirrors);
  const isPrimitive = ['number', 'bigint', 'boolean'].includes(typeof value);
  if (!isPrimitive || !(itemType instanceof DefinedItemType) || itemType.matches(converted as Atomic)) return converted;
  // JavaScript has no way to write a value of a user-defined type, so one is cast from its text.
  return untyped(String(isFinite ? decimalOf(value) : (converted as Atomic)));
}

function decimalOf(value: number): Decimal {
  return Decimal.parse(String(value)) ?? Decimal.fromDouble(value);
}

/** The one item of the option `context`, if it has one. */
export function contextItemOf(context: unknown, mirrors: DomMirrors): Item | undefined {
  const value = fromJs(context, mirrors);
  if (lengthOf(value) > 1) throw wrongCall(`context must be one item, but has ${lengthOf(value)}`);
  return firstOf(value);
}

/** The key of a name that is written `local` or `Q{uri}local`. */
export function keyOfName(name: string): string {
  const [, uri = '', local = ''] = /^(?:Q?\{([^{}]*)\})?(.*)$/.exec(name) ?? [];
  if (typeof name === 'string' && isNCName(local)) return nameKey(uri, local);
  throw wrongCall(`a name must be written local or Q{uri}local, but is ${describeJs(name)}`);
}

/** Converts each value that is not undefined. */
export function byName(values: NamedValues = {}, convert: (value: unknown, key: string) => Value): Map<string, Value> {
  const converted = new Map<string, Value>();
  for (const [name, value] of isMap(values) ? values : Object.entries(values)) {
    const key = keyOfName(name as string);
    if (value !== undefined) converted.set(key, convert(value, key));
  }
  return converted;
}
