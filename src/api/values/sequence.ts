import { guarded } from '../../base/failures.js';
import { unlabelled } from '../../value/atomic/atomic.js';

import { isNumeric } from '../../value/atomic/numeric.js';
import { isAtomic, type Item } from '../../value/item.js';
import { itemAt, iterate, lengthOf, toItems } from '../../value/sequence.js';
import { XdmValue } from './from-js.js';
import { INSPECT, itemText, itemToJson, shown } from './printing.js';
import { itemToJs } from './to-js.js';

/** How many items a console shows, and how many characters of each. */
const MAX_ITEMS = 20;
const MAX_ITEM_LENGTH = 200;

/** A sequence of XDM items. Passed back as a parameter or variable, it keeps its types. */
export class Sequence extends XdmValue implements Iterable<unknown> {
  get length(): number {
    return lengthOf(this.value);
  }

  /** One item, as a Sequence; an empty one if there is no such item. A negative index counts from the end. */
  at(index: number): Sequence {
    return new Sequence(itemAt(this.value, index < 0 ? this.length + index : index) ?? []);
  }

  *[Symbol.iterator](): Iterator<unknown> {
    const items = iterate(this.value);
    for (let item = items.next(); item !== undefined; item = items.next()) yield itemToJs(item);
  }

  toJS(): unknown[] {
    return guarded(() => toItems(this.value).map(itemToJs));
  }

  /** One line for each item: an atomic value as its string, a node as XML, a map or an array as in XPath. */
  override toString(): string {
    return guarded(() => toItems(this.value).map(itemText).join('\n'));
  }

  /** An array of its items. One that JSON has no value for, such as a node, is a string. */
  toJSON(): unknown[] {
    return guarded(() => toItems(this.value).map(itemToJson));
  }

  /** @internal */
  [INSPECT](): string {
    const { length } = this;
    const items = Array.from({ length: Math.min(length, MAX_ITEMS) }, (_, i) =>
      shownItem(itemAt(this.value, i) as Item),
    );
    if (length > MAX_ITEMS) items.push(`… ${length - MAX_ITEMS} more items`);
    const line = items.join(', ');
    return `Sequence(${length}) [${line.length <= 72 ? line : `\n  ${items.join(',\n  ')}\n`}]`;
  }
}

/** Quotation marks tell a string from a number or a node. */
function shownItem(item: Item): string {
  const isQuoted = isAtomic(item) && typeof unlabelled(item) !== 'boolean' && !isNumeric(item);
  return shown(() => (isQuoted ? JSON.stringify(String(item)) : itemText(item)), MAX_ITEM_LENGTH);
}
