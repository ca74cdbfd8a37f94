import { XS_NS, XSI_NS, FN_NS, MATH_NS, MAP_NS, ARRAY_NS, ERR_NS } from '../base/namespaces.js';
import type { Expression } from '../expr/core/expression.js';
import type { StaticSettings, CompilationUnit } from '../expr/core/retained-context.js';
import { RetainedContext } from '../expr/core/retained-context.js';
import type { FunctionLibrary, StaticContext } from '../expr/core/static-context.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { QName } from '../tree/qname.js';
import { CODEPOINT_URI } from '../value/collation/collation.js';
import type { Header } from './prolog/header.js';

const PREDECLARED = {
  xs: XS_NS,
  xsi: XSI_NS,
  fn: FN_NS,
  local: 'http://www.w3.org/2005/xquery-local-functions',
  math: MATH_NS,
  map: MAP_NS,
  array: ARRAY_NS,
  err: ERR_NS,
};

/** What a prolog can set (XQuery 3.1 §2.1.1), and a direct constructor change. */
export interface QuerySettings extends StaticSettings {
  readonly defaultFunctionNamespace: string;
  readonly preservesBoundarySpace: boolean;
  readonly construction: 'preserve' | 'strip';
  readonly emptyOrder: 'greatest' | 'least';
  /** The two halves of the copy-namespaces mode. */
  readonly preservesNamespaces: boolean;
  readonly inheritsNamespaces: boolean;
  readonly revalidation: 'strict' | 'lax' | 'skip';
  /** Those that the enclosing direct constructors declare, which a new element has in scope. */
  readonly activeNamespaces: NamespaceMap;
  /** Whether the last that they say of the default namespace is `xmlns=""`. */
  readonly undeclaresDefault: boolean;
}

export const INITIAL_SETTINGS: QuerySettings = {
  namespaces: NamespaceMap.of(Object.entries(PREDECLARED)),
  defaultElementNamespace: '',
  defaultFunctionNamespace: FN_NS,
  baseUri: undefined,
  defaultCollation: CODEPOINT_URI,
  backwardsCompatible: false,
  xslt1: false,
  preservesBoundarySpace: false,
  construction: 'preserve',
  emptyOrder: 'least',
  preservesNamespaces: true,
  inheritsNamespaces: true,
  revalidation: 'skip',
  activeNamespaces: NamespaceMap.EMPTY,
  undeclaresDefault: false,
};

/** What the static context needs of its module. */
export interface ModuleScope extends CompilationUnit {
  readonly header: Header;
  readonly functions: FunctionLibrary;
  /** Throws XPST0008 if there is none. */
  variable(name: QName): Expression;
  /** Throws XPST0017 if a module that this one imports has the function, which must then be private. */
  refusePrivate(name: QName, arity: number): void;
  /** Says that the query can tell the type annotations of nodes apart, so that constructors must give them. */
  observeTypes(): void;
}

/** The static context at one place in a module. */
export class QueryContext extends RetainedContext implements StaticContext {
  readonly retained: RetainedContext;

  constructor(
    readonly settings: QuerySettings,
    readonly module: ModuleScope,
  ) {
    super(settings, module.functions, module);
    this.retained = new RetainedContext(settings, module.functions, module);
  }

  get defaultFunctionNamespace(): string {
    return this.settings.defaultFunctionNamespace;
  }

  with(changes: Partial<QuerySettings>): QueryContext {
    return new QueryContext({ ...this.settings, ...changes }, this.module);
  }

  variable(name: QName): Expression {
    return this.module.variable(name);
  }

  unknownFunction(name: QName, arity: number): undefined {
    this.module.refusePrivate(name, arity);
  }
}
