import { isAscii, isUtf8, transcode } from 'node:buffer';
import { IS_LITTLE_ENDIAN } from '../base/int-list.js';

/** UTF-8 shorter than this is decoded sooner by a TextDecoder. */
const SHORT = 2048;
/** From this length on, it is worth warming up a loop that leaves no garbage. */
const LONG = 1 << 19;
/** More than any piece of a document. A whole file of this length would need too much room. */
const LONGEST = 1 << 24;
/** Where windows-1252 differs from ISO-8859-1. */
const C1_CONTROL = /[\x80-\x9f]/;

/**
 * Decodes the commonest encodings several times faster than a TextDecoder does, and to a string outside the heap if it
 * is long. Undefined for other encodings, and for faulty bytes.
 */
export function decodeNatively(bytes: Uint8Array, encoding: string): string | undefined {
  switch (encoding) {
    case 'utf-8':
      return isAscii(bytes) ? textOf(bytes, 'latin1') : decodeUtf8(bytes);
    case 'iso-8859-1':
      return textOf(bytes, 'latin1');
    case 'windows-1252': {
      const text = textOf(bytes, 'latin1');
      return C1_CONTROL.test(text) ? undefined : text;
    }
    default:
      return undefined;
  }
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.length < SHORT || bytes.length > LONGEST || !isUtf8(bytes)) return undefined;
  return bytes.length >= LONG && IS_LITTLE_ENDIAN
    ? decodeLongUtf8(bytes)
    : textOf(transcode(bytes, 'utf8', 'utf16le'), 'utf16le');
}

function textOf(bytes: Uint8Array, encoding: 'latin1' | 'utf16le'): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}

/** A buffer for each piece of a document would pile up until the next collection, so one serves while it lasts. */
let spare: WeakRef<ArrayBuffer> | undefined;

function spareBuffer(length: number): ArrayBuffer {
  let buffer = spare?.deref();
  if (buffer === undefined || buffer.byteLength < length) spare = new WeakRef((buffer = new ArrayBuffer(2 * length)));
  return buffer;
}

/** The bytes must be valid. */
function decodeLongUtf8(bytes: Uint8Array): string {
  const room = spareBuffer(3 * bytes.length);
  const from = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const to = new DataView(room);
  let end = 0;
  let bits = 0;
  for (let i = 0, { length } = bytes; i < length;) {
    const four = i + 4 <= length ? from.getInt32(i, true) : -1;
    if ((four & 0x80808080) === 0) {
      to.setInt32(end, (four & 0xff) | ((four & 0xff00) << 8), true);
      to.setInt32(end + 4, ((four >> 16) & 0xff) | ((four >> 24) << 16), true);
      i += 4;
      end += 8;
      continue;
    }
    let code = bytes[i++];
    if (code >= 0x80) {
      const rest = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      code &= 0x3f >> rest;
      for (let j = 0; j < rest; j++) code = (code << 6) | (bytes[i++] & 0x3f);
      bits |= code;
      if (code > 0xffff) {
        to.setUint16(end, 0xd7c0 + (code >> 10), true);
        end += 2;
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    to.setUint16(end, code, true);
    end += 2;
  }
  if (bits > 0xff) return textOf(new Uint8Array(room, 0, end), 'utf16le');
  // Node would leave a long string two bytes wide.
  const narrow = new Uint8Array(room, end, end / 2);
  narrow.set(new Uint16Array(room, 0, end / 2));
  return textOf(narrow, 'latin1');
}
