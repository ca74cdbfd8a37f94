import { trimSpace } from '../../base/characters.js';
import { AtomicType } from '../types/atomic-type.js';
import { BoxedAtomic } from './atomic.js';

/** The bits that padding leaves over must be zero, which limits the last digit before it. */
export const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;

/** An xs:hexBinary or an xs:base64Binary. */
export class BinaryValue extends BoxedAtomic {
  constructor(
    readonly type: AtomicType,
    readonly bytes: Uint8Array,
  ) {
    super();
  }

  static parse(text: string, type: AtomicType): BinaryValue | undefined {
    const bytes =
      type === AtomicType.HexBinary ? parseHex(trimSpace(text)) : parseBase64(text.replace(/[ \t\n\r]/g, ''));
    return bytes && new BinaryValue(type, bytes);
  }

  compare(other: BinaryValue): number {
    const a = this.bytes;
    const b = other.bytes;
    for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
    return a.length - b.length;
  }

  toString(): string {
    const hex = this.type === AtomicType.HexBinary;
    let text = '';
    for (const byte of this.bytes) text += hex ? byte.toString(16).padStart(2, '0') : String.fromCharCode(byte);
    return hex ? text.toUpperCase() : btoa(text);
  }
}

function parseHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^0-9A-Fa-f]/.test(text)) return undefined;
  return new Uint8Array(text.length / 2).map((_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));
}

function parseBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0 || !BASE64.test(text)) return undefined;
  const octets = atob(text);
  return new Uint8Array(octets.length).map((_, i) => octets.charCodeAt(i));
}
