import type { IOrAlt, OrMethodOpts } from 'chevrotain';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Argument } from '../../expr/higher/dynamic-call.js';
import { T } from '../tokens.js';
import type { Production } from './base-grammar.js';
import { TypeGrammar } from './type-grammar.js';

/** Primary expressions (XPath 3.1 §3.1), and the constructors and lookups of §3.11. */
export abstract class PrimaryGrammar extends TypeGrammar {
  abstract readonly expr: Production<Expression>;
  protected abstract readonly exprSingle: Production<Expression>;

  protected readonly literals: IOrAlt<Expression>[] = [T.String, T.Integer, T.Fraction].map((type) => ({
    ALT: () => this.build.expressions.literal(this.CONSUME(type)),
  }));

  protected readonly primaries: IOrAlt<Expression>[] = [
    { ALT: () => this.SUBRULE(this.variableReference) },
    { ALT: () => this.SUBRULE(this.parenthesized) },
    ...this.literals,
    { ALT: () => this.build.expressions.contextItem(this.CONSUME(T.Dot)) },
    { GATE: () => this.seesWord('function', T.OpenParen), ALT: () => this.SUBRULE(this.inlineFunction) },
    { GATE: () => this.seesCall(), ALT: () => this.SUBRULE(this.functionCall) },
    { GATE: () => this.sees(T.Hash, 2), ALT: () => this.SUBRULE(this.namedFunctionReference) },
    { GATE: () => this.seesWord('map', T.OpenBrace), ALT: () => this.SUBRULE(this.mapConstructor) },
    { GATE: () => this.seesWord('array', T.OpenBrace), ALT: () => this.SUBRULE(this.curlyArray) },
    { ALT: () => this.SUBRULE(this.squareArray) },
    {
      ALT: () => {
        const mark = this.LA(1);
        const key = this.SUBRULE(this.lookup);
        return this.build.expressions.lookup(
          this.build.expressions.contextItem(mark),
          key,
          this.from(mark.startOffset),
        );
      },
    },
  ];

  protected readonly variableReference: Production<Expression> = this.RULE('variableReference', () => {
    const start = this.CONSUME(T.Dollar).startOffset;
    const name = this.CONSUME(T.Name);
    return this.build.state.variable(name, this.from(start));
  });

  protected readonly parenthesized: Production<Expression> = this.RULE('parenthesized', () => {
    const start = this.CONSUME(T.OpenParen).startOffset;
    const inside = this.OPTION(() => this.SUBRULE(this.expr));
    this.CONSUME(T.CloseParen);
    return inside ?? this.build.expressions.sequence([], this.from(start));
  });

  readonly enclosed: Production<Expression> = this.RULE('enclosed', () => {
    const start = this.CONSUME(T.OpenBrace).startOffset;
    const inside = this.OPTION(() => this.SUBRULE(this.expr));
    this.CONSUME(T.CloseBrace);
    return inside ?? this.build.expressions.sequence([], this.from(start));
  });

  protected readonly predicate: Production<Expression> = this.RULE('predicate', () => {
    this.CONSUME(T.OpenBracket);
    const inside = this.SUBRULE(this.expr);
    this.CONSUME(T.CloseBracket);
    return inside;
  });

  private readonly functionCall: Production<Expression> = this.RULE('functionCall', () => {
    const name = this.CONSUME(T.Name);
    this.build.calls.checkUnreserved(name);
    const args = this.SUBRULE(this.argumentList);
    return this.build.calls.staticCall(name, args, this.from(name.startOffset));
  });

  protected readonly argumentList: Production<Argument[]> = this.RULE('argumentList', () => {
    const args: Argument[] = [];
    this.CONSUME(T.OpenParen);
    this.list(T.CloseParen, () => args.push(this.OR(this.argument)));
    return args;
  });

  private readonly argument: OrMethodOpts<Argument> = {
    ERR_MSG: 'an argument',
    DEF: [
      { GATE: () => this.sees(T.Comma, 2) || this.sees(T.CloseParen, 2), ALT: () => void this.CONSUME(T.Question) },
      { ALT: () => this.SUBRULE(this.exprSingle) },
    ],
  };

  private readonly namedFunctionReference: Production<Expression> = this.RULE('namedFunctionReference', () => {
    const name = this.CONSUME(T.Name);
    this.build.calls.checkUnreserved(name);
    this.CONSUME(T.Hash);
    const arity = this.CONSUME(T.Integer);
    return this.build.calls.reference(name, Number(arity.image), this.from(name.startOffset));
  });

  protected readonly inlineFunction: Production<Expression> = this.RULE('inlineFunction', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const parameters: LocalBinding[] = [];
    this.CONSUME(T.OpenParen);
    this.list(T.CloseParen, () => {
      this.CONSUME(T.Dollar);
      const name = this.CONSUME1(T.Name);
      const type = this.OPTION(() => this.SUBRULE(this.typeDeclaration));
      parameters.push(this.build.calls.parameter(name, type, parameters));
    });
    const resultType = this.OPTION1(() => this.SUBRULE1(this.typeDeclaration));
    const body = this.SUBRULE(this.enclosed);
    return this.build.calls.inlineFunction(parameters, resultType, body, this.from(start));
  });

  private readonly mapConstructor: Production<Expression> = this.RULE('mapConstructor', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const entries: [Expression, Expression][] = [];
    this.CONSUME(T.OpenBrace);
    this.list(T.CloseBrace, () => {
      const key = this.SUBRULE(this.exprSingle);
      this.CONSUME(T.Colon);
      entries.push([key, this.SUBRULE1(this.exprSingle)]);
    });
    return this.build.expressions.map(entries, this.from(start));
  });

  private readonly squareArray: Production<Expression> = this.RULE('squareArray', () => {
    const start = this.CONSUME(T.OpenBracket).startOffset;
    const members: Expression[] = [];
    this.list(T.CloseBracket, () => members.push(this.SUBRULE(this.exprSingle)));
    return this.build.expressions.squareArray(members, this.from(start));
  });

  private readonly curlyArray: Production<Expression> = this.RULE('curlyArray', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const content = this.SUBRULE(this.enclosed);
    return this.build.expressions.curlyArray(content, this.from(start));
  });

  /** "?" and a key specifier: undefined for "*". */
  protected readonly lookup: Production<Expression | undefined> = this.RULE('lookup', () => {
    this.CONSUME(T.Question);
    return this.OR(this.keySpecifiers);
  });

  private readonly keySpecifiers: OrMethodOpts<Expression | undefined> = {
    ERR_MSG: 'a name, an integer, "*" or "(" after "?"',
    DEF: [
      ...[T.Name, T.Integer].map((type) => ({ ALT: () => this.build.expressions.literal(this.CONSUME(type)) })),
      { ALT: () => void this.CONSUME(T.Star) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
    ],
  };

  protected seesCall(): boolean {
    return this.sees(T.OpenParen, 2) && !this.seesKindTest();
  }
}
