import { cached } from '../../../base/cached.js';
import { type Atomic, BooleanValue, BoxedAtomic, IntegerValue, StringValue } from '../../../value/atomic/atomic.js';
import type { Item } from '../../../value/item.js';
import { AtomicType } from '../../../value/types/atomic-type.js';
import type { AtomicItemType } from '../../../value/types/item-type.js';
import {
  atomicItemType,
  DefinedItemType,
  type ItemType,
  type Label,
  NO_ITEM,
  NUMERIC,
} from '../../../value/types/item-type.js';
import type { SimpleType } from '../../components/simple-type.js';
import { XPathError } from '../../../base/error.js';
import { NO_CONTEXT, type ValueContext } from '../../datatypes/context.js';
import { isList } from '../../datatypes/equality.js';
import { Invalid, parseValue, validatingItemTypes } from '../../datatypes/parse.js';
import type { ActualValue } from '../../validation/assessment.js';
import { atomicParts, isBuiltIn, isNamespaceSensitive } from './unions.js';

/** An atomic type that is derived by restriction. Its values are those of its built-in type that carry it as a label. */
export class RestrictedType extends DefinedItemType implements Label {
  /** Its own key, and those of its user-defined ancestors. */
  private readonly lineage: readonly string[];

  constructor(
    readonly definition: SimpleType,
    readonly key: string,
    private readonly base: AtomicItemType,
  ) {
    super(definition.builtIn);
    this.lineage = base instanceof RestrictedType ? [key, ...base.lineage] : [key];
  }

  labelled(plain: Atomic): Atomic {
    return Object.assign(boxedCopy(plain), { label: this, plain });
  }

  override matches(item: Item): boolean {
    return item instanceof BoxedAtomic && item.label !== undefined && this.includes(item.label);
  }

  protected override includes(other: ItemType): boolean {
    if (other instanceof UnionType) return other.members.every((member) => this.subsumes(member));
    return other instanceof RestrictedType && other.lineage.includes(this.key);
  }

  fromUntyped(value: Atomic): Atomic | undefined {
    return fromUntyped(this.definition, value);
  }

  override toString(): string {
    return this.definition.name?.toString() ?? this.base.toString();
  }
}

function boxedCopy(value: Atomic): BoxedAtomic {
  if (typeof value === 'object')
    return Object.assign(Object.create(Object.getPrototypeOf(value) as object) as BoxedAtomic, value);
  if (typeof value === 'string') return new StringValue(AtomicType.String, value);
  return typeof value === 'boolean' ? new BooleanValue(value) : new IntegerValue(AtomicType.Integer, value);
}

const NUMERIC_MEMBERS = [AtomicType.Double, AtomicType.Float, AtomicType.Decimal].map(atomicItemType);

/** A pure union. No value has it as a label: one belongs to it by belonging to a member. */
export class UnionType extends DefinedItemType {
  constructor(
    readonly definition: SimpleType,
    /** The atomic types in its transitive membership. */
    readonly members: readonly AtomicItemType[],
  ) {
    super(commonType(members));
  }

  override matches(item: Item): boolean {
    return this.members.some((member) => member.matches(item));
  }

  protected override includes(other: ItemType): boolean {
    const parts = other instanceof UnionType ? other.members : other === NUMERIC ? NUMERIC_MEMBERS : [other];
    return parts.every((part) => this.members.some((member) => member.subsumes(part)));
  }

  protected override meets(other: ItemType): boolean {
    return this.members.some((member) => member.overlaps(other));
  }

  fromUntyped(value: Atomic): Atomic | undefined {
    return fromUntyped(this.definition, value);
  }

  override toString(): string {
    return this.definition.name?.toString() ?? `(${this.members.join(' | ')})`;
  }
}

function commonType(types: readonly AtomicItemType[]): AtomicType {
  return (types.reduce((all, { type }) => all.union(atomicItemType(type)), NO_ITEM) as AtomicItemType).type;
}

const itemTypes = new WeakMap<SimpleType, AtomicItemType>();

/**
 * The type of the items in a type's values. An anonymous type can be told from its base only as a member of a named
 * union, so it is known by its `path` from there, and a type is asked for before its anonymous members are.
 */
export function itemTypeOf(type: SimpleType, path?: string): AtomicItemType {
  return cached(itemTypes, type, () => {
    const key = type.name?.key ?? path;
    const base = type.base as SimpleType;
    if (type.itemType !== undefined) return itemTypeOf(type.itemType);
    if (type.variety === 'union') {
      if (base.variety === 'union') itemTypeOf(base, key);
      type.memberTypes.forEach((member, i) => itemTypeOf(member, key && `${key}/${i}`));
      return new UnionType(
        type,
        atomicParts(type).map((part) => itemTypeOf(part)),
      );
    }
    if (type.variety === undefined || isBuiltIn(type)) return atomicItemType(type.builtIn);
    return key === undefined ? itemTypeOf(base) : new RestrictedType(type, key, itemTypeOf(base));
  });
}

/** A value of a built-in type, as one of an atomic type whose facets it fits. */
export function labelledAs(type: AtomicItemType, value: Atomic): Atomic {
  return type instanceof RestrictedType ? type.labelled(value) : value;
}

/** What `parseValue` gives, with each item labelled by the atomic type that accepts it. */
export function parseLabelled(type: SimpleType, text: string, context: ValueContext): ActualValue | Invalid {
  const value = parseValue(type, text, context);
  if (value instanceof Invalid) return value;
  const itemType = itemTypeOf(type);
  const parts =
    itemType instanceof UnionType && itemType.members.some((member) => member instanceof RestrictedType)
      ? validatingItemTypes(type, text, context)
      : undefined;
  const label = (item: Atomic, i: number): Atomic => labelledAs(parts ? itemTypeOf(parts[i]) : itemType, item);
  return isList(value) ? value.map(label) : label(value, 0);
}

function fromUntyped(type: SimpleType, value: Atomic): Atomic | undefined {
  if (isNamespaceSensitive(type)) return undefined;
  return valid(parseLabelled(type, value.toString(), NO_CONTEXT)) as Atomic;
}

/** The result of a cast, or its error. */
export function valid<T>(result: T | Invalid): T {
  if (result instanceof Invalid) throw new XPathError('FORG0001', result.message, { hint: result.hint });
  return result;
}
