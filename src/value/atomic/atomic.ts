import type { QName } from '../../tree/qname.js';
import { AtomicType } from '../types/atomic-type.js';

/**
 * An atomic value. The commonest are not boxed: a string is an xs:string, a boolean an xs:boolean, and an Integer
 * an xs:integer. A bare number is therefore never an xs:double.
 */
export type Atomic = string | boolean | Integer | BoxedAtomic;

/** A number wherever it is a safe integer (and never -0), and a bigint only beyond that. */
export type Integer = number | bigint;

export abstract class BoxedAtomic {
  abstract readonly type: AtomicType;

  /** The result of casting to xs:string. */
  abstract toString(): string;
}

/** An xs:untypedAtomic, an xs:anyURI or a proper subtype of xs:string. */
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

export class QNameValue extends BoxedAtomic {
  readonly type: AtomicType = AtomicType.QName;

  constructor(readonly value: QName) {
    super();
  }

  toString(): string {
    return this.value.lexical;
  }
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
