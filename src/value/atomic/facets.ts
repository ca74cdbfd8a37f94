import { isNCName, normalizeSpace } from '../../base/characters.js';
import { AtomicType } from '../types/atomic-type.js';
import { type Integer, IntegerValue, StringValue } from './atomic.js';

/** The least and greatest value of each proper subtype of xs:integer, in the order of AtomicType. */
export const INTEGER_RANGES: readonly (readonly [Integer, Integer])[] = [
  [-Infinity, 0],
  [-Infinity, -1],
  [-0x8000000000000000n, 0x7fffffffffffffffn],
  [-0x80000000, 0x7fffffff],
  [-0x8000, 0x7fff],
  [-0x80, 0x7f],
  [0, Infinity],
  [0, 0xffffffffffffffffn],
  [0, 0xffffffff],
  [0, 0xffff],
  [0, 0xff],
  [1, Infinity],
];

/** An integer as a value of an integer type, if it is in the range of that. */
export function restrictInteger(value: Integer, type: AtomicType): Integer | IntegerValue | undefined {
  if (type === AtomicType.Integer) return value;
  const [least, greatest] = INTEGER_RANGES[type - AtomicType.NonPositiveInteger];
  return value >= least && value <= greatest ? new IntegerValue(type, value) : undefined;
}

/** Text as a value of xs:anyURI or a proper subtype of xs:string, if it fits once its whitespace is normalized. */
export function restrictString(text: string, type: AtomicType): StringValue | undefined {
  const value = type === AtomicType.NormalizedString ? text.replace(/[\t\n\r]/g, ' ') : normalizeSpace(text);
  return fitsPattern(value, type) ? new StringValue(type, value) : undefined;
}

export function fitsPattern(value: string, type: AtomicType): boolean {
  switch (type) {
    case AtomicType.Language:
      return /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/.test(value);
    case AtomicType.NMTOKEN:
      return value !== '' && isNCName(`_${value.replaceAll(':', '_')}`);
    case AtomicType.Name:
      return isNCName(value.replaceAll(':', '_'));
    default:
      return type < AtomicType.NCName || isNCName(value);
  }
}
