import type { Location } from '../base/location.js';
import type { TraceEvent } from '../diagnostics/reports.js';
import type { AsyncSource, ReadOptions, Source } from '../resources/options.js';
import type { OutputParameters } from '../serialize/parameters.js';
import type { XNode } from '../tree/node.js';
import type { DecimalFormat } from '../value/format/decimal-format.js';
import type { Schema } from './exports.js';

export type { ExplainOptions } from '../diagnostics/explain/options.js';
export type { Access, AsyncSource, DomNode, ReadOptions, Source } from '../resources/options.js';

/** Values by name, where a name is `local` or `Q{uri}local`. */
export type NamedValues = Readonly<Record<string, unknown>>;

type OutputValue = string | number | boolean | readonly string[] | Readonly<Record<string, string>> | undefined;

/** Serialization parameters whose names are not known until the program runs. */
export type OutputOptions = Readonly<Record<string, OutputValue>>;

type IndentName = 'xalan:indent-amount' | `${'Q' | ''}{${string}}indent-${'amount' | 'spaces'}`;

/** Serialization parameters under their W3C names. */
export type OutputSettings = { readonly [Name in keyof OutputParameters | IndentName]?: OutputValue };

export type JsFunction = (...args: never[]) => unknown;

/** A signature is written as a function type: `function(xs:string, xs:integer?) as xs:string`. */
export type ExtensionFunction = JsFunction | { readonly signature?: string; readonly call: JsFunction };

/** The output of one xsl:message. */
export interface Message {
  /** A document node. */
  readonly content: XNode;
  readonly terminate: boolean;
  /** The name of the error code. */
  readonly code: string;
  readonly location: Location | undefined;
  toString(): string;
}

export interface SchemaAwareOptions {
  /** XSD schemas. An import finds them by namespace, and validation uses them beside the imported ones. */
  readonly schemas?: Source | Schema | readonly (Source | Schema)[];
  /** Validates the source or the context node, and gives its nodes their types. */
  readonly validation?: 'strict' | 'lax';
}

export interface ParseXmlOptions extends ReadOptions, SchemaAwareOptions {}

/** What an evaluation and a transformation have in common. */
export interface RunOptions extends ReadOptions {
  /** The context item: a node, or any other value such as parsed JSON. */
  readonly context?: unknown;
  /** Serves fn:collection with items or URLs. The default collection has no URL. */
  readonly collection?: (url: URL | undefined) => Iterable<unknown> | undefined;
  /** Whether document() fails where it cannot read its resource, or warns and gives no nodes as Saxon does. */
  readonly missingDocuments?: 'error' | 'warning';
  /** Whether a stylesheet's final result that fails its validation is an error, or is written with warnings. */
  readonly invalidOutput?: 'error' | 'warning';
  /** What fn:environment-variable sees. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  readonly currentDateTime?: Date;
  /** Minutes east of UTC. */
  readonly implicitTimezone?: number;
  /** An integer that makes the numbers of math:random() the same in every run. */
  readonly randomSeed?: number;
  readonly onTrace?: (text: string) => void;
}

export interface StaticOptions extends ReadOptions, SchemaAwareOptions {
  /** XQuery's library modules by namespace, which an import or fn:load-xquery-module takes in place of its locations. */
  readonly modules?: Readonly<Record<string, readonly Source[]>>;
  readonly functions?: Readonly<Record<string, ExtensionFunction>>;
  readonly compatibility?: 'xslt1' | 'xslt3';
  /** False to leave out the rewrites that are made for speed. */
  readonly optimize?: boolean;
}

export interface StreamOptions {
  /**
   * `auto` streams what is declared streamable, and streams or projects a large source where that cannot change the
   * result. `require` fails where the principal source would be held whole, and `never` builds every tree.
   */
  readonly stream?: 'auto' | 'require' | 'never';
}

export interface CompileOptions extends StaticOptions, StreamOptions {
  /** Whether a construct that is wrongly declared streamable runs on a tree with a warning, or is the error XTSE3430. */
  readonly streamability?: 'fallback' | 'strict';
  readonly staticParams?: NamedValues;
  /** The packages that xsl:use-package may name. */
  readonly packages?: readonly Source[];
}

export interface TransformOptions extends RunOptions, StreamOptions, SchemaAwareOptions {
  readonly source?: Source;
  /** Takes the text of the principal result as it is made. The Result then does not keep it. */
  readonly write?: (chunk: string) => void;
  /** What templates are first applied to, if that is not the source or the context. */
  readonly select?: unknown;
  readonly params?: NamedValues;
  readonly initialTemplate?: string;
  /** A name, `#default` or `#unnamed`. */
  readonly initialMode?: string;
  readonly initialFunction?: string | { readonly name: string; readonly args?: readonly unknown[] };
  readonly templateParams?: NamedValues;
  readonly tunnelParams?: NamedValues;
  readonly baseOutputUri?: string | URL;
  readonly output?: OutputSettings;
  /** The form that will be asked of the result. Any other form is still available, at the cost of a second run. */
  readonly prefer?: 'text' | 'node' | 'sequence';
  /** Whether xsl:assert is checked. */
  readonly assertions?: boolean;
  /** False to skip the search for the traps that `check` describes. */
  readonly warnings?: boolean;
  readonly onMessage?: (message: Message) => void;
}

export interface XPathOptions extends StaticOptions {
  /** By prefix; '' gives the default namespace of elements. */
  readonly namespaces?: Readonly<Record<string, string>>;
  readonly defaultCollation?: string;
  /** By name; '' is the unnamed format. */
  readonly decimalFormats?: Readonly<Record<string, Partial<DecimalFormat>>>;
  /** XPath 1.0 compatibility mode, which `compatibility: 'xslt1'` implies. */
  readonly backwardsCompatible?: boolean;
}

export interface EvaluateOptions extends RunOptions, SchemaAwareOptions {
  readonly variables?: NamedValues;
}

export interface AsyncOptions {
  readonly signal?: AbortSignal;
}

export interface AsyncTransformOptions extends Omit<TransformOptions, 'source'>, AsyncOptions {
  readonly source?: AsyncSource;
}

export interface CheckOptions extends ReadOptions {
  /** The schema of the source. A step that it rules out gets a warning. */
  readonly schemas?: StaticOptions['schemas'];
  /** A typical source, which lets namespaces and ambiguous rules be checked against it. */
  readonly source?: Source;
  readonly initialMode?: string;
  /** Whether to keep the minor warnings about the other modules of a large stylesheet. */
  readonly pedantic?: boolean;
}

export interface WhyOptions extends RunOptions, SchemaAwareOptions {
  readonly source: Source;
  /** An XPath expression that selects nodes of the source. */
  readonly select: string;
  /** For `select`, besides the prefixes on the outermost elements of the source and the stylesheet. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** A name, `#default` or `#unnamed`. */
  readonly mode?: string;
  readonly params?: NamedValues;
}

export interface InstrumentOptions {
  /** Called as each template or function is entered. */
  readonly onEnter?: (event: TraceEvent) => void;
}
