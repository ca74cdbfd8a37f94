import { cached } from '../../base/cached.js';
import { type Compatibility, XSLT3 } from '../../base/compatibility.js';
import type { WarningListener } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { ContentRules } from '../../expr/core/content-rules.js';
import type { HostLanguage, SchemaScope } from '../../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { XNode } from '../../tree/node.js';
import type { SpaceStripper } from '../../tree/strip.js';
import type { Accumulator } from '../components/accumulator.js';
import type { AttributeSet } from '../components/attribute-set.js';
import type { Body } from '../components/body.js';
import type { GlobalVariable } from '../components/global-variable.js';
import type { Key } from '../components/key.js';
import type { Mode } from '../components/mode.js';
import type { ContextItemRequirement, Template } from '../components/template.js';
import type { UserFunction } from '../components/user-function.js';

/** What a compilation takes from its caller and keeps. It is not saved: whoever loads a stylesheet supplies it anew. */
export interface Supplied {
  readonly limits: Limits;
  readonly warn: WarningListener;
  readonly functions: FunctionLibrary | undefined;
}

/** A compiled stylesheet, with the packages that it uses, or a query with its modules. No run changes what it computes. */
export class Executable {
  language: HostLanguage = 'xslt';
  /** Those of the document that a query's result is made into. */
  resultRules: ContentRules | undefined = undefined;
  compatibility: Compatibility = XSLT3;
  /** Whether the principal module has XSLT 1.0 behavior. */
  backwardsCompatible: boolean = false;
  /** Every separately compiled expression, in the order of declaration. */
  readonly bodies: Body[] = [];
  readonly globals: GlobalVariable[] = [];
  readonly modes: Mode[] = [];
  readonly keys: Key[] = [];
  /** What is declared streamable, besides modes and instructions. */
  readonly streamables: (UserFunction | AttributeSet | Accumulator)[] = [];
  /** What a transformation may start from: by key, and for a function `key#arity`. */
  readonly initialTemplates = new Map<string, Template>();
  readonly initialFunctions = new Map<string, UserFunction>();
  /** Also under '#default' and '#unnamed'. */
  readonly initialModes = new Map<string, Mode>();
  globalContextItem: ContextItemRequirement | undefined = undefined;
  /** The unnamed output definition. */
  output: OutputParameters = {};
  /** The stylesheet modules by URI ('' for one that has none), for document(''). */
  readonly modules = new Map<string, XNode>();
  /** The namespaces that the outermost elements of the modules declare, or make the default for XPath. */
  readonly namespaces = new Set<string>();
  /** Of a stylesheet that was loaded, how to read each module, which is done on demand. */
  unreadModules: ReadonlyMap<string, () => XNode> | undefined = undefined;
  stripper: SpaceStripper | undefined = undefined;
  /** Those of the top-level package. Undefined unless it is schema-aware. */
  schemas: SchemaScope | undefined = undefined;
  /** Whether any of its packages has schemas. */
  usesSchemas: boolean = false;
  /** Whether anything can tell temporary output state from final. */
  observesOutputState: boolean = false;
  /** Whether an xsl:result-document may stand in for the principal result. */
  mayReplacePrincipalResult: boolean = false;
  /** Whether any construct says that it is streamable. */
  declaresStreaming: boolean = false;
  /** Whether it is a query whose body is an updating expression. */
  isUpdating: boolean = false;

  constructor(readonly supplied: Supplied) {}

  hasModule(uri: string): boolean {
    return (this.unreadModules ?? this.modules).has(uri);
  }

  module(uri: string): XNode | undefined {
    const read = this.unreadModules?.get(uri);
    return read === undefined ? this.modules.get(uri) : cached(this.modules, uri, read);
  }
}
