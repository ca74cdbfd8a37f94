import { FunctionItem } from '../function-item.js';
import type { Item } from '../item.js';
import { ArrayItem, MapItem } from '../structure.js';
import { allowsEmpty, Cardinality } from './cardinality.js';
import type { AtomicItemType } from './item-type.js';
import { ANY_ATOMIC, ANY_ITEM, INTEGER, ItemType } from './item-type.js';
import { SequenceType } from './sequence-type.js';

const MAP_PARAMETERS = [new SequenceType(ANY_ATOMIC, Cardinality.One)];
const ARRAY_PARAMETERS = [new SequenceType(INTEGER, Cardinality.One)];

/** A function, map or array test. Each has the signature that XPath 3.1 §2.5.6.2 gives it as a function. */
export abstract class CallableType extends ItemType {
  /** Undefined for function(*). */
  abstract readonly parameterTypes: readonly SequenceType[] | undefined;
  abstract readonly resultType: SequenceType;

  /** Only a map and an array are certain to differ: coercion, or being empty, lets any other two agree. */
  protected override meets(other: ItemType): boolean {
    if (!(other instanceof CallableType)) return false;
    return this instanceof FunctionType || other instanceof FunctionType || this.constructor === other.constructor;
  }

  protected override join(other: ItemType): ItemType {
    if (this instanceof MapType && other instanceof MapType) return ANY_MAP;
    if (this instanceof ArrayType && other instanceof ArrayType) return ANY_ARRAY;
    return other instanceof CallableType ? ANY_FUNCTION : ANY_ITEM;
  }
}

export class FunctionType extends CallableType {
  constructor(
    readonly parameterTypes: readonly SequenceType[] | undefined,
    readonly resultType: SequenceType = SequenceType.ANY,
  ) {
    super();
  }

  matches(item: Item): boolean {
    if (!(item instanceof FunctionItem) || item.isUpdating) return false;
    if (this.parameterTypes === undefined) return true;
    if (!this.isAcceptedBy(item.parameterTypes)) return false;
    const result = this.resultType;
    if (item instanceof MapItem)
      return allowsEmpty(result.cardinality) && hasEntries(item, { key: ANY_ATOMIC, value: result });
    return item instanceof ArrayItem ? hasMembers(item, result) : result.subsumes(item.resultType);
  }

  protected includes(other: ItemType): boolean {
    if (!(other instanceof CallableType)) return false;
    if (this.parameterTypes === undefined) return true;
    return this.isAcceptedBy(other.parameterTypes) && this.resultType.subsumes(other.resultType);
  }

  /** Whether a function with these parameters takes all the arguments that this type allows. */
  private isAcceptedBy(parameters: readonly SequenceType[] | undefined): boolean {
    const own = this.parameterTypes as readonly SequenceType[];
    return parameters?.length === own.length && parameters.every((type, i) => type.subsumes(own[i]));
  }

  toString(): string {
    if (this.parameterTypes === undefined) return 'function(*)';
    return `function(${this.parameterTypes.join(', ')}) as ${this.resultType}`;
  }
}

export class MapType extends CallableType {
  readonly parameterTypes: readonly SequenceType[] = MAP_PARAMETERS;
  readonly resultType: SequenceType;

  constructor(
    readonly key: AtomicItemType,
    readonly value: SequenceType,
  ) {
    super();
    this.resultType = new SequenceType(value.itemType, value.cardinality | Cardinality.Empty);
  }

  matches(item: Item): boolean {
    return item instanceof MapItem && hasEntries(item, this);
  }

  protected includes(other: ItemType): boolean {
    return other instanceof MapType && this.key.subsumes(other.key) && this.value.subsumes(other.value);
  }

  toString(): string {
    if (this.key === ANY_ATOMIC && isAny(this.value)) return 'map(*)';
    return `map(${this.key}, ${this.value})`;
  }
}

export class ArrayType extends CallableType {
  readonly parameterTypes: readonly SequenceType[] = ARRAY_PARAMETERS;
  readonly resultType: SequenceType;

  constructor(readonly member: SequenceType) {
    super();
    this.resultType = member;
  }

  matches(item: Item): boolean {
    return item instanceof ArrayItem && hasMembers(item, this.member);
  }

  protected includes(other: ItemType): boolean {
    return other instanceof ArrayType && this.member.subsumes(other.member);
  }

  toString(): string {
    return `array(${isAny(this.member) ? '*' : this.member})`;
  }
}

function isAny(type: SequenceType): boolean {
  return type.itemType === ANY_ITEM && type.cardinality === Cardinality.Any;
}

function hasEntries(map: MapItem, type: { readonly key: AtomicItemType; readonly value: SequenceType }): boolean {
  const known = map.knownType;
  if (known === type || (type.key === ANY_ATOMIC && isAny(type.value))) return true;
  if (known !== undefined && type.key.subsumes(known.key) && type.value.subsumes(known.value)) return true;
  for (const [key, value] of map.entries()) {
    if (!type.key.matches(key) || !type.value.matches(value)) return false;
  }
  // An empty map has every type, and may be shared between runs.
  if (map.size > 0) map.knownType = type;
  return true;
}

function hasMembers(array: ArrayItem, type: SequenceType): boolean {
  if (isAny(type) || (array.knownType !== undefined && type.subsumes(array.knownType))) return true;
  if (!array.members().every((member) => type.matches(member))) return false;
  if (array.size > 0) array.knownType = type;
  return true;
}

export const ANY_FUNCTION: FunctionType = new FunctionType(undefined);
export const ANY_MAP: MapType = new MapType(ANY_ATOMIC, SequenceType.ANY);
export const ANY_ARRAY: ArrayType = new ArrayType(SequenceType.ANY);
