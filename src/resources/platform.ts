import type { Deadline } from '../base/deadline.js';
import type { XNode } from '../tree/node.js';
import type { Chunks } from '../xml/chunks.js';
import type { ParseOptions } from '../xml/parse.js';
import type { Inflate } from './zip.js';

/** The answer to one request: the bytes, or the place where they now are. */
export type Fetched = { readonly content: Uint8Array; readonly encoding?: string } | { readonly redirect: string };

/** Bytes that are better not held all at once. */
export interface LargeFile {
  /** Undefined for a pipe or the like, which can be read only once. */
  readonly length: number | undefined;
  /** The encoding that its transport declared. */
  readonly encoding?: string;
  /** Reads from the start, in chunks of at most this many bytes. */
  chunks(size: number): Chunks<Uint8Array>;
  /** For input of unknown length: whether it has this many bytes, which are read ahead and kept. */
  reaches?(length: number): boolean;
  /** For input of unknown length: all its bytes, if they prove to be few. */
  ifShort?(): Uint8Array | undefined;
}

/** A source that the host reads for the library, such as standard input. */
export class FedSource {
  constructor(readonly file: LargeFile) {}
}

export interface FileFacts {
  readonly length: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
  /** Its paths and permissions, under the names that Saxon's collections give them. */
  readonly properties: Readonly<Record<string, string | boolean>>;
}

/** What the library needs of Node or of a browser. It does no checking: `access` is applied before it is called. */
export interface Platform {
  /** The URL against which a reference is resolved when there is no base URI. */
  currentUrl(): string;
  /** The URL of the same resource without symbolic links. */
  canonical(url: URL): URL;
  /** What all the names of one file have in common, hard links too. Undefined unless the URL is that of a file. */
  identify?(url: URL): string | undefined;
  /** Whether a URL may be read when no `access` is given. */
  isOpen(url: URL): boolean;
  /** Follows no redirect. It may give a promise only if `mayWait` is true. */
  fetch(url: URL, mayWait: boolean, signal: AbortSignal | undefined): Fetched | Promise<Fetched>;
  /** Undefined unless the URL is that of a large file, or of one with at least the given length. */
  largeFile?(url: URL, least?: number): LargeFile | undefined;
  /** Undefined unless the URL is that of a file. */
  describe?(url: URL): FileFacts | undefined;
  readonly inflate?: Inflate;
  /** The URLs of the files in a folder, in order; undefined if the URL is not that of a folder. */
  list(url: URL, recurse: boolean): string[] | undefined;
  /**
   * The URLs of the XML catalogs that the environment names.
   * @param plain what is sought, if it has no public identifier and may be read as it stands
   */
  catalogs(plain: URL | undefined): readonly string[];
  /** In hexadecimal. A string stands for its UTF-8. */
  readonly md5?: (content: string | Uint8Array) => string;
  /** Faster than that of `base/crc32.ts`. */
  readonly crc32?: (bytes: Uint8Array) => number;
  /** Runs an action, and ends it if it overruns a deadline. It must change nothing that outlives it. */
  interruptible?<T>(action: () => T, deadline: Deadline): T;
  parseHtml(content: string | Uint8Array, options: ParseOptions): XNode;
}
