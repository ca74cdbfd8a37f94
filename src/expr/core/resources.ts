import type { XMap } from '../../value/map.js';
import type { Value } from '../../value/sequence.js';
import type { RetainedContext } from './retained-context.js';
import type { Runtime } from './runtime.js';
import type { Iter } from '../../base/iterator.js';
import type { Suspension } from '../../base/task.js';
import type { XNode } from '../../tree/node.js';
import type { StretchSource } from '../../tree/window.js';
import type { Item } from '../../value/item.js';
import type { SchemaImport, HostLanguage, SchemaScope } from './schema-scope.js';
import type { KeptParses } from '../../xml/kept-parses.js';

export interface RawResource {
  /** Where it was found, after any catalog or redirect. */
  readonly uri: string;
  /** A string is already decoded. */
  readonly content: string | Uint8Array;
  /** The encoding that its transport declared. */
  readonly encoding?: string;
}

/**
 * Makes an item of a collection the evaluation's own.
 * @param isVariant whether it is a document that was read otherwise than fn:doc would read it
 */
export type Admit = (item: Item, isVariant: boolean) => Item;

/**
 * The outside world, as a host lets an evaluation see it: `resolve` and `access` are applied behind this. URIs have
 * no fragment, and are absolute wherever there was a base to resolve them against. Nothing here is cached.
 * A failure is an XPathError with the code FODC0002, which callers change where their specification says so.
 */
export interface Resources extends Partial<StreamResources> {
  read(uri: string): RawResource;
  /** A large text in blocks of whole lines that end in LF, but for the last. Undefined where it is better read whole. */
  openText?(uri: string, encoding: string | undefined): Iter<string> | undefined;
  /** @param kept what may spare it the parsing, once it has read the document */
  readDocument(uri: string, kept?: KeptParses): XNode;

  /** fn:parse-xml and fn:parse-xml-fragment. */
  parse(text: string, baseUri: string | undefined, isFragment: boolean): XNode;
  /** The nodes that an XPointer identifies. */
  followPointer(pointer: string, document: XNode): readonly XNode[];
  /** The default collection has no URI. */
  collection(uri: string | undefined, admit: Admit): readonly Item[];
  uriCollection(uri: string | undefined): readonly string[];
  /** Whether document() gives a warning and no nodes, where it would fail. */
  readonly recoversDocuments?: boolean;
  /** Whether a final result that fails its validation gives warnings, and is written all the same. */
  readonly recoversInvalidOutput?: boolean;
  /** Present in a call that may wait. */
  readonly readAhead?: ReadAhead;
  environment(): ReadonlyMap<string, string>;
  /**
   * The definitions of some imports and of the caller's schemas. Absent in a build that is not schema-aware.
   * @param others those of other packages, which serve validation but cannot be named
   */
  importSchemas?(
    imports: readonly SchemaImport[],
    language: HostLanguage,
    others?: readonly SchemaImport[],
  ): SchemaScope;
  /** Whether the caller gave schemas. */
  readonly suppliesSchemas?: boolean;
  /** Undefined where there is no XQuery processor. */
  readonly loadXQueryModule?: (request: ModuleRequest) => Value;
}

/** Spares a call that reads many resources from being abandoned, and done again, for each promise. */
export interface ReadAhead {
  /**
   * Visits items in order. If one must wait, the rest are visited too, with their reads in parallel, before the caller
   * is done again. So a visit must be one that can be repeated.
   * @param uriOf what a visit will read, if anything
   */
  forEach<T>(items: readonly T[], visit: (item: T) => void, uriOf: (item: T) => string | undefined): void;
  /**
   * Extends the wait for a module to all the modules that are sure to be read after it.
   * @param open the outermost elements of the modules that are being read
   * @param known the modules that have been read, by URI
   */
  modules(wait: Suspension, uri: string, open: readonly XNode[], known: ReadonlyMap<string, XNode>): Suspension;
}

/** What a host that can stream adds. */
export interface StreamResources {
  /** The document that `readDocument` gives, to be streamed. Undefined where it can be had only as a tree. */
  openDocument(uri: string): StretchSource | undefined;
  /** Hears of a document that is declared streamable, and is read as a tree. */
  noteUnstreamed(uri: string): void;
  /** fn:stream-available. */
  isStreamAvailable(uri: string): boolean;
}

/** A call of fn:load-xquery-module. */
export interface ModuleRequest {
  readonly namespace: string;
  readonly options: XMap | undefined;
  readonly staticContext: RetainedContext;
  readonly runtime: Runtime;
}
