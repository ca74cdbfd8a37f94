import { XPathError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { SpaceStripper } from '../../tree/strip.js';
import type { DecimalFormat } from '../../value/format/decimal-format.js';
import type { Typing } from '../../value/types/typing.js';
import type { Expression } from './expression.js';
import type { SchemaScope } from './schema-scope.js';
import type { FunctionLibrary, StaticContext } from './static-context.js';

/** What the expressions of one package, or one XPath expression on its own, have in common. */
export interface CompilationUnit extends Typing {
  readonly limits: Limits;
  /** Undefined where it is not schema-aware. */
  readonly schemas?: SchemaScope;
  /** Whether it is compiled by an engine that has streaming. */
  readonly canStream?: boolean;
  /** Whether a function can write to its caller's output. In XSLT it cannot, as it is in temporary output state. */
  readonly functionsMayWrite?: boolean;
  /** Whether the processor is schema-aware, though this program need not be. */
  readonly canValidate?: boolean;
  /** By key; '' is the unnamed format. */
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  /** In a library package, its own rules for the whitespace of the documents that it reads; null if it has none. */
  readonly libraryStripper?: SpaceStripper | null;
  /** The static context of a call that fn:function-lookup makes, where a plain ReopenedContext will not do. */
  reopen?(retained: RetainedContext, site: Site | undefined): StaticContext;
  /** What stands for the named function reference that such a lookup makes, where some functions are updating. */
  lookedUp?(reference: Expression): Expression;
}

/** The parts of the static context that are plain settings. */
export interface StaticSettings {
  readonly namespaces: NamespaceMap;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | undefined;
  /** A collation URI. */
  readonly defaultCollation: string;
  /** XPath 1.0 compatibility mode. */
  readonly backwardsCompatible: boolean;
  /** That mode under `compatibility: 'xslt1'`: XPath 1.0 itself, where the two differ. */
  readonly xslt1: boolean;
}

/** What an expression keeps of its static context. It never changes, and knows nothing of variables or of a parser. */
export class RetainedContext implements StaticSettings, Typing {
  readonly namespaces: NamespaceMap;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | undefined;
  readonly defaultCollation: string;
  readonly backwardsCompatible: boolean;
  readonly xslt1: boolean;

  constructor(
    settings: StaticSettings,
    /** The functions that can be found by name at run time. */
    readonly functions: FunctionLibrary,
    readonly unit: CompilationUnit,
  ) {
    this.namespaces = settings.namespaces;
    this.defaultElementNamespace = settings.defaultElementNamespace;
    this.baseUri = settings.baseUri;
    this.defaultCollation = settings.defaultCollation;
    this.backwardsCompatible = settings.backwardsCompatible;
    this.xslt1 = settings.xslt1;
  }

  get limits(): Limits {
    return this.unit.limits;
  }

  get schemaAware(): boolean {
    return this.unit.schemaAware;
  }
}

/** A static context for what is compiled at run time. It has no variables. */
export class ReopenedContext extends RetainedContext implements StaticContext {
  readonly retained: RetainedContext = new RetainedContext(this, this.functions, this.unit);

  variable(name: QName): Expression {
    throw new XPathError('XPST0008', `there is no variable $${name.toString()}`);
  }
}
