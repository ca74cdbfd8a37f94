import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { ERR_NS, JUTE_NS } from '../../base/namespaces.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { Choose } from '../../expr/control/choose.js';
import { OrExpression } from '../../expr/control/logical.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { TreatExpression, InstanceOfExpression } from '../../expr/higher/instance-of.js';
import { LetExpression } from '../../expr/variables/let.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import type { Catch } from '../../instruct/control/try-catch.js';
import { newErrorVariables } from '../../instruct/control/try-catch.js';
import { isBinaryOperator } from '../../syntax/build/operators.js';
import type { TypeBuilder } from '../../syntax/build/type-builder.js';
import { faultAt } from '../../syntax/syntax-fault.js';
import { Axis } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import { QName } from '../../tree/qname.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { QueryTryCatch } from '../expr/query-try-catch.js';
import { SwitchMatch } from '../expr/switch-match.js';
import type { QueryState } from './query-state.js';

export interface SwitchCase {
  readonly operands: readonly Expression[];
  readonly action: Expression;
}

/** The variable and the return expression of a clause of a typeswitch. */
export interface CaseResult {
  readonly binding: LocalBinding | undefined;
  readonly action: Expression;
}

export interface TypeCase extends CaseResult {
  readonly types: readonly SequenceType[];
}

const OPTIONAL_ATOMIC = new SequenceType(ANY_ATOMIC, Cardinality.Optional);
const ADDITIONAL = new QName('err', ERR_NS, 'additional');

/** Makes switch and typeswitch of a variable and a Choose, and try of a TryCatch. */
export class BranchBuilder {
  constructor(
    private readonly state: QueryState,
    private readonly types: TypeBuilder,
  ) {}

  switch(operand: Expression, cases: readonly SwitchCase[], otherwise: Expression, span: Span): Expression {
    const value = new LocalBinding(new QName('jute', JUTE_NS, 'switch'), SequenceType.ANY);
    const atomized = (base: Expression, what: string): Expression =>
      new Coercion(base, OPTIONAL_ATOMIC, { what }).at(base.site);
    const matches = (candidate: Expression): Expression =>
      new SwitchMatch(read(value, span), atomized(candidate, 'a case of a switch'), this.state.context.retained).at(
        candidate.site,
      );
    const branches = cases.map(({ operands, action }) => ({ test: anyOf(operands.map(matches), span), action }));
    const choice = new Choose(branches, otherwise).at(span);
    return new LetExpression(value, atomized(operand, 'the operand of a switch'), choice).at(span);
  }

  typeswitch(operand: Expression, cases: readonly TypeCase[], otherwise: CaseResult, span: Span): Expression {
    const value = new LocalBinding(new QName('jute', JUTE_NS, 'typeswitch'), SequenceType.ANY);
    const result = ({ binding, action }: CaseResult, type?: SequenceType): Expression => {
      if (binding === undefined) return action;
      const bound = type === undefined ? read(value, span) : new TreatExpression(read(value, span), type).at(span);
      return new LetExpression(binding, bound, action).at(span);
    };
    const branches = cases.map((clause) => {
      const tests = clause.types.map((type) => new InstanceOfExpression(read(value, span), type).at(span));
      return { test: anyOf(tests, span), action: result(clause, clause.types.reduce(unionOf)) };
    });
    return new LetExpression(value, operand, new Choose(branches, result(otherwise)).at(span)).at(span);
  }

  /** An expression that begins with a keyword, where only an operand or a step can stand. */
  misplaced(keyword: IToken): never {
    const message = `an expression that begins with "${keyword.image}" cannot be an operand or a step`;
    throw faultAt(keyword, message, 'put parentheses around it');
  }

  /** Brings $err:code and the rest into scope. The last is $err:additional. */
  declareErrorVariables(): LocalBinding[] {
    const variables = [...newErrorVariables(), new LocalBinding(ADDITIONAL, SequenceType.ANY)];
    for (const variable of variables) this.state.bind(variable);
    return variables;
  }

  /** A name without a prefix is in no namespace, as an attribute's is. */
  errorTest(token: IToken): NodeFilter {
    return this.types.nameTest(token, Axis.Attribute).filter;
  }

  tryCatch(
    body: Expression,
    catches: readonly Catch[],
    variables: LocalBinding[],
    next: IToken,
    span: Span,
  ): Expression {
    if (isBinaryOperator(next))
      throw faultAt(
        next,
        `"${next.image}" cannot follow a catch clause`,
        'put parentheses around a try that is an operand',
      );
    this.state.undeclare(variables.length);
    return new QueryTryCatch(body, catches, variables).at(span);
  }
}

function read(binding: LocalBinding, span: Span): Expression {
  return new LocalVariableReference(binding).at(span);
}

function unionOf(a: SequenceType, b: SequenceType): SequenceType {
  return new SequenceType(a.itemType.union(b.itemType), a.cardinality | b.cardinality);
}

/** Balanced, so that a clause with very many cases costs no stack. */
function anyOf(tests: readonly Expression[], span: Span): Expression {
  if (tests.length === 1) return tests[0];
  const half = tests.length >> 1;
  return new OrExpression(anyOf(tests.slice(0, half), span), anyOf(tests.slice(half), span)).at(span);
}
