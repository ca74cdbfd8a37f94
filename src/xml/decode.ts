import { XPathError } from '../base/error.js';
import { type Location, SourceText } from '../base/location.js';
import { findFault, tryDecode } from './codec.js';
import { canonicalEncoding } from './encodings.js';
import { guessEncoding } from './guess-encoding.js';
import { PARSE_ERROR } from './options.js';

/** How a file is to be decoded. */
export interface Detected {
  /** Canonical, and with its byte order. */
  readonly encoding: string;
  /** The length of the byte-order mark. */
  readonly skip: number;
}

export const TEXT_ERROR = 'FOUT1190';

/** Enough of a file to hold its XML declaration. */
export const HEAD_LENGTH = 1024;

/** By the first four bytes, in hexadecimal: byte-order marks, then "<" in the wide encodings. */
const SIGNATURES: readonly (readonly [start: RegExp, encoding: string, skip: number])[] = [
  [/^efbbbf/, 'utf-8', 3],
  [/^fffe0000/, 'utf-32le', 4],
  [/^0000feff/, 'utf-32be', 4],
  [/^fffe/, 'utf-16le', 2],
  [/^feff/, 'utf-16be', 2],
  [/^3c000000/, 'utf-32le', 0],
  [/^0000003c/, 'utf-32be', 0],
  [/^3c00/, 'utf-16le', 0],
  [/^003c/, 'utf-16be', 0],
];
const EBCDIC_DECLARATION = [0x4c, 0x6f, 0xa7, 0x94];
const UTF_8: Detected = { encoding: 'utf-8', skip: 0 };
const DECLARED = /^(<\?xml\s[^>]*?encoding\s*=\s*["'])([^"'<>]*)["']/;

/** Decodes a file that is not parsed as XML. A byte-order mark wins; with no encoding, an XML declaration counts. */
export function decodeText(bytes: Uint8Array, encoding: string | undefined, uri: string | undefined): string {
  return decodeFile(bytes, detectTextEncoding(bytes, encoding, uri), uri, TEXT_ERROR);
}

export function detectTextEncoding(bytes: Uint8Array, given: string | undefined, uri: string | undefined): Detected {
  if (given !== undefined) requireEncoding(given, TEXT_ERROR, undefined);
  return detectEncoding(bytes, given, uri, TEXT_ERROR);
}

/** Decodes a document or an external entity (XML 1.0 appendix F). */
export function decodeXml(bytes: Uint8Array, encoding: string | undefined, uri: string | undefined): string {
  return decodeFile(bytes, detectEncoding(bytes, encoding, uri, PARSE_ERROR), uri, PARSE_ERROR);
}

function decodeFile(bytes: Uint8Array, { encoding, skip }: Detected, uri: string | undefined, code: string): string {
  return decodeBytes(skip === 0 ? bytes : bytes.subarray(skip), encoding, code, (before) => locateEnd(before, uri));
}

/** The encoding that the first bytes show, if they do. */
export function detectSignature(bytes: Uint8Array): Detected | undefined {
  if (!(bytes[0] === 0 || bytes[0] >= 0xef || bytes[1] === 0)) return undefined;
  const start = hex(bytes.subarray(0, 4)).join('');
  const signature = SIGNATURES.find(([pattern]) => pattern.test(start));
  return signature && { encoding: signature[1], skip: signature[2] };
}

/** Goes by the first bytes, then by the encoding that the transport gave, then by the XML declaration. */
export function detectEncoding(
  bytes: Uint8Array,
  given: string | undefined,
  uri: string | undefined,
  code: string,
): Detected {
  const signed = detectSignature(bytes);
  if (signed !== undefined) return signed;
  if (given !== undefined) {
    const encoding = requireEncoding(given, code, locateEnd('', uri));
    // With no mark, the zero bytes of ASCII characters show the order.
    const order = encoding === 'utf-16' || encoding === 'utf-32' ? (bytes[1] === 0 && bytes[0] ? 'le' : 'be') : '';
    return { encoding: encoding + order, skip: 0 };
  }
  if (EBCDIC_DECLARATION.every((byte, i) => bytes[i] === byte)) {
    throw new XPathError(code, 'the file is in EBCDIC, which is not supported', {
      location: locateEnd('', uri),
      hint: 'convert it to UTF-8, as with iconv -f IBM037 -t UTF-8, and correct its XML declaration',
    });
  }
  if (bytes[1] !== 0x3f) return UTF_8;
  let head = '';
  for (let i = 0; i < bytes.length && i < HEAD_LENGTH && bytes[i] !== 0x3e; i++) head += String.fromCharCode(bytes[i]);
  const declared = DECLARED.exec(head);
  if (declared === null || declared[2].toLowerCase() === 'utf-8') return UTF_8;
  const [, before, label] = declared;
  const location = { ...locateEnd(before, uri), length: label.length, lineText: undefined };
  const encoding = requireEncoding(label, code, location);
  if (/^utf-(16|32)/.test(encoding)) {
    throw new XPathError(code, `the declaration says ${label}, but the file is not saved in that encoding`, {
      location,
      hint: 'it is probably UTF-8: correct the encoding in the XML declaration',
    });
  }
  return { encoding, skip: 0 };
}

/** Decodes whole characters. `locate` gives the place that follows some text from the start of these bytes. */
export function decodeBytes(
  bytes: Uint8Array,
  encoding: string,
  code: string,
  locate: (before: string) => Location,
): string {
  const text = tryDecode(bytes, encoding);
  if (text !== undefined) return text;
  const [before, at] = findFault(bytes, encoding);
  if (String.fromCharCode(...bytes.subarray(0, 5)) === '\x89JUTE') {
    const hint = 'it can only be run, as the principal stylesheet: here, give its source';
    throw new XPathError(code, 'this is a compiled stylesheet', { location: locate(''), hint });
  }
  const wide = /^utf-(16|32)/.test(encoding);
  const found = hex(bytes.subarray(at, at + (wide ? 2 : 1))).join('');
  const likely = wide ? undefined : guessEncoding(bytes, at);
  const message = `the byte${found.length > 2 ? 's' : ''} 0x${found.toUpperCase()} cannot be read as ${encoding.toUpperCase()}`;
  throw new XPathError(code, likely === undefined ? message : `${message}; the file is probably in ${likely}`, {
    location: locate(before),
    hint: 'name the encoding that the file is really in, or save it as UTF-8',
  });
}

/** The place that follows some text, which begins at the given line and column. */
export function locateEnd(text: string, uri: string | undefined, line: number = 1, column: number = 1): Location {
  const normalized = text.replace(/\r\n?/g, '\n');
  return new SourceText(normalized, uri, line, column).locateSpan(normalized.length);
}

function requireEncoding(label: string, code: string, location: Location | undefined): string {
  const encoding = canonicalEncoding(label);
  if (encoding === undefined) throw new XPathError(code, `the encoding "${label}" is not supported`, { location });
  return encoding;
}

function hex(bytes: Uint8Array): string[] {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'));
}
