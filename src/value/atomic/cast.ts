import { trimSpace } from '../../base/characters.js';
import { isRecoverable, XPathError } from '../../base/error.js';
import { QName, splitLexicalName } from '../../tree/qname.js';
import {
  AtomicType,
  atomicTypeName,
  isIntegerType,
  isNumericType,
  isStringLikeType,
  primitiveType,
} from '../types/atomic-type.js';
import { type Atomic, QNameValue, typeOf, unlabelled, untyped } from './atomic.js';
import { BinaryValue } from './binary.js';
import { DateTimeValue, isDateTimeType } from './date-time.js';
import { Decimal } from './decimal.js';
import { DoubleValue, FloatValue, parseDouble } from './double.js';
import { DurationValue, isDurationType } from './duration.js';
import { restrictInteger, restrictString } from './facets.js';
import { truncateDouble } from './integer.js';
import {
  isFloatingPoint,
  isNumeric,
  nearestFloat,
  type Numeric,
  parseInteger,
  toDecimal,
  toDouble,
  toFloat,
} from './numeric.js';
import { parseDateTime } from './parse-date-time.js';
import { phrase } from './phrase.js';

/** Gives the URI of a prefix in a lexical QName; for '', the default element namespace. */
export type PrefixResolver = (prefix: string) => string | undefined;

/** Casts a value as F&O §19 has it. */
export function cast(value: Atomic, target: AtomicType, namespaces?: PrefixResolver): Atomic {
  const result = convert(unlabelled(value), target, namespaces);
  if (result !== undefined) return result;
  const name = atomicTypeName(target);
  if (mayCast(typeOf(value), target)) throw new XPathError('FORG0001', `${phrase(value)} is not a valid ${name}`);
  throw new XPathError('XPTY0004', `${phrase(value)} cannot be cast to ${name}, nor can any value of its type`);
}

/** The result of `cast`, or undefined where that fails. */
export function tryCast(value: Atomic, target: AtomicType, namespaces?: PrefixResolver): Atomic | undefined {
  try {
    return convert(unlabelled(value), target, namespaces);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

/** Whether the casting table lets some value of one type be cast to another. */
export function mayCast(source: AtomicType, target: AtomicType): boolean {
  if (source === AtomicType.AnyAtomic || source === AtomicType.Error || target === AtomicType.Error) return true;
  if (isText(source) || isText(target)) return true;
  const from = primitiveType(source);
  const to = primitiveType(target);
  if (from === AtomicType.Boolean || isNumericType(from)) return to === AtomicType.Boolean || isNumericType(to);
  if (from === AtomicType.DateTime) return isDateTimeType(to);
  if (from === AtomicType.Date) return isDateTimeType(to) && to !== AtomicType.Time;
  if (from >= AtomicType.QName) return to >= AtomicType.QName;
  return from === to || (isBinaryType(from) && isBinaryType(to));
}

/** Casts text to xs:double without boxing the result. */
export function castTextToDouble(text: string): number {
  const value = parseDouble(text);
  return value === value ? value : (cast(untyped(text), AtomicType.Double) as DoubleValue).value;
}

function isText(type: AtomicType): boolean {
  return isStringLikeType(type) && type !== AtomicType.AnyURI;
}

function isBinaryType(type: AtomicType): boolean {
  return type === AtomicType.HexBinary || type === AtomicType.Base64Binary;
}

/** Undefined for the common failures, FORG0001 and XPTY0004, since errors are costly to make. The rest are thrown. */
function convert(value: Atomic, target: AtomicType, namespaces: PrefixResolver | undefined): Atomic | undefined {
  const source = typeOf(value);
  if (source === target || target === AtomicType.AnyAtomic) return value;
  if (target === AtomicType.Numeric) return isNumeric(value) ? value : convert(value, AtomicType.Double, undefined);
  if (isText(source) || isText(target)) return fromText(value.toString(), target, namespaces);
  if (target === AtomicType.Error || !mayCast(source, target)) return undefined;
  if (typeof value === 'boolean') return fromNumber(value ? 1 : 0, target);
  if (isNumeric(value)) return fromNumber(value, target);
  if (value instanceof DurationValue) return value.as(target);
  if (value instanceof BinaryValue) return new BinaryValue(target, value.bytes);
  if (value instanceof QNameValue) return new QNameValue(value.value, target);
  if (!(value instanceof DateTimeValue)) return undefined;
  if (target === AtomicType.DateTimeStamp && value.timezone === undefined) return undefined;
  return value.with(target, value.timezone);
}

function fromNumber(value: Numeric, target: AtomicType): Atomic | undefined {
  if (target === AtomicType.Double) return new DoubleValue(toDouble(value));
  if (target === AtomicType.Float) return new FloatValue(toFloat(value));
  if (target === AtomicType.Boolean) return Boolean(value instanceof Decimal ? value.sign : toDouble(value));
  if (isFloatingPoint(value) && !Number.isFinite(value.value)) {
    throw new XPathError('FOCA0002', `${phrase(value)} cannot be cast to ${atomicTypeName(target)}`);
  }
  if (target === AtomicType.Decimal) return toDecimal(value);
  return restrictInteger(isFloatingPoint(value) ? truncateDouble(value.value) : toDecimal(value).truncate(), target);
}

function fromText(text: string, target: AtomicType, namespaces: PrefixResolver | undefined): Atomic | undefined {
  switch (target) {
    case AtomicType.String:
      return text;
    case AtomicType.UntypedAtomic:
      return untyped(text);
    case AtomicType.Double:
    case AtomicType.Float: {
      const value = parseDouble(text);
      if (value !== value && trimSpace(text) !== 'NaN') return undefined;
      return target === AtomicType.Double ? new DoubleValue(value) : new FloatValue(nearestFloat(value, text));
    }
    case AtomicType.Decimal:
      return Decimal.parse(text);
    case AtomicType.Boolean:
      return parseBoolean(trimSpace(text));
    case AtomicType.QName:
    case AtomicType.NOTATION: {
      const name = parseQName(trimSpace(text), namespaces);
      return name && new QNameValue(name.value, target);
    }
  }
  if (isIntegerType(target)) {
    const value = parseInteger(text);
    return value === undefined ? undefined : restrictInteger(value, target);
  }
  if (isStringLikeType(target)) return restrictString(text, target);
  if (isDateTimeType(target)) return parseDateTime(text, target);
  if (isDurationType(target)) return DurationValue.parse(text, target);
  return isBinaryType(target) ? BinaryValue.parse(text, target) : undefined;
}

function parseBoolean(text: string): boolean | undefined {
  return text === 'true' || text === '1' ? true : text === 'false' || text === '0' ? false : undefined;
}

/** A lexical QName resolved, or undefined if the text is not one. An unbound prefix is FONS0004. */
export function parseQName(text: string, namespaces: PrefixResolver | undefined): QNameValue | undefined {
  const parts = splitLexicalName(text);
  if (parts === undefined) return undefined;
  const [prefix, local] = parts;
  const uri = namespaces?.(prefix);
  if (uri === undefined && prefix !== '') {
    throw new XPathError('FONS0004', `no namespace is declared for the prefix of the name "${text}"`);
  }
  return new QNameValue(new QName(prefix, uri ?? '', local));
}
