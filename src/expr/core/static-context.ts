import type { Limits } from '../../base/limits.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { SpaceStripper } from '../../tree/strip.js';
import type { DecimalFormat } from '../../value/format/decimal-format.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Expression } from './expression.js';

/** A function of one arity. Static calls, named references and fn:function-lookup are all built on `call`. */
export interface FunctionDefinition {
  readonly name: QName;
  readonly parameterTypes: readonly SequenceType[];
  readonly resultType: SequenceType;
  /** An expression that calls it. Type checking of that expression converts the arguments. */
  call(args: Expression[], context: StaticContext): Expression;
}

export interface FunctionLibrary {
  find(name: QName, arity: number): FunctionDefinition | undefined;
  /** The arities that a name has; of fn:concat, only the least. */
  arities(name: QName): readonly number[];
  /** The local names in a namespace, for suggestions. */
  localNames(uri: string): Iterable<string>;
}

/** The static context of XPath 3.1 §2.1.1. Expressions that need it at run time keep it. */
export interface StaticContext {
  readonly namespaces: NamespaceMap;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | undefined;
  /** A collation URI. */
  readonly defaultCollation: string;
  /** XPath 1.0 compatibility mode. */
  readonly backwardsCompatible: boolean;
  /** That mode under `compatibility: 'xslt1'`: XPath 1.0 itself, where the two differ. */
  readonly xslt1: boolean;
  readonly limits: Limits;
  readonly functions: FunctionLibrary;
  /** By key; '' is the unnamed format. */
  decimalFormat(key: string): DecimalFormat | undefined;
  /** A reference to a variable that is declared outside the expression. Throws XPST0008 if there is none. */
  variable(name: QName): Expression;
  /** The context of the calls that a function item makes, where that differs. */
  forDynamicCall?(): StaticContext;
  /** In a library package, its own rules for the whitespace of the documents that it reads; null if it has none. */
  readonly libraryStripper?: SpaceStripper | null;
  /** The error for a map constructor with a repeated key, where it is not XQDY0137. */
  readonly duplicateKeyCode?: string;
  /** What stands for a call of an unknown function, where that is not a static error. */
  unknownFunction?(name: QName, arity: number): Expression | undefined;
}
