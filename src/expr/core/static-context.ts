import type { Limits } from '../../base/limits.js';
import type { QName } from '../../tree/qname.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Expression } from './expression.js';
import type { RetainedContext, StaticSettings } from './retained-context.js';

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

/** The static context of XPath 3.1 §2.1.1, while an expression is parsed. */
export interface StaticContext extends StaticSettings {
  /** What the expressions may keep of it. */
  readonly retained: RetainedContext;
  readonly limits: Limits;
  readonly functions: FunctionLibrary;

  /** A reference to a variable that is declared outside the expression. Throws XPST0008 if there is none. */
  variable(name: QName): Expression;
  /** Where it is not that of the standard functions. */
  readonly defaultFunctionNamespace?: string;
  /** The context of the calls that a function item makes, where that differs. */
  forDynamicCall?(): StaticContext;

  /** The error for a map constructor with a repeated key, where it is not XQDY0137. */
  readonly duplicateKeyCode?: string;
  /** What stands for a call of an unknown function, where that is not a static error. */
  unknownFunction?(name: QName, arity: number): Expression | undefined;
}
