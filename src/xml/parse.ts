import type { XNode } from '../tree/node.js';
import { ChunkedParser } from './chunked.js';
import { decodeXml } from './decode.js';
import type { ParseOptions } from './options.js';
import { DocumentReader } from './parser/document.js';
import { declaresXml11, openText, withoutByteOrderMark } from './parser/input.js';

export { ChunkedParser } from './chunked.js';
export type { EntityKind, LoadedEntity, ParseOptions } from './options.js';

/**
 * V8 maps fresh pages for every string over 128 kB, and faulting them in costs half as much as parsing. In pieces of
 * this size that is avoided, and a character beyond Latin-1 widens only its own piece.
 */
const PIECE = 60_000;

/** Parses a document. A string is already decoded, whatever its declaration says. */
export function parseDocument(content: string | Uint8Array, options: ParseOptions): XNode {
  if (typeof content === 'string') return parseText(withoutByteOrderMark(content), options, false);
  if (content.length <= 2 * PIECE) {
    return parseText(decodeXml(content, options.encoding, options.documentUri ?? options.baseUri), options, false);
  }
  const parser = new ChunkedParser(options, content.length);
  for (let at = 0; at < content.length; at += PIECE) parser.write(content.subarray(at, at + PIECE));
  return parser.end();
}

/** Parses an external parsed entity into a document node, as fn:parse-xml-fragment does. */
export function parseFragment(text: string, options: ParseOptions): XNode {
  return parseText(withoutByteOrderMark(text), options, true);
}

function parseText(text: string, options: ParseOptions, isFragment: boolean): XNode {
  const input = openText(text, options.documentUri ?? options.baseUri, declaresXml11(text));
  const reader = new DocumentReader(input, options, isFragment);
  reader.read(input);
  return reader.finish(input);
}
