import type { Site } from '../base/location.js';
import type { Analysis } from '../expr/core/analysis.js';
import type { Context } from '../expr/core/context.js';
import type { PullEvaluator } from '../expr/core/evaluators.js';
import type { Expression } from '../expr/core/expression.js';
import type { Usage } from '../expr/core/operand.js';
import type { RetainedContext } from '../expr/core/retained-context.js';
import type { StaticContext } from '../expr/core/static-context.js';
import type { Value } from '../value/sequence.js';

/**
 * The body of a function sees plain values, by the declared type of each parameter:
 *
 * - `T` is one item, `T?` an item or undefined, and `T*` or `T+` a readonly array;
 * - xs:string is a string, xs:double a number, xs:integer an Integer and xs:boolean a boolean, whatever subtype was
 *   passed; any other type is the Item itself;
 * - an argument that the call leaves out is undefined, unless it has a default.
 *
 * It gives a Value, or undefined for the empty sequence. Where the result type is xs:double or xs:double?, it gives a
 * number, which is boxed only if need be.
 */
export type Body = (...args: never[]) => Value | undefined;
export type ContextBody = (context: Context, ...args: never[]) => Value | undefined;

/** One call of a function, as the compiler sees it. */
export interface CallSite {
  readonly staticContext: RetainedContext;
  /** The arguments, with defaults filled in, after type checking. */
  readonly args: readonly Expression[];
  /** How many arguments were written. */
  readonly arity: number;
  readonly site: Site | undefined;
  /** The value of an argument, if it is a constant. */
  constant(index: number): Value | undefined;
}

export interface Traits {
  /** Dependency bits. A function with none is evaluated at compile time when its arguments are constants. */
  readonly dependencies?: number;
  /** The argument that is, or holds, a function which the body calls. */
  readonly calls?: number;
  /** Whether it reads a resource. */
  readonly reads?: boolean;
  /** Whether the result tells apart nodes that are alike in all but identity. */
  readonly revealsIdentity?: boolean;
  /** The `*` and `+` arguments that the body takes as an Iter, so that it can stop early. */
  readonly iterators?: readonly number[];
  /** Those that it takes as a Value, so that a range or a slice is never expanded. */
  readonly values?: readonly number[];
  /**
   * The usages of the first arguments (XSLT 3.0 §19.8.9). Any other has the one that its type determines: absorption
   * if that is atomic, inspection if it is a function, and otherwise navigation.
   */
  readonly usages?: readonly Usage[];
  /** For each of the first arguments, the parameter of the called function that gets its items and decides its usage. */
  readonly passes?: readonly number[];
  /** The usage of the context item, where the body reads that itself. The default is navigation. */
  readonly focusUsage?: Usage;
  /** The result holds only items of the first argument, or copies of them, and so has its item type. */
  readonly keepsItemType?: boolean;
  /** The result is a part of the first argument, in its order, and so has its properties. */
  readonly keepsOrder?: boolean;
  /** Property bits of the result. */
  readonly properties?: number;
  /** The last parameter may be repeated, as in fn:concat. */
  readonly variadic?: boolean;
  /** A second body, for a consumer that takes the result an item at a time. */
  readonly pull?: (call: CallSite) => PullEvaluator;
  /** An expression that stands for every call, where the function is better served by a class of its own. */
  readonly expand?: (args: Expression[], context: StaticContext) => Expression | undefined;
  /** A named rewrite of a call, for the optimizer. */
  readonly optimize?: (call: CallSite, analysis: Analysis) => Expression | undefined;
}

export type Declaration = { readonly signature: string; readonly traits: Traits } & (
  | { readonly body: Body; readonly prepare?: undefined }
  | { readonly body?: undefined; readonly prepare: (call: CallSite) => ContextBody }
);

/**
 * Declares a function by its signature in the specification, which is parsed on first use:
 * `fn:substring($value as xs:string?, $start as xs:double, $length as xs:double := absent) as xs:string`.
 * A parameter with `:=` may be left out; it then is `absent`, or `.`, or `string(.)`.
 * The name has the prefix fn, math, map or array, or is written `Q{uri}local`. A name may be declared more than once,
 * with different arities.
 */
export function define(signature: string, body: Body, traits: Traits = {}): Declaration {
  return { signature, body, traits };
}

/**
 * Declares a function that needs a context. `prepare` runs once for each call in the tree, when that is elaborated:
 * there it can read the static context and compile a constant pattern, picture or collation. An XPathError that it
 * throws is raised only if the call is evaluated.
 */
export function definePrepared(
  signature: string,
  prepare: (call: CallSite) => ContextBody,
  traits: Traits = {},
): Declaration {
  return { signature, prepare, traits };
}
