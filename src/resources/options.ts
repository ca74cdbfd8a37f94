import type { XPathError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { XNode } from '../tree/node.js';

/** A node of a browser's DOM, or of any library that follows it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** XML text (never a path), bytes, a URL to read, a node from `parseXml`, or a DOM node. */
export type Source = string | Uint8Array | ArrayBuffer | URL | XNode | DomNode;

/** Bytes that must be waited for. A Node `Readable` is such an iterable. */
export type Body = Blob | Response | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** What the asynchronous calls take as a source. */
export type AsyncSource = Source | Body;

/** What may be read: nothing, any local file, or whatever begins with one of these URLs. */
export type Access = 'none' | 'files' | readonly (string | URL)[];

export interface ReadOptions {
  /** The base URI of a source that is not a URL. */
  readonly baseUri?: string | URL;
  /** Serves a URL, or gives undefined to fall back on `access`. Only the async calls accept a promise or a Body. */
  readonly resolve?: (url: URL) => AsyncSource | undefined | PromiseLike<AsyncSource | undefined>;
  readonly access?: Access;
  readonly limits?: Partial<Limits>;
  /** OASIS XML catalogs, in place of those that XML_CATALOG_FILES names. */
  readonly catalogs?: readonly (string | URL)[];
  /** Whether xi:include elements are expanded in source documents. */
  readonly xinclude?: boolean;
  /** Whether the source is an HTML page. The documents that a stylesheet reads are XML all the same. */
  readonly html?: boolean;
  /** False to skip the external DTD of source documents. */
  readonly loadDtd?: boolean;
  /** False to give source documents no default attributes from their DTDs. */
  readonly dtdDefaults?: boolean;
  /** Whether xi:include elements are expanded in stylesheet modules. */
  readonly xincludeModules?: boolean;
  readonly onWarning?: (warning: XPathError) => void;
}
