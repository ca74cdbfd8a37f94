import { isCodePage, newDecoder, singleByteTable, UNDEFINED_BYTE } from './encodings.js';

const BLOCK = 8192;

let utf8: TextDecoder | undefined;

/** Gives undefined for what it leaves to the usual way. */
type HostDecoder = (bytes: Uint8Array, encoding: string) => string | undefined;

let hostDecoder: HostDecoder | undefined;

/** Lets a host decode in a faster way. */
export function useHostDecoder(decoder: HostDecoder): void {
  hostDecoder = decoder;
}

export function hasHostDecoder(): boolean {
  return hostDecoder !== undefined;
}

function strictDecoder(encoding: string): TextDecoder {
  return newDecoder(encoding, true);
}

/** The text of some bytes in a canonical encoding, or undefined if they do not fit it. */
export function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  const decoded = hostDecoder?.(bytes, encoding);
  if (decoded !== undefined) return decoded;
  if (encoding === 'utf-8') return attempt((utf8 ??= strictDecoder(encoding)), bytes, false);
  if (encoding.startsWith('utf-32')) {
    const [text, length] = decodeUtf32(bytes, encoding);
    return length === bytes.length ? text : undefined;
  }
  const table = singleByteTable(encoding);
  if (table === undefined) return attempt(strictDecoder(encoding), bytes, false);
  // Many such files are plain ASCII, which the native decoder reads fastest.
  const ascii = tryDecode(bytes, 'utf-8');
  if (ascii?.length === bytes.length) return ascii;
  const text = decodeByTable(bytes, table);
  return text.includes('\ufffd') ? undefined : text;
}

/** Decodes as a browser does, with U+FFFD for the bytes that do not fit. */
export function decodeLeniently(bytes: Uint8Array, encoding: string): string {
  if (isCodePage(encoding)) return decodeByTable(bytes, singleByteTable(encoding) as Uint16Array);
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding, false)[0];
  const fitting = encoding === 'utf-8' || encoding === 'windows-1252' ? tryDecode(bytes, encoding) : undefined;
  return fitting ?? newDecoder(encoding.replace('koi8-ru', 'koi8-u'), false).decode(bytes);
}

/** For bytes that do not fit an encoding: the text before the fault, and the offset of its first byte. */
export function findFault(bytes: Uint8Array, encoding: string): [string, number] {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding);
  const table = singleByteTable(encoding);
  if (table !== undefined) {
    const at = bytes.findIndex((byte) => table[byte] === UNDEFINED_BYTE);
    return [decodeByTable(bytes.subarray(0, at), table), at];
  }
  // The longest prefix that might still go on to be valid, less the unfinished character at its end.
  let low = 0;
  for (let high = bytes.length; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (attempt(strictDecoder(encoding), bytes.subarray(0, middle), true) === undefined) high = middle - 1;
    else low = middle;
  }
  for (; ; low--) {
    const text = tryDecode(bytes.subarray(0, low), encoding);
    if (text !== undefined) return [text, low];
  }
}

/** How many of the bytes can be decoded now, whatever follows them. */
export function wholeCharacters(bytes: Uint8Array, encoding: string): number {
  if (encoding.startsWith('utf-32')) return bytes.length - (bytes.length % 4);
  if (encoding.startsWith('utf-16')) {
    const even = bytes.length - (bytes.length % 2);
    return (bytes[even - (encoding === 'utf-16le' ? 1 : 2)] & 0xfc) === 0xd8 ? even - 2 : even;
  }
  const cut = bytes.lastIndexOf(0x3c) + 1;
  // Only where an encoding has shift states can the byte of "<" be part of another character.
  const shift = encoding === 'iso-2022-jp' ? bytes.lastIndexOf(0x1b, cut) : -1;
  const isAscii = shift < 0 || (bytes[shift + 1] === 0x28 && bytes[shift + 2] === 0x42);
  return isAscii ? cut : wholeCharacters(bytes.subarray(0, shift), encoding);
}

function attempt(decoder: TextDecoder, bytes: Uint8Array, stream: boolean): string | undefined {
  try {
    return decoder.decode(bytes, { stream });
  } catch (error) {
    if (error instanceof RangeError || (error as Error).name !== 'TypeError') throw error;
    return undefined;
  }
}

function decodeByTable(bytes: Uint8Array, table: Uint16Array): string {
  const blocks: string[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const units = new Array<number>(Math.min(BLOCK, bytes.length - start));
    for (let i = 0; i < units.length; i++) units[i] = table[bytes[start + i]];
    blocks.push(String.fromCharCode(...units));
  }
  return blocks.join('');
}

/** The text, up to the first fault if that is fatal, and its length in bytes. */
function decodeUtf32(bytes: Uint8Array, encoding: string, fatal: boolean = true): [string, number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, encoding === 'utf-32le');
    const isFault = code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff);
    if (isFault && fatal) break;
    text += isFault ? '\ufffd' : String.fromCodePoint(code);
  }
  return [text, at];
}
