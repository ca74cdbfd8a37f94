import { Axis, KIND_NAMES, Kinds, type NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import type { Atomic } from '../atomic/atomic.js';
import { typeOf } from '../atomic/atomic.js';
import { isAtomic, type Item } from '../item.js';
import { ATOMIC_TYPE_COUNT, AtomicType, atomicTypeName, baseType, derivesFrom, isNumericType } from './atomic-type.js';
import { TypeTest } from './schema-type.js';

/** The type of an item. Subclasses compare themselves with any type but item() and NO_ITEM, which are done here. */
export abstract class ItemType {
  abstract matches(item: Item): boolean;

  /** In the syntax of XPath. */
  abstract toString(): string;

  /** Whether every item of `other` is one of these. */
  subsumes(other: ItemType): boolean {
    return other === this || other === NO_ITEM || this === ANY_ITEM || (other !== ANY_ITEM && this.includes(other));
  }

  /** Whether an item may be of both types. False only where that is certain. */
  overlaps(other: ItemType): boolean {
    if (this === NO_ITEM || other === NO_ITEM) return false;
    return this.subsumes(other) || other.subsumes(this) || this.meets(other) || other.meets(this);
  }

  /** A type that subsumes both. */
  union(other: ItemType): ItemType {
    return this.subsumes(other) ? this : other.subsumes(this) ? other : this.join(other);
  }

  protected abstract includes(other: ItemType): boolean;

  /** `overlaps`, where neither subsumes the other. */
  protected meets(_other: ItemType): boolean {
    return false;
  }

  /** `union`, where neither subsumes the other. */
  protected join(_other: ItemType): ItemType {
    return ANY_ITEM;
  }
}

class AnyItemType extends ItemType {
  matches(): boolean {
    return true;
  }

  protected includes(): boolean {
    return true;
  }

  toString(): string {
    return 'item()';
  }
}

export class AtomicItemType extends ItemType {
  constructor(readonly type: AtomicType) {
    super();
  }

  matches(item: Item): boolean {
    return isAtomic(item) && derivesFrom(typeOf(item), this.type);
  }

  protected includes(other: ItemType): boolean {
    return other instanceof AtomicItemType && derivesFrom(other.type, this.type);
  }

  protected override join(other: ItemType): ItemType {
    if (!(other instanceof AtomicItemType)) return ANY_ITEM;
    let type = this.type;
    while (!derivesFrom(other.type, type)) type = baseType(type);
    const numeric = type === AtomicType.AnyAtomic && isNumericType(this.type) && isNumericType(other.type);
    return atomicItemType(numeric ? AtomicType.Numeric : type);
  }

  toString(): string {
    return atomicTypeName(this.type);
  }
}

/** An atomic type or a pure union that a schema defines. Its `type` is the nearest built-in one that has all its values. */
export abstract class DefinedItemType extends AtomicItemType {
  /** Casts an untyped value. Undefined if the type is namespace-sensitive. */
  abstract fromUntyped(value: Atomic): Atomic | undefined;
}

/** The atomic kind of those, which a value of the type carries with it. */
export interface Label extends DefinedItemType {
  /** The same for one type, whichever compilation of a schema has it. */
  readonly key: string;

  /** @param value of the built-in type, and known to be valid */
  labelled(value: Atomic): Atomic;
}

/** A kind test or a name test. */
export class NodeType extends ItemType {
  constructor(
    readonly filter: NodeFilter,
    /** The E of document-node(E). */
    readonly documentElement: NodeType | undefined = undefined,
    readonly annotation: TypeTest | undefined = undefined,
  ) {
    super();
  }

  /** Whether the filter alone decides a match. */
  get isPlain(): boolean {
    return this.documentElement === undefined && this.annotation === undefined;
  }

  matches(item: Item): boolean {
    if (!(item instanceof XNode) || !item.matches(this.filter) || this.annotation?.matches(item) === false)
      return false;
    if (this.documentElement === undefined) return true;
    const children = item.asFarAsRead.select(Axis.Child, new NodeFilter(Kinds.Element | Kinds.Text), []);
    return children.length === 1 && this.documentElement.matches(children[0]);
  }

  protected includes(other: ItemType): boolean {
    if (!(other instanceof NodeType)) return false;
    const { kinds, uri, local } = this.filter;
    const { documentElement, annotation } = this;
    return (
      (other.filter.kinds & ~kinds) === 0 &&
      this.filter.oneOf === undefined &&
      (uri === undefined || uri === other.filter.uri) &&
      (local === undefined || local === other.filter.local) &&
      (annotation === undefined || annotation.includes(other.annotation ?? TypeTest.any(kinds === Kinds.Attribute))) &&
      (documentElement === undefined ||
        (other.documentElement !== undefined && documentElement.subsumes(other.documentElement)))
    );
  }

  protected override meets(other: ItemType): boolean {
    if (!(other instanceof NodeType)) return false;
    const [a, b] = [this.filter, other.filter];
    return (
      (a.kinds & b.kinds) !== 0 &&
      (a.uri ?? b.uri) === (b.uri ?? a.uri) &&
      (a.local ?? b.local) === (b.local ?? a.local)
    );
  }

  protected override join(other: ItemType): ItemType {
    return other instanceof NodeType ? nodeType(this.filter.kinds | other.filter.kinds) : ANY_ITEM;
  }

  toString(): string {
    const { kinds, uri, local, oneOf } = this.filter;
    const key = this.filter.key ?? oneOf?.join('|');
    const names = KIND_NAMES.filter((_, kind: NodeKind) => kinds & (1 << kind));
    if (names.length !== 1) return names.length === 2 ? `(${names.join('() | ')}())` : 'node()';
    const name = key ?? (local !== undefined ? `*:${local}` : uri !== undefined ? `Q{${uri}}*` : '');
    const argument = this.annotation === undefined ? name : `${name || '*'}, ${this.annotation}`;
    return `${names[0]}(${this.documentElement?.toString() ?? argument})`;
  }
}

const ATOMIC_ITEM_TYPES = Array.from({ length: ATOMIC_TYPE_COUNT }, (_, type) => new AtomicItemType(type));
const NODE_TYPES: (NodeType | undefined)[] = [];

export function atomicItemType(type: AtomicType): AtomicItemType {
  return ATOMIC_ITEM_TYPES[type];
}

/** The type of all the nodes of some Kinds. */
export function nodeType(kinds: number): NodeType {
  return (NODE_TYPES[kinds] ??= new NodeType(new NodeFilter(kinds)));
}

export const ANY_ITEM: ItemType = new AnyItemType();
/** xs:error, which no item has: the item type of the empty sequence. */
export const NO_ITEM: ItemType = atomicItemType(AtomicType.Error);
export const ANY_ATOMIC: AtomicItemType = atomicItemType(AtomicType.AnyAtomic);
export const UNTYPED_ATOMIC: AtomicItemType = atomicItemType(AtomicType.UntypedAtomic);
export const STRING: AtomicItemType = atomicItemType(AtomicType.String);
export const BOOLEAN: AtomicItemType = atomicItemType(AtomicType.Boolean);
export const INTEGER: AtomicItemType = atomicItemType(AtomicType.Integer);
export const DOUBLE: AtomicItemType = atomicItemType(AtomicType.Double);
export const NUMERIC: AtomicItemType = atomicItemType(AtomicType.Numeric);
export const ANY_NODE: NodeType = nodeType(Kinds.Any);
