import type { DSLMethodOpts, IToken, OrMethodOpts } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import type { Branch, Clause } from '../build/expression-builder.js';
import { isBinaryOperator, type Term } from '../build/operators.js';
import { T } from '../tokens.js';
import type { Production } from './base-grammar.js';
import { PathGrammar } from './path-grammar.js';

const BINDERS = ['for', 'let', 'some', 'every'];

/**
 * The operators and the expressions that begin with a keyword. The binary operators are read as one flat list and
 * grouped afterwards: a rule for each level of precedence would cost a dozen calls for every operand. For the same
 * reason a rule looks at the next token before it enters its optional parts, except when it is being recorded.
 */
export abstract class ExpressionGrammar extends PathGrammar {
  readonly expr: Production<Expression> = this.RULE('expr', () => {
    const start = this.here();
    const first = this.SUBRULE(this.exprSingle);
    if (!this.mayFollow(T.Comma)) return first;
    const items = [first];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      items.push(this.SUBRULE1(this.exprSingle));
    });
    return this.build.expressions.sequence(items, this.from(start));
  });

  readonly exprSingle: Production<Expression> = this.RULE('exprSingle', () => {
    const start = this.here();
    this.build.state.enter(this.LA(1));
    const first = this.plainStep(false) ?? this.OR(this.singles);
    const result = this.RECORDING_PHASE || isBinaryOperator(this.LA(1)) ? this.binaryOperators(first, start) : first;
    this.build.state.leave();
    return result;
  });

  private binaryOperators(first: Expression, start: number): Expression {
    const terms: Term[] = [{ operator: undefined, operand: first, span: this.from(start) }];
    this.MANY({
      GATE: () => isBinaryOperator(this.LA(1)),
      DEF: () => {
        const operator = this.OR1(this.operators);
        const operandStart = this.here();
        terms.push({
          operator,
          operand: this.plainStep(false) ?? this.SUBRULE1(this.operand),
          span: this.from(operandStart),
        });
      },
    });
    return this.build.expressions.operators(terms);
  }

  protected readonly singles: OrMethodOpts<Expression> = {
    ERR_MSG: 'an expression',
    DEF: [
      {
        GATE: () => this.sees(T.Dollar, 2) && BINDERS.includes(this.LA(1).image),
        ALT: () => this.SUBRULE(this.binder),
      },
      { GATE: () => this.seesWord('if', T.OpenParen), ALT: () => this.SUBRULE(this.conditional) },
      { ALT: () => this.SUBRULE(this.operand) },
    ],
  };

  private readonly operators: OrMethodOpts<IToken> = {
    DEF: [T.Operator, T.Name, T.Sign, T.Star].map((type) => ({ ALT: () => this.CONSUME(type) })),
  };

  /** ForExpr, LetExpr or QuantifiedExpr. */
  private readonly binder: Production<Expression> = this.RULE('binder', () => {
    const { image: word, startOffset: start } = this.CONSUME(T.Name);
    const clauses = [this.SUBRULE(this.clause, { ARGS: [word] })];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      clauses.push(this.SUBRULE1(this.clause, { ARGS: [word] }));
    });
    this.keyword(1, word === 'for' || word === 'let' ? 'return' : 'satisfies');
    const body = this.SUBRULE(this.exprSingle);
    return this.build.expressions.bind(word, clauses, body, this.from(start));
  });

  private readonly clause: Production<Clause, [string]> = this.RULE('clause', (word) => {
    this.CONSUME(T.Dollar);
    const name = this.CONSUME(T.Name);
    this.OR({
      ERR_MSG: word === 'let' ? '":="' : '"in"',
      DEF: [
        { GATE: () => word === 'let', ALT: () => this.CONSUME(T.Assign) },
        { GATE: () => word !== 'let', ALT: () => this.keyword(1, 'in') },
      ],
    });
    const value = this.SUBRULE(this.exprSingle);
    return { binding: this.build.state.declare(name), value };
  });

  /** A run of "else if" is one expression, so that its length does not count as nesting. */
  private readonly conditional: Production<Expression> = this.RULE('conditional', () => {
    const start = this.here();
    const branches = [this.SUBRULE(this.branch)];
    this.MANY({ GATE: () => this.seesWord('if', T.OpenParen), DEF: () => branches.push(this.SUBRULE1(this.branch)) });
    const otherwise = this.SUBRULE(this.exprSingle);
    return this.build.expressions.choose(branches, otherwise, this.from(start));
  });

  private readonly branch: Production<Branch> = this.RULE('branch', () => {
    this.CONSUME(T.Name);
    this.CONSUME(T.OpenParen);
    const test = this.SUBRULE(this.expr);
    this.CONSUME(T.CloseParen);
    this.keyword(1, 'then');
    const action = this.SUBRULE(this.exprSingle);
    this.keyword(2, 'else');
    return { test, action };
  });

  /** InstanceofExpr: all that binds more tightly than any binary operator. */
  private readonly operand: Production<Expression> = this.RULE('operand', () => {
    const start = this.here();
    const sign = this.mayFollow(T.Sign) ? this.OPTION(this.signs) : undefined;
    const pathStart = this.here();
    const path = this.SUBRULE(this.path);
    const isBare = !this.RECORDING_PHASE && sign === undefined && !this.seesSuffix();
    return isBare ? path : this.suffixes(path, sign, start, pathStart);
  });

  private suffixes(path: Expression, sign: '+' | '-' | undefined, start: number, pathStart: number): Expression {
    const { expressions } = this.build;
    const mapped = expressions.chain(path);
    this.MANY(() => {
      this.CONSUME(T.Bang);
      mapped.extend(expressions.simpleMap(mapped.head, this.SUBRULE1(this.path), this.from(pathStart)));
    });
    // In XPath 1.0, "-a|b" negates the union.
    this.MANY1({
      GATE: () => sign !== undefined && this.seesWord('|') && this.build.state.context.xslt1,
      DEF: () => {
        this.CONSUME(T.Operator);
        mapped.extend(expressions.union(mapped.head, this.SUBRULE2(this.path), this.from(pathStart)));
      },
    });
    const arrows = expressions.chain(
      this.afterUnary(expressions.unary(sign, mapped.finish(), this.from(start)), start),
    );
    this.MANY2(() => arrows.extend(this.SUBRULE(this.arrow, { ARGS: [arrows.head, start] })));
    let result = this.typeOperator(1, 'cast', arrows.finish(), start);
    result = this.typeOperator(2, 'castable', result, start);
    result = this.typeOperator(3, 'treat', result, start);
    return this.typeOperator(4, 'instance', result, start);
  }

  /** Any number of signs come to one. */
  private readonly signs: DSLMethodOpts<'+' | '-'> = {
    DEF: () => {
      let negative = this.CONSUME(T.Sign).image === '-';
      this.MANY3(() => (negative = negative !== (this.CONSUME1(T.Sign).image === '-')));
      return negative ? '-' : '+';
    },
  };

  /** What a larger language lets follow a UnaryExpr. */
  protected afterUnary(operand: Expression, _start: number): Expression {
    return operand;
  }

  protected seesSuffix(): boolean {
    const { tokenType, image } = this.LA(1);
    if (tokenType !== T.Name) return tokenType === T.Bang || tokenType === T.Arrow;
    return image === 'cast' || image === 'castable' || image === 'treat' || image === 'instance';
  }

  private typeOperator(index: number, word: string, operand: Expression, start: number): Expression {
    const { expressions } = this.build;
    const apply = (): Expression => {
      this.keyword(index, word);
      this.keyword(index + 4, word === 'instance' ? 'of' : 'as');
      if (!word.startsWith('cast')) {
        return expressions.typeTest(word, operand, this.subrule(index, this.sequenceType), this.from(start));
      }
      const type = this.consume(index + 8, T.Name);
      const optional = this.option(index + 4, () => this.consume(index, T.Question));
      return expressions.cast(word, operand, type, optional !== undefined, this.from(start));
    };
    return this.option(index, { GATE: () => this.seesWord(word), DEF: apply }) ?? operand;
  }

  private readonly arrow: Production<Expression, [Expression, number]> = this.RULE('arrow', (operand, start) => {
    this.CONSUME(T.Arrow);
    const target = this.OR({
      ERR_MSG: 'a function name, a variable or "(" after "=>"',
      DEF: [
        { ALT: () => this.CONSUME(T.Name) },
        { ALT: () => this.SUBRULE(this.variableReference) },
        { ALT: () => this.SUBRULE(this.parenthesized) },
      ],
    });
    const args = this.SUBRULE(this.argumentList);
    return this.build.calls.arrow(operand, target, args, this.from(start));
  });
}
