import { XNode } from '../tree/node.js';
import { type Atomic, QNameValue, typeOf } from './atomic/atomic.js';
import { isAtomic, type Item } from './item.js';
import { toItems, type Value } from './sequence.js';

/** A text that is the same for two atomic values only if no function can tell them apart. */
export function atomicIdentity(value: Atomic): string {
  const uri = value instanceof QNameValue ? value.value.uri : '';
  const label = typeof value === 'object' ? value.label : undefined;
  return `${label?.key ?? typeOf(value)} ${uri} ${value.toString()}`;
}

/** Gives short keys, which are the same for two lists of values only if no function can tell the lists apart. */
export class IdentityKeys {
  /** Strings and function items, which a key holds by number. */
  private readonly numbers = new Map<Item, number>();

  keyOf(values: readonly Value[]): string {
    const parts: (string | number)[] = [];
    for (const value of values) {
      for (const item of toItems(value)) parts.push(this.keyOfItem(item));
      parts.push('');
    }
    return parts.join();
  }

  private keyOfItem(item: Item): string | number {
    if (typeof item === 'number') return item;
    if (item instanceof XNode) return `${item.tree.number}/${item.ordinal}`;
    if (typeof item === 'object' && isAtomic(item)) return `a${this.numberOf(atomicIdentity(item))}`;
    return `i${this.numberOf(item)}`;
  }

  private numberOf(item: Item): number {
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.numbers.size));
    return number;
  }
}
