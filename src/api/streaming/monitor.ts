import type { XPathError } from '../../base/error.js';

/** How one source document is read. */
export interface Reading {
  readonly uri: string | undefined;
  /** In bytes, or in the characters of a string, where that is known. */
  readonly length: number | undefined;
  readonly way: 'streamed' | 'projected' | 'tree';
  /** Whether the stylesheet declares that it can be streamed. */
  readonly isDeclared: boolean;
  /** Why it is not streamed: the source itself, or the place in the program that stands in the way. */
  readonly whyNotStreamed?: string | XPathError;
  /** What made the path map give up, where one was tried. */
  readonly whyNotProjected?: XPathError;
}

/** What the command and the tests may see and set of the reading of sources. It is no part of the public interface. */
export interface Monitor {
  /** Called as the way is chosen, for the principal source and for each document that is declared streamable. */
  onRead?(reading: Reading): void;
  /** Called when the tree of the principal source, whole or projected, has been built. */
  onParsed?(): void;
  /** How much of a streamed or projected source has been read, in the units of its length. */
  onProgress?(reading: Reading, position: number): void;
  /** The length from which a source is streamed or projected unasked. */
  readonly largeSize?: number;
  readonly chunkSize?: number;
}

export interface Monitored {
  readonly monitor?: Monitor;
}
