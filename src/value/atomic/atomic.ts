import type { QName } from '../../tree/qname.js';
import { AtomicType, atomicTypeName } from '../types/atomic-type.js';
import type { Label } from '../types/item-type.js';

/**
 * An atomic value. The commonest are not boxed: a string is an xs:string, a boolean an xs:boolean, and an Integer
 * an xs:integer. A bare number is therefore never an xs:double.
 */
export type Atomic = string | boolean | Integer | BoxedAtomic;

/** A number wherever it is a safe integer (and never -0), and a bigint only beyond that. */
export type Integer = number | bigint;

export abstract class BoxedAtomic {
  /** The nearest built-in type. */
  abstract readonly type: AtomicType;
  /** Only a value of a user-defined type has these: that type, and the same value without it. */
  declare readonly label?: Label;
  declare readonly plain?: Atomic;

  /** The result of casting to xs:string. */
  abstract toString(): string;
}

/** An xs:untypedAtomic, an xs:anyURI or a value of a proper subtype of xs:string. */
export class StringValue extends BoxedAtomic {
  constructor(
    readonly type: AtomicType,
    readonly value: string,
  ) {
    super();
  }

  toString(): string {
    return this.value;
  }
}

/** A proper subtype of xs:integer. */
export class IntegerValue extends BoxedAtomic {
  constructor(
    readonly type: AtomicType,
    readonly value: Integer,
  ) {
    super();
  }

  toString(): string {
    return String(this.value);
  }
}

/** An xs:QName, or with `type` an xs:NOTATION. */
export class QNameValue extends BoxedAtomic {
  constructor(
    readonly value: QName,
    readonly type: AtomicType = AtomicType.QName,
  ) {
    super();
  }

  toString(): string {
    return this.value.lexical;
  }
}

/** A subtype of xs:boolean, which only a schema can define. */
export class BooleanValue extends BoxedAtomic {
  readonly type: AtomicType = AtomicType.Boolean;

  constructor(readonly value: boolean) {
    super();
  }

  toString(): string {
    return String(this.value);
  }
}

/** An item as a value of a built-in type, if its type is user-defined. */
export function unlabelled<T>(item: T): T | Atomic {
  return item instanceof BoxedAtomic ? (item.plain ?? item) : item;
}

/** The name of a value's type, for a message. */
export function typeNameOf(value: Atomic): string {
  return (typeof value === 'object' ? value.label?.toString() : undefined) ?? atomicTypeName(typeOf(value));
}

export function untyped(text: string): StringValue {
  return new StringValue(AtomicType.UntypedAtomic, text);
}

export function anyUri(text: string): StringValue {
  return new StringValue(AtomicType.AnyURI, text);
}

export function typeOf(value: Atomic): AtomicType {
  if (typeof value === 'string') return AtomicType.String;
  if (typeof value === 'object') return value.type;
  return typeof value === 'boolean' ? AtomicType.Boolean : AtomicType.Integer;
}

/** The one representation of an integer. */
export function toInteger(value: bigint): Integer {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}
