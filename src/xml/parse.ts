import type { XNode } from '../tree/node.js';
import { ChunkedParser } from './chunked.js';
import { decodeXml } from './decode.js';
import type { ParseOptions } from './options.js';
import { DocumentReader } from './parser/document.js';
import { declaresXml11, openText, withoutByteOrderMark } from './parser/input.js';

export { ChunkedParser } from './chunked.js';
export type { EntityKind, LoadedEntity, ParseOptions } from './options.js';

/** More bytes than this may not fit in one string. */
const LARGEST_PIECE = 2 ** 28;

/** Parses a document. A string is already decoded, whatever its declaration says. */
export function parseDocument(content: string | Uint8Array, options: ParseOptions): XNode {
  if (typeof content === 'string') return parseText(withoutByteOrderMark(content), options, false);
  if (content.length <= LARGEST_PIECE) {
    return parseText(decodeXml(content, options.encoding, options.documentUri ?? options.baseUri), options, false);
  }
  const parser = new ChunkedParser(options, content.length);
  for (let at = 0; at < content.length; at += LARGEST_PIECE) parser.write(content.subarray(at, at + LARGEST_PIECE));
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
