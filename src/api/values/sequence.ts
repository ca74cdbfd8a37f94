import { consoleTextOf, jsArrayOf, jsItemsOf, jsonArrayOf, linesOf, memberOf, sizeOf } from './sequence-forms.js';
import { XdmValue } from './xdm-value.js';

/** A sequence of XDM items. Passed back as a parameter or variable, it keeps its types. */
export class Sequence extends XdmValue implements Iterable<unknown> {
  get length(): number {
    return sizeOf(this.value);
  }

  /** One item, as a Sequence; an empty one if there is no such item. A negative index counts from the end. */
  at(index: number): Sequence {
    return new Sequence(memberOf(this.value, index));
  }

  [Symbol.iterator](): Iterator<unknown> {
    return jsItemsOf(this.value);
  }

  toJS(): unknown[] {
    return jsArrayOf(this.value);
  }

  /** One line for each item: an atomic value as its string, a node as XML, a map or an array as in XPath. */
  override toString(): string {
    return linesOf(this.value);
  }

  /** An array of its items. One that JSON has no value for, such as a node, is a string. */
  toJSON(): unknown[] {
    return jsonArrayOf(this.value);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return consoleTextOf(this.value);
  }
}
