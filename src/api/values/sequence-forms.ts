import { guarded } from '../../base/failures.js';
import { unlabelled } from '../../value/atomic/atomic.js';
import { isNumeric } from '../../value/atomic/numeric.js';
import { isAtomic, type Item } from '../../value/item.js';
import { itemAt, iterate, lengthOf, toItems, type Value } from '../../value/sequence.js';
import { itemText, itemToJson, shown } from './printing.js';
import { itemToJs } from './to-js.js';

// The work of a Sequence's methods. It is apart from the class, which the library has before it loads the engine.

/** How many items a console shows, and how many characters of each. */
const MAX_ITEMS = 20;
const MAX_ITEM_LENGTH = 200;

export function sizeOf(value: Value): number {
  return lengthOf(value);
}

export function memberOf(value: Value, index: number): Value {
  return itemAt(value, index < 0 ? lengthOf(value) + index : index) ?? [];
}

export function* jsItemsOf(value: Value): Iterator<unknown> {
  const items = iterate(value);
  for (let item = items.next(); item !== undefined; item = items.next()) yield itemToJs(item);
}

export function jsArrayOf(value: Value): unknown[] {
  return guarded(() => toItems(value).map(itemToJs));
}

export function linesOf(value: Value): string {
  return guarded(() => toItems(value).map(itemText).join('\n'));
}

export function jsonArrayOf(value: Value): unknown[] {
  return guarded(() => toItems(value).map(itemToJson));
}

export function consoleTextOf(value: Value): string {
  const length = lengthOf(value);
  const items = Array.from({ length: Math.min(length, MAX_ITEMS) }, (_, i) => shownItem(itemAt(value, i) as Item));
  if (length > MAX_ITEMS) items.push(`… ${length - MAX_ITEMS} more items`);
  const line = items.join(', ');
  return `Sequence(${length}) [${line.length <= 72 ? line : `\n  ${items.join(',\n  ')}\n`}]`;
}

/** Quotation marks tell a string from a number or a node. */
function shownItem(item: Item): string {
  const isQuoted = isAtomic(item) && typeof unlabelled(item) !== 'boolean' && !isNumeric(item);
  return shown(() => (isQuoted ? JSON.stringify(String(item)) : itemText(item)), MAX_ITEM_LENGTH);
}
