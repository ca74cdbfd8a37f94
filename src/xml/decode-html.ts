import { XPathError } from '../base/error.js';
import { decodeLeniently, tryDecode } from './codec.js';
import { detectEncoding, detectSignature, locateEnd } from './decode.js';
import { canonicalEncoding } from './encodings.js';
import { PARSE_ERROR, type ParseOptions } from './options.js';
import { withoutByteOrderMark } from './parser/input.js';
import { declaredEncoding } from './sniff-html.js';

/** The encodings that browsers take for a near relative. */
const RELATIVES: Readonly<Record<string, string | undefined>> = {
  'us-ascii': 'windows-1252',
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  'iso-8859-11': 'windows-874',
};

/** Decodes a page as a browser does (HTML §13.2.3), so no byte and no label is an error. */
export function decodeHtml(content: string | Uint8Array, options: ParseOptions): string {
  if (typeof content === 'string') return withoutByteOrderMark(content);
  const given = transportEncoding(options);
  const known = given ? detectEncoding(content, given, undefined, PARSE_ERROR) : detectSignature(content);
  const encoding = known?.encoding ?? declaredEncoding(tryDecode(content, 'iso-8859-1') as string);
  if (encoding === undefined) return tryDecode(content, 'utf-8') ?? decodeLeniently(content, 'windows-1252');
  return decodeWarily(content.subarray(known?.skip), RELATIVES[encoding] ?? encoding, options);
}

function decodeWarily(bytes: Uint8Array, encoding: string, { warn, documentUri, baseUri }: ParseOptions): string {
  const text = decodeLeniently(bytes, encoding);
  const at = text.indexOf('\ufffd');
  if (at >= 0 && tryDecode(bytes, encoding) === undefined) {
    const message = `the page has bytes that cannot be read as ${encoding.toUpperCase()}, which become U+FFFD`;
    warn?.(new XPathError(PARSE_ERROR, message, { location: locateEnd(text.slice(0, at), documentUri ?? baseUri) }));
  }
  return text;
}

function transportEncoding({ encoding, warn }: ParseOptions): string | undefined {
  if (encoding === undefined || canonicalEncoding(encoding) !== undefined) return encoding;
  warn?.(new XPathError(PARSE_ERROR, `the encoding "${encoding}" is not supported, so the page's own is used`));
  return undefined;
}
