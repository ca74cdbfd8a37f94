import type { XNode } from '../tree/node.js';
import { ChunkedParser, parseDocument, type ParseOptions } from '../xml/parse.js';
import type { Content, LargeContent } from './finder.js';

/** The text of such a chunk is kept outside the heap. */
const TREE_CHUNK_SIZE = 1 << 20;

/** Parses a document a piece at a time, if it is long. */
export function parseInPieces(found: Content | LargeContent, options: ParseOptions): XNode {
  if (!('file' in found)) return parseDocument(found.content, options);
  const short = found.file.ifShort?.();
  if (short !== undefined) return parseDocument(short, options);
  const parser = new ChunkedParser(options, found.file.length);
  const chunks = found.file.chunks(TREE_CHUNK_SIZE);
  try {
    for (let chunk; (chunk = chunks.next()) !== undefined;) parser.write(chunk);
  } finally {
    chunks.close();
  }
  return parser.end();
}
