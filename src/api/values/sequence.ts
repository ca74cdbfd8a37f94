import { guarded } from '../../base/failures.js';
import { serializeValue } from '../../serialize/serializer.js';
import { isAtomic } from '../../value/item.js';
import { itemAt, iterate, lengthOf, toItems } from '../../value/sequence.js';
import { XdmValue } from './from-js.js';
import { itemToJs } from './to-js.js';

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
    const parameters = { method: 'adaptive', 'omit-xml-declaration': true };
    return guarded(() =>
      toItems(this.value)
        .map((item) => (isAtomic(item) ? String(item) : serializeValue(item, parameters, {})))
        .join('\n'),
    );
  }
}
