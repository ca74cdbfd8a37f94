import { guarded } from '../../base/failures.js';
import { printable } from '../../base/printable.js';
import { serializeValue } from '../../serialize/serializer.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { isNumeric, toDouble } from '../../value/atomic/numeric.js';
import { IntegerValue, unlabelled } from '../../value/atomic/atomic.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { firstOf, lengthOf, toItems, type Value } from '../../value/sequence.js';

/** The key under which Node, Deno and Bun ask an object how to show it. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** How many characters a console shows of one node or result. */
const MAX_SHOWN = 500;

/** An atomic value as its string, a node as XML, a map or an array as in XPath. */
export function itemText(item: Item): string {
  if (isAtomic(item)) return String(item);
  return guarded(() => serializeValue(item, { method: 'adaptive', 'omit-xml-declaration': true }, {}));
}

/** Text for a console. To look at a value must not fail, so a failure is shown in its place. */
export function shown(text: () => string, limit: number = MAX_SHOWN): string {
  try {
    const whole = text();
    if (whole.length <= limit) return printable(whole);
    const start = whole.slice(0, limit).replace(/[\ud800-\udbff]$/, '');
    return `${printable(start)}… ${whole.length - start.length} more characters`;
  } catch (error) {
    return printable(`(${String(error)})`);
  }
}

/** What JSON has no value for is a string: a node, a date, a binary value, NaN, an integer that would lose digits. */
export function itemToJson(given: Item): unknown {
  const item = unlabelled(given);
  if (typeof item !== 'object') return typeof item === 'bigint' ? String(item) : item;
  if (item instanceof XArray) return item.members().map(valueToJson);
  if (item instanceof XMap)
    return Object.fromEntries(Array.from(item.entries(), ([key, value]) => [String(key), valueToJson(value)]));
  if (!isAtomic(item) || !isNumeric(item)) return itemText(item);
  const number = toDouble(item);
  const fits = item instanceof IntegerValue ? Number.isSafeInteger(number) : Number.isFinite(number);
  return fits ? number : String(item);
}

function valueToJson(value: Value): unknown {
  if (lengthOf(value) > 1) return toItems(value).map(itemToJson);
  const item = firstOf(value);
  return item === undefined ? null : itemToJson(item);
}

/** Nodes lie below the serializer, and the polyfill hands none out, so it is the library that makes them printable. */
export function makeNodesPrintable(): void {
  const method = (value: (this: XNode) => string): PropertyDescriptor => ({
    value,
    writable: true,
    configurable: true,
  });
  const asXml = method(function () {
    return itemText(this);
  });
  Object.defineProperties(XNode.prototype, {
    toString: asXml,
    toJSON: asXml,
    [INSPECT]: method(function () {
      return `XmlNode ${this.kind === NodeKind.Document ? '(document) ' : ''}${shown(() => itemText(this))}`;
    }),
  });
}
