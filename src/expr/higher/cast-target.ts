import { splitTokens } from '../../base/characters.js';
import { isRecoverable, XPathError } from '../../base/error.js';
import { type Atomic, typeOf } from '../../value/atomic/atomic.js';
import { cast, type PrefixResolver, tryCast } from '../../value/atomic/cast.js';
import { describeItem } from '../../value/describe.js';
import {
  ATOMIC_TYPE_COUNT,
  AtomicType,
  atomicTypeName,
  atomicTypeNamed,
  isStringLikeType,
} from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type AtomicItemType, atomicItemType } from '../../value/types/item-type.js';
import type { Host } from '../core/runtime.js';

/** A simple type that values can be cast to (F&O 3.1 §19). */
export abstract class CastTarget {
  constructor(
    readonly name: string,
    readonly itemType: AtomicItemType,
    /** Of a result. Only a list gives other than one item. */
    readonly cardinality: Cardinality,
    /** Whether the verdict on a value may differ from run to run, as an assertion's can. */
    readonly dependsOnRun: boolean = false,
  ) {}

  abstract cast(value: Atomic, namespaces: PrefixResolver, host: Host): Atomic | readonly Atomic[];

  isCastable(value: Atomic, namespaces: PrefixResolver, host: Host): boolean {
    try {
      this.cast(value, namespaces, host);
      return true;
    } catch (error) {
      if (isRecoverable(error)) return false;
      throw error;
    }
  }

  /** The text of a value that is to become a list. */
  protected textOfList(value: Atomic): string {
    if (isStringLikeType(typeOf(value)) && typeOf(value) !== AtomicType.AnyURI) return value.toString();
    throw new XPathError('XPTY0004', `only a string can be cast to ${this.name}, but this is ${describeItem(value)}`);
  }
}

export class BuiltInTarget extends CastTarget {
  cast(value: Atomic, namespaces: PrefixResolver): Atomic {
    return cast(value, this.itemType.type, namespaces);
  }

  override isCastable(value: Atomic, namespaces: PrefixResolver): boolean {
    return tryCast(value, this.itemType.type, namespaces) !== undefined;
  }
}

export class BuiltInListTarget extends CastTarget {
  cast(value: Atomic): Atomic[] {
    const tokens = splitTokens(this.textOfList(value));
    if (tokens.length === 0) throw new XPathError('FORG0001', `a value of type ${this.name} cannot be empty`);
    return tokens.map((token) => cast(token, this.itemType.type));
  }
}

const LIST_TYPES: ReadonlyMap<string, AtomicType> = new Map([
  ['NMTOKENS', AtomicType.NMTOKEN],
  ['IDREFS', AtomicType.IDREF],
  ['ENTITIES', AtomicType.ENTITY],
]);

/** The type with a local name in the XML Schema namespace, if values can be cast to it. */
export function castTargetNamed(local: string): CastTarget | undefined {
  const type = atomicTypeNamed(local) ?? LIST_TYPES.get(local);
  if (type === undefined || type === AtomicType.AnyAtomic || type === AtomicType.NOTATION) return undefined;
  return LIST_TYPES.has(local)
    ? new BuiltInListTarget(`xs:${local}`, atomicItemType(type), Cardinality.OneOrMore)
    : new BuiltInTarget(`xs:${local}`, atomicItemType(type), Cardinality.One);
}

export function castTargetNames(): string[] {
  const atomic = Array.from({ length: ATOMIC_TYPE_COUNT }, (_, type) => atomicTypeName(type).slice(3));
  return [...atomic, ...LIST_TYPES.keys()].filter(castTargetNamed);
}
