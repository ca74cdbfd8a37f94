import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { FN_NS, XS_NS } from '../../base/namespaces.js';
import { Coercion } from '../../expr/checks/coercion.js';
import type { Expression } from '../../expr/core/expression.js';
import type { FunctionDefinition } from '../../expr/core/static-context.js';
import { Literal } from '../../expr/literal.js';
import { ConcatExpression } from '../../expr/operators/concat.js';
import { STANDARD_FUNCTIONS } from '../../functions/standard.js';
import { CopyOf } from '../../instruct/nodes/copy-of.js';
import { faultAt } from '../../syntax/syntax-fault.js';
import { T, stringValueOf } from '../../syntax/tokens.js';
import { Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { QName } from '../../tree/qname.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { NodeType } from '../../value/types/item-type.js';
import { builtInSchemaType } from '../../value/types/schema-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { NamedToken } from '../lexing/tokens.js';
import { Q } from '../lexing/tokens.js';
import type { QueryState } from './query-state.js';

const VALIDATED = new SequenceType(new NodeType(new NodeFilter(Kinds.Document | Kinds.Element)), Cardinality.One);
const STRING_JOIN = new QName('', FN_NS, 'string-join');
const BEFORE_STEPS = [T.Slash, T.Bang];
const AFTER_STEPS = [...BEFORE_STEPS, T.OpenBracket, T.OpenParen, T.Question];

/** Makes validate and extension expressions, and string constructors. */
export class ControlBuilder {
  constructor(private readonly state: QueryState) {}

  /** A validate or extension expression is no primary expression, and so can be no part of a path. */
  checkOutsidePath(before: IToken, first: IToken, next: IToken): void {
    const what = first.tokenType === Q.Pragma ? 'an expression with a pragma' : 'a validate expression';
    const hint = 'put parentheses around it';
    if (BEFORE_STEPS.includes(before.tokenType)) throw faultAt(first, `${what} cannot follow "${before.image}"`, hint);
    if (AFTER_STEPS.includes(next.tokenType)) throw faultAt(next, `"${next.image}" cannot follow ${what}`, hint);
  }

  validate(mode: IToken | undefined, typeName: IToken | undefined, operand: Expression, span: Span): Expression {
    const { state } = this;
    const { schemas } = state.context.module;
    if (schemas === undefined) return state.fail('XQST0075', 'validation is not available here', span);
    const node = new Coercion(operand, VALIDATED, { what: 'the operand of validate', code: 'XQTY0030' }).at(span);
    if (typeName === undefined)
      return schemas.validated(node, mode?.image === 'lax' ? 'lax' : 'strict', 'xquery').at(span);
    const name = state.resolve(typeName, state.context.defaultElementNamespace);
    if (name.uri === XS_NS && name.local === 'untyped')
      return new CopyOf(node, {
        namespaces: true,
        accumulators: false,
        xslt1: false,
        baseUri: undefined,
        types: 'strip',
      }).at(span);
    const type = schemas.typeNamed(name) ?? (name.uri === XS_NS ? builtInSchemaType(name.local) : undefined);
    if (type !== undefined) return schemas.validated(node, type, 'xquery').at(span);
    const hint = schemas.definedTypes.hint(name);
    return state.fail('XQST0104', `there is no type ${typeName.image}`, state.spanOf(typeName), hint);
  }

  /** Jute knows no pragma, so each is ignored (XQuery 3.1 §3.22). */
  extension(pragmas: readonly IToken[], associated: Expression | undefined, span: Span): Expression {
    const names = pragmas.map((pragma) => this.state.resolve((pragma as NamedToken).name, ''));
    if (associated !== undefined) return associated;
    const message = `the pragma ${names[0].toString()} is not known, and there is no expression to use in its place`;
    return this.state.fail('XQST0079', message, span);
  }

  characters(token: IToken): Expression {
    return new Literal(stringValueOf(token)).at(this.state.spanOf(token));
  }

  interpolation(value: Expression): Expression {
    const join = STANDARD_FUNCTIONS.find(STRING_JOIN, 2) as FunctionDefinition;
    return join.call([value, new Literal(' ').at(value.site)], this.state.context).at(value.site);
  }

  stringConstructor(parts: readonly Expression[], span: Span): Expression {
    if (parts.length > 1) return new ConcatExpression(parts, this.state.context.retained).at(span);
    return parts[0] ?? new Literal('').at(span);
  }
}
