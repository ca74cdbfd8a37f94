import type { Atomic } from './atomic/atomic.js';
import { FunctionItem } from './function-item.js';
import type { Value } from './sequence.js';
import type { AtomicItemType } from './types/item-type.js';
import { SequenceType } from './types/sequence-type.js';

export type MapEntry = readonly [key: Atomic, value: Value];

/**
 * A map or an array. Calling one converts its argument, and conversion has to recognize both, so the code that lies
 * below XMap and XArray knows them by these classes.
 */
abstract class Structure extends FunctionItem {
  abstract readonly size: number;

  get name(): undefined {
    return undefined;
  }

  get resultType(): SequenceType {
    return SequenceType.ANY;
  }
}

/** An XMap. */
export abstract class MapItem extends Structure {
  /** The last type that all entries were found to have. A change hands it on, so a typed loop is not quadratic. */
  knownType: { readonly key: AtomicItemType; readonly value: SequenceType } | undefined = undefined;

  abstract get(key: Atomic): Value | undefined;
  abstract entries(): Iterable<MapEntry>;
}

/** An XArray. */
export abstract class ArrayItem extends Structure {
  /** The last type that all members were found to have. A change hands it on, as for a map. */
  knownType: SequenceType | undefined = undefined;

  abstract members(): readonly Value[];
}
