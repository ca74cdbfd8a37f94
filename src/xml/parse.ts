import type { XNode } from '../tree/node.js';
import { ChunkedParser } from './chunked.js';
import { hasHostDecoder } from './codec.js';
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
/** From this length on, Node keeps a string outside the heap, where the collector never has to move it. */
const HOST_PIECE = 1 << 20;

function pieceSize(bytes: Uint8Array): number {
  return bytes.length >= HOST_PIECE && hasHostDecoder() ? HOST_PIECE : PIECE;
}

/** Parses a document. A string is already decoded, whatever its declaration says. */
export function parseDocument(content: string | Uint8Array, options: ParseOptions): XNode {
  if (typeof content === 'string' || content.length <= 2 * PIECE) return parseWhole(content, options);
  return new ChunkedParser(options, content.length).readWhole(content, pieceSize(content));
}

/** The same, but even many bytes are decoded all at once. */
export function parseWhole(content: string | Uint8Array, options: ParseOptions): XNode {
  if (typeof content === 'string') return parseText(withoutByteOrderMark(content), options, false);
  return parseText(decodeXml(content, options.encoding, options.documentUri ?? options.baseUri), options, false);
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
