import { codeName } from '../base/characters.js';
import { XPathError } from '../base/error.js';
import { canonicalEncoding, newDecoder, singleByteTable } from '../xml/encodings.js';

/** An output encoding. All of them have ASCII. */
export interface Charset {
  /** Whether it has every character, and so a byte order mark. */
  readonly isUnicode: boolean;
  /** Whether the mark is written by default. */
  readonly needsMark: boolean;
  has(code: number): boolean;
  encode(text: string): Uint8Array;
}

export const UTF_8: Charset = {
  isUnicode: true,
  needsMark: false,
  has: () => true,
  encode: (text) => new TextEncoder().encode(text),
};

function utf16(isLittleEndian: boolean, needsMark: boolean): Charset {
  const encode = (text: string): Uint8Array => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
    return new Uint8Array(view.buffer);
  };
  return { ...UTF_8, needsMark, encode };
}

/** An encoding of one or two bytes to a character. JavaScript has only its decoder, so that is inverted. */
class LegacyCharset implements Charset {
  readonly isUnicode: boolean = false;
  readonly needsMark: boolean = false;
  private table: Map<number, number> | undefined = undefined;

  constructor(private readonly name: string) {}

  has(code: number): boolean {
    return code < 0x80 || this.bytesOf(code) !== undefined;
  }

  encode(text: string): Uint8Array {
    const bytes = new Uint8Array(2 * text.length);
    let length = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.codePointAt(i) as number;
      const value = code < 0x80 ? code : this.bytesOf(code);
      if (value === undefined) {
        throw new XPathError('SERE0008', `${describeCharacter(code)} cannot be written in the encoding ${this.name}`);
      }
      if (value > 0xff) bytes[length++] = value >> 8;
      bytes[length++] = value;
      if (code > 0xffff) i++;
    }
    return bytes.slice(0, length);
  }

  private bytesOf(code: number): number | undefined {
    return (this.table ??= invert(this.name)).get(code);
  }
}

/**
 * The lead bytes of the double-byte encodings, and their lowest trail byte. Where a decoder has vendors' extensions
 * that other readers of the encoding lack, those are left out.
 */
const DOUBLE_BYTE: Record<string, [number, number, number] | undefined> = {
  shift_jis: [0x81, 0xfc, 0x40],
  'euc-jp': [0x8e, 0xfe, 0xa1],
  'euc-kr': [0xa1, 0xfe, 0xa1],
  gb2312: [0xa1, 0xf7, 0xa1],
  gbk: [0x81, 0xfe, 0x40],
  gb18030: [0x81, 0xfe, 0x40],
  big5: [0xa1, 0xf9, 0x40],
  'windows-949': [0x81, 0xfe, 0x41],
  'big5-hkscs': [0x87, 0xfe, 0x40],
};

/** Labels that are read as one encoding with their relatives, but are written with their own repertoire. */
const REPERTOIRES: readonly (readonly [label: RegExp, name: string])[] = [
  [/^(gb.?2312|euc.?cn)/i, 'gb2312'],
  [/949$|^uhc$/i, 'windows-949'],
  [/hkscs$/i, 'big5-hkscs'],
];

/** Whether two bytes are a part of HKSCS within the range of Big5, or the rarer of two codes for one character. */
function isAvoided(name: string, value: number): boolean {
  if (name === 'big5' && value >= 0xc6a1 && value <= 0xc8fe) return true;
  return name.startsWith('big5') && (value === 0xa2cc || value === 0xa2ce);
}

function invert(name: string): Map<number, number> {
  // HKSCS repeats some characters of Big5, whose own codes every reader knows.
  const table = name === 'big5-hkscs' ? invert('big5') : new Map<number, number>();
  const add = (text: string, value: number): void => {
    const code = text.codePointAt(0) as number;
    const isOne = text.length === (code > 0xffff ? 2 : 1);
    if (isOne && !/[\p{Co}\uFFFD]/u.test(text) && !table.has(code)) table.set(code, value);
  };
  const range = DOUBLE_BYTE[name];
  if (range === undefined) {
    singleByteTable(name)?.forEach((code, byte) => add(String.fromCharCode(code), byte));
    return table;
  }
  const values: number[] = [];
  if (name === 'shift_jis') for (let byte = 0xa1; byte <= 0xdf; byte++) values.push(byte);
  for (let lead = range[0]; lead <= range[1]; lead++) {
    for (let trail = range[2]; trail <= 0xfe; trail++) {
      if (!isAvoided(name, (lead << 8) | trail)) values.push((lead << 8) | trail);
    }
  }
  // One call decodes them all. A line feed is never a trail byte, so it survives a bad sequence.
  const bytes = Uint8Array.from(values.flatMap((value) => (value > 0xff ? [value >> 8, value, 10] : [value, 10])));
  const decoded = newDecoder(canonicalEncoding(name) as string, false)
    .decode(bytes)
    .split('\n');
  values.forEach((value, i) => add(decoded[i], value));
  return table;
}

const legacyCharsets = new Map<string, Charset>();

export function findCharset(label: string): Charset | undefined {
  if (label === 'UTF-8') return UTF_8;
  const name = /^[A-Za-z][\w.-]*$/.test(label) ? canonicalEncoding(label) : undefined;
  if (name === undefined || name === 'iso-2022-jp' || name.startsWith('utf-32')) return undefined;
  if (name === 'utf-8') return UTF_8;
  if (name.startsWith('utf-16')) return utf16(name === 'utf-16le', name === 'utf-16');
  const exact = REPERTOIRES.find(([pattern]) => pattern.test(label))?.[1] ?? name;
  if (!legacyCharsets.has(exact)) legacyCharsets.set(exact, new LegacyCharset(exact));
  return legacyCharsets.get(exact);
}

/** For example `the character U+00E9`. */
export function describeCharacter(code: number): string {
  return `the character ${codeName(code)}`;
}
