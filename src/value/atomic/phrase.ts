import { isStringLikeType } from '../types/atomic-type.js';
import { type Atomic, typeNameOf, typeOf } from './atomic.js';

const MAX_SHOWN = 40;

/** A value with its type, for a message: `the xs:date 2020-01-31`. */
export function phrase(value: Atomic): string {
  const type = typeOf(value);
  const text = String(value);
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
  return `the ${typeNameOf(value)} ${isStringLikeType(type) ? JSON.stringify(shown) : shown}`;
}
