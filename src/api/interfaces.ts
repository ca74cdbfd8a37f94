import type { XPathError } from '../base/error.js';
import type { Coverage, ProfileEntry, Verdict } from '../diagnostics/reports.js';
import type { XNode } from '../tree/node.js';
import type { Given, WithFunctions } from './given.js';
import type {
  AsyncOptions,
  AsyncSource,
  AsyncTransformOptions,
  CheckOptions,
  CompileOptions,
  EvaluateOptions,
  ExplainOptions,
  InstrumentOptions,
  ParseXmlOptions,
  Source,
  TransformOptions,
  WhyOptions,
  XPathOptions,
} from './options.js';
import type { QueryOptions, Query } from './query/interfaces.js';
import type { Schema, SchemaOptions } from './validation/interfaces.js';
import type { Sequence } from './values/sequence.js';

/** The calls that need a platform. Each host exports them under these names. */
export interface Library {
  /** Gives a document node, which any number of stylesheets and expressions may use. */
  readonly parseXml: (source: Source, options?: ParseXmlOptions) => XNode;
  /** Throws the first static error, with all of them in its `errors`. */
  readonly compile: <const Signatures = Record<string, unknown>>(
    source: Source,
    options?: WithFunctions<CompileOptions, Signatures>,
  ) => Stylesheet;
  /** As `compile`, but `resolve` may give a promise. */
  readonly compileAsync: <const Signatures = Record<string, unknown>>(
    source: AsyncSource,
    options?: WithFunctions<CompileOptions & AsyncOptions, Signatures>,
  ) => Promise<Stylesheet>;
  readonly compileXPath: <const Signatures = Record<string, unknown>>(
    xpath: string,
    options?: WithFunctions<XPathOptions & Pick<EvaluateOptions, 'variables'>, Signatures>,
  ) => CompiledXPath;
  readonly evaluate: <const Signatures = Record<string, unknown>>(
    xpath: string,
    options?: WithFunctions<XPathOptions & EvaluateOptions, Signatures>,
  ) => Sequence;

  /** XSD or Schematron, told by the outermost element. Throws the first fault, with all of them in its `errors`. */
  readonly compileSchema: (sources: Source | readonly Source[], options?: Given<SchemaOptions>) => Schema;
  /** As `compileSchema`, but `resolve` may give a promise. */
  readonly compileSchemaAsync: (
    sources: AsyncSource | readonly AsyncSource[],
    options?: Given<SchemaOptions & AsyncOptions>,
  ) => Promise<Schema>;

  /** Takes the text of a main module, its bytes or its URL. Throws the first static error, with all of them in its `errors`. */
  readonly compileQuery: <const Signatures = Record<string, unknown>>(
    source: Source,
    options?: WithFunctions<QueryOptions, Signatures>,
  ) => Query;
  /** As `compileQuery`, but `resolve` may give a promise. */
  readonly compileQueryAsync: <const Signatures = Record<string, unknown>>(
    source: AsyncSource,
    options?: WithFunctions<QueryOptions & AsyncOptions, Signatures>,
  ) => Promise<Query>;
}

/** A compiled stylesheet: immutable and reusable. */
export interface Stylesheet {
  transform(options?: Given<TransformOptions>): Result;
  /** As `transform`, but `resolve` and extension functions may give promises. */
  transformAsync(options?: Given<AsyncTransformOptions>): Promise<Result>;
  /** The expression tree of each template, function and global, as a string. */
  explain(options?: ExplainOptions): string;
  /** The warnings about this stylesheet. */
  check(options?: CheckOptions): XPathError[];
  /** Which template rule fires for each of some nodes, and why. */
  why(options: Given<WhyOptions>): Verdict[];
  /** A copy that counts and times what it runs. This one stays as fast as it was. */
  instrument(options?: InstrumentOptions): InstrumentedStylesheet;
  /** The compiled form: one file, by convention `.jute`, which `compile` takes in place of the sources. */
  export(): Bytes;
}

/** Its measurements add up over all its runs, failed ones included. */
export interface InstrumentedStylesheet extends Stylesheet {
  coverage(): Coverage;
  /** The templates and functions that ran, the one with the most own time first. */
  profile(): ProfileEntry[];
}

/** `Uint8Array<ArrayBuffer>`, which `Response` and `Blob` want, in words that TypeScript before 5.7 reads too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** The principal result of a transformation, or that of one xsl:result-document. */
export interface Result {
  /** The serialized result. */
  toString(): string;
  /** The serialized result, in the output encoding. */
  toBytes(): Bytes;
  /** The result as a document node. */
  toNode(): XNode;
  /** The items that the stylesheet gave, with no document node around them unless it says build-tree="yes". */
  toSequence(): Sequence;
  /** The result of each xsl:result-document or fn:put, by absolute URI. */
  readonly documents: ReadonlyMap<string, Result>;
  /** For each document that an updating query changed, its new version. No node is changed in place. */
  readonly updated: ReadonlyMap<XNode, XNode>;
}

/** A compiled XPath expression: immutable and reusable. */
export interface CompiledXPath {
  evaluate(options?: Given<EvaluateOptions>): Sequence;
  /** The expression tree, as a string. */
  explain(options?: ExplainOptions): string;
}
