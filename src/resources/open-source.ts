import type { Iter } from '../base/iterator.js';
import type { XNode } from '../tree/node.js';
import type { Stretch, StretchSource } from '../tree/window.js';
import { chunksOf } from '../xml/chunks.js';
import type { ParseOptions } from '../xml/options.js';
import { StretchParser } from '../xml/stretches.js';
import { TextBlocks } from '../xml/text-blocks.js';
import type { Content, LargeContent } from './finder.js';

/** The text of a chunk stays an ordinary young string, which costs nothing to collect. */
export const CHUNK_SIZE = 60_000;

/** A source document that has been found, and can be read in either way. */
export class OpenSource {
  /** @param tree builds the whole tree, with no second request */
  constructor(
    private readonly found: Content | LargeContent,
    private readonly options: ParseOptions,
    private readonly documentUri: string | undefined,
    readonly tree: () => XNode,
    private readonly chunkSize: number = CHUNK_SIZE,
  ) {}

  get uri(): string | undefined {
    return this.found.uri;
  }

  /** In bytes, or in the characters of a string. Undefined for input that can be read only once. */
  get length(): number | undefined {
    const { found } = this;
    return 'file' in found ? found.file.length : found.content.length;
  }

  /** Whether it is at least this long. Input of unknown length is read ahead that far. */
  reaches(length: number): boolean {
    const { found } = this;
    return ('file' in found ? found.file.reaches?.(length) : undefined) ?? (this.length ?? Infinity) >= length;
  }

  /**
   * Starts a reading, which the caller must close.
   * @param onProgress hears how much has been read
   */
  stretches(onProgress?: (position: number) => void): StretchSource {
    const { found, chunkSize } = this;
    const chunks = 'file' in found ? found.file.chunks(chunkSize) : chunksOf(found.content, chunkSize);
    let position = 0;
    const nextChunk = (): string | Uint8Array | undefined => {
      const chunk = chunks.next();
      if (chunk !== undefined) onProgress?.((position += chunk.length));
      return chunk;
    };
    const parser = new StretchParser({ next: nextChunk, close: () => chunks.close() }, this.options);
    const next = (): Stretch => {
      const stretch = parser.next();
      stretch.tree.documentUri = this.documentUri;
      return stretch;
    };
    return { next, close: () => parser.close() };
  }
}

/** A large file or a stream, in blocks of lines. */
export function openText({ uri, file }: LargeContent, encoding: string | undefined): Iter<string> {
  return new TextBlocks(file.chunks(CHUNK_SIZE), file.encoding ?? encoding, uri);
}
