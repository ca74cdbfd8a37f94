import { XPathError } from '../../base/error.js';
import { unlabelled } from '../../value/atomic/atomic.js';
import { convertValue } from '../../value/coercion.js';
import { quote } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import type { XMap } from '../../value/map.js';
import { firstOf, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, type ItemType, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';

/** Reads a map by the option parameter conventions (F&O 3.1 §1.5). An option that is absent is undefined. */
export class Options {
  constructor(
    private readonly map: XMap | undefined,
    /** For messages, such as `parse-json()`. */
    private readonly owner: string,
    /** The error code for a value that has the right type, but is not permitted. */
    private readonly code: string,
  ) {}

  value(key: string): Value | undefined {
    return this.map?.get(key);
  }

  item<T extends Item>(key: string, type: ItemType): T | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    return firstOf(convertValue(value, new SequenceType(type, Cardinality.One), () => this.describe(key))) as T;
  }

  boolean(key: string): boolean | undefined {
    return unlabelled(this.item(key, BOOLEAN)) as boolean | undefined;
  }

  string(key: string): string | undefined {
    return this.item(key, STRING)?.toString();
  }

  choice<T extends string>(key: string, permitted: readonly T[]): T | undefined {
    const value = this.string(key) as T | undefined;
    if (value === undefined || permitted.includes(value)) return value;
    throw this.invalid(key, `must be one of ${permitted.join(', ')}, but is ${quote(value)}`);
  }

  invalid(key: string, complaint: string): XPathError {
    return new XPathError(this.code, `${this.describe(key)} ${complaint}`);
  }

  private describe(key: string): string {
    return `the option "${key}" of ${this.owner}`;
  }
}
