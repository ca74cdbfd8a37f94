import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { FN_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { LocalBinding } from '../../expr/core/binding.js';
import { Expression } from '../../expr/core/expression.js';
import { type Argument, DynamicCall, PartialApplication } from '../../expr/higher/dynamic-call.js';
import { InlineFunction, MAX_ARITY, NamedFunctionReference } from '../../expr/higher/function-expression.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import type { QName } from '../../tree/qname.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { faultAt } from '../syntax-fault.js';
import type { ParseState } from './parse-state.js';
import { KIND_TESTS } from './type-builder.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import { withConstructors } from '../../functions/constructors.js';

/** XPath 3.1 §A.3, besides the kind tests. */
const RESERVED = ['array', 'empty-sequence', 'function', 'if', 'item', 'map', 'switch', 'typeswitch'];

const FORBIDDEN_IN_PATTERNS: ReadonlyMap<string, string> = new Map([
  ['current-group', 'XTSE1060'],
  ['current-grouping-key', 'XTSE1070'],
  ['current-merge-group', 'XTSE3470'],
  ['current-merge-key', 'XTSE3500'],
]);

/** Makes function calls and function items, and binds their names. */
export class CallBuilder {
  constructor(private readonly state: ParseState) {}

  private get functions(): FunctionLibrary {
    const { functions, retained } = this.state.context;
    return withConstructors(functions, retained.unit);
  }

  checkUnreserved(name: IToken): void {
    const { image } = name;
    if (!RESERVED.includes(image) && !KIND_TESTS.has(image)) return;
    const hint = image === 'if' ? 'put parentheses around a conditional that is an operand' : undefined;
    throw faultAt(name, `"${image}" is reserved, and cannot be the name of a function`, hint);
  }

  staticCall(token: IToken, args: Argument[], span: Span): Expression {
    if (!isComplete(args)) return new PartialApplication(this.reference(token, args.length, span), args).at(span);
    const { state } = this;
    const name = state.resolve(token, state.context.defaultFunctionNamespace ?? FN_NS);
    const special = state.inPattern && name.uri === FN_NS ? this.callInPattern(name, args.length, span) : undefined;
    try {
      const call = special ?? this.functions.find(name, args.length)?.call(args, state.context);
      return (call ?? this.unknown(token, name, args.length)).at(span);
    } catch (error) {
      return state.caught(error, span);
    }
  }

  private callInPattern(name: QName, arity: number, span: Span): Expression | undefined {
    const { state } = this;
    if (name.local !== 'current' || arity !== 0) return this.refuseInPattern(name, span);
    state.current ??= new LocalBinding(name, new SequenceType(ANY_ITEM, Cardinality.One));
    return new LocalVariableReference(state.current);
  }

  private refuseInPattern({ uri, local }: QName, span: Span): Expression | undefined {
    const code = this.state.inPattern && uri === FN_NS ? FORBIDDEN_IN_PATTERNS.get(local) : undefined;
    return code === undefined ? undefined : this.state.fail(code, `${local}() cannot be used in a pattern`, span);
  }

  reference(token: IToken, arity: number, span: Span): Expression {
    const { state } = this;
    const name = state.resolve(token, state.context.defaultFunctionNamespace ?? FN_NS);
    if (arity > MAX_ARITY) return state.fail('FOAR0002', `no function can take more than ${MAX_ARITY} arguments`, span);
    const refusal = this.refuseInPattern(name, span);
    if (refusal !== undefined) return refusal;
    try {
      const definition = this.functions.find(name, arity);
      if (definition === undefined) return this.unknown(token, name, arity).at(span);
      return new NamedFunctionReference(definition, state.context, span);
    } catch (error) {
      return state.caught(error, span);
    }
  }

  private unknown(token: IToken, name: QName, arity: number): Expression {
    const { state } = this;
    const { context } = state;
    const standIn = context.unknownFunction?.(name, arity);
    if (standIn !== undefined) return standIn;
    const span = state.spanOf(token);
    const arities = this.functions.arities(name).toSorted((a, b) => a - b);
    if (arities.length === 0) {
      const mark = token.image.slice(0, -name.local.length);
      const hint = didYouMean(name.local, this.functions.localNames(name.uri), mark);
      return state.fail('XPST0017', `there is no function ${token.image}()`, span, hint);
    }
    const isVariadic = this.functions.find(name, arities[arities.length - 1] + 1) !== undefined;
    const counts = isVariadic ? `${arities[0]} or more` : arities.join(', ').replace(/, (?=\d+$)/, ' or ');
    const wanted = counts === '0' ? 'no arguments' : counts === '1' ? '1 argument' : `${counts} arguments`;
    return state.fail('XPST0017', `${token.image}() takes ${wanted}, but got ${arity}`, span);
  }

  dynamicCall(target: Expression, args: Argument[], span: Span): Expression {
    return (isComplete(args) ? new DynamicCall(target, args) : new PartialApplication(target, args)).at(span);
  }

  arrow(first: Expression, target: IToken | Expression, rest: Argument[], span: Span): Expression {
    const args = [first, ...rest];
    return target instanceof Expression ? this.dynamicCall(target, args, span) : this.staticCall(target, args, span);
  }

  /** Declares a parameter of an inline function. */
  parameter(name: IToken, type: SequenceType | undefined, earlier: readonly LocalBinding[]): LocalBinding {
    const binding = this.state.declare(name, type);
    if (earlier.some((other) => other.name.key === binding.name.key)) {
      this.state.fail('XQST0039', `this function has two parameters named $${name.image}`, this.state.spanOf(name));
    }
    return binding;
  }

  inlineFunction(
    parameters: LocalBinding[],
    resultType: SequenceType | undefined,
    body: Expression,
    span: Span,
  ): Expression {
    this.state.undeclare(parameters.length);
    return new InlineFunction(parameters, resultType ?? SequenceType.ANY, body).at(span);
  }
}

/** Whether no argument is a placeholder. */
function isComplete(args: Argument[]): args is Expression[] {
  return !args.includes(undefined);
}
