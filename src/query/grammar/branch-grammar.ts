import type { ILookaheadStrategy, IToken, TokenType } from 'chevrotain';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Catch } from '../../instruct/control/try-catch.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { T } from '../../syntax/tokens.js';
import type { SwitchCase, TypeCase, CaseResult } from '../build/branch-builder.js';
import { FlworGrammar } from './flwor-grammar.js';

/** The token that makes a keyword of each of these names. */
const FOLLOWERS: ReadonlyMap<string, TokenType> = new Map([
  ...['for', 'let', 'some', 'every'].map((word) => [word, T.Dollar] as const),
  ['switch', T.OpenParen],
  ['typeswitch', T.OpenParen],
  ['try', T.OpenBrace],
]);

/** switch, typeswitch and try (XQuery 3.1 §3.15, §3.18.2 and §3.17). */
export abstract class BranchGrammar extends FlworGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.addSingles(
      { GATE: () => this.seesWord('switch', T.OpenParen), ALT: () => this.SUBRULE(this.switchExpr) },
      { GATE: () => this.seesWord('typeswitch', T.OpenParen), ALT: () => this.SUBRULE(this.typeswitchExpr) },
      { GATE: () => this.seesWord('try', T.OpenBrace), ALT: () => this.SUBRULE(this.tryCatchExpr) },
    );
    this.addPrimaries({
      GATE: () => this.seesExprSingle(),
      ALT: () => this.build.branches.misplaced(this.CONSUME(T.Name)),
    });
  }

  /** Whether what comes next can only begin an ExprSingle that is no operand. */
  private seesExprSingle(): boolean {
    const next = FOLLOWERS.get(this.LA(1).image);
    return next !== undefined && this.sees(next, 2);
  }

  private readonly switchExpr: Production<Expression> = this.RULE('switchExpr', () => {
    const start = this.here();
    const operand = this.SUBRULE(this.switchOperand);
    const cases = [this.SUBRULE(this.switchCase)];
    this.MANY({ GATE: () => this.seesWord('case'), DEF: () => cases.push(this.SUBRULE1(this.switchCase)) });
    this.defaultKeyword();
    this.keyword(1, 'return');
    return this.build.branches.switch(operand, cases, this.SUBRULE(this.exprSingle), this.from(start));
  });

  private readonly switchOperand: Production<Expression> = this.RULE('switchOperand', () => {
    this.CONSUME(T.Name);
    this.CONSUME(T.OpenParen);
    const operand = this.SUBRULE(this.expr);
    this.CONSUME(T.CloseParen);
    return operand;
  });

  private readonly switchCase: Production<SwitchCase> = this.RULE('switchCase', () => {
    this.keyword(0, 'case');
    const operands = [this.SUBRULE(this.exprSingle)];
    this.MANY({
      GATE: () => this.seesWord('case'),
      DEF: () => {
        this.CONSUME1(T.Name);
        operands.push(this.SUBRULE1(this.exprSingle));
      },
    });
    this.keyword(2, 'return');
    return { operands, action: this.SUBRULE2(this.exprSingle) };
  });

  private defaultKeyword(): void {
    if (!this.RECORDING_PHASE && !this.seesWord('default')) throw unexpected(this.LA(1), '"case" or "default"');
    this.CONSUME(T.Name);
  }

  private readonly typeswitchExpr: Production<Expression> = this.RULE('typeswitchExpr', () => {
    const start = this.here();
    const operand = this.SUBRULE(this.switchOperand);
    const cases = [this.SUBRULE(this.caseClause)];
    this.MANY({ GATE: () => this.seesWord('case'), DEF: () => cases.push(this.SUBRULE1(this.caseClause)) });
    this.defaultKeyword();
    const binding = this.OPTION(() => this.SUBRULE(this.caseVariable));
    return this.build.branches.typeswitch(operand, cases, this.caseResult(binding), this.from(start));
  });

  private readonly caseClause: Production<TypeCase> = this.RULE('caseClause', () => {
    this.keyword(0, 'case');
    const binding = this.OPTION(() => {
      const variable = this.SUBRULE(this.caseVariable);
      this.keyword(2, 'as');
      return variable;
    });
    const types = [this.SUBRULE(this.sequenceType)];
    this.MANY({
      GATE: () => this.seesWord('|'),
      DEF: () => {
        this.CONSUME(T.Operator);
        types.push(this.SUBRULE1(this.sequenceType));
      },
    });
    return { types, ...this.caseResult(binding) };
  });

  private readonly caseVariable: Production<LocalBinding> = this.RULE('caseVariable', () => {
    this.CONSUME(T.Dollar);
    return this.build.state.declare(this.CONSUME(T.Name));
  });

  private caseResult(binding: LocalBinding | undefined): CaseResult {
    this.keyword(1, 'return');
    const action = this.SUBRULE(this.exprSingle);
    if (binding !== undefined) this.build.state.undeclare(1);
    return { binding, action };
  }

  private readonly tryCatchExpr: Production<Expression> = this.RULE('tryCatchExpr', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const body = this.SUBRULE(this.enclosed);
    const variables = this.build.branches.declareErrorVariables();
    const catches = [this.SUBRULE(this.catchClause)];
    this.MANY({ GATE: () => this.seesWord('catch'), DEF: () => catches.push(this.SUBRULE1(this.catchClause)) });
    return this.build.branches.tryCatch(body, catches, variables, this.LA(1), this.from(start));
  });

  private readonly catchClause: Production<Catch> = this.RULE('catchClause', () => {
    this.keyword(0, 'catch');
    const errors = [this.build.branches.errorTest(this.SUBRULE(this.errorName))];
    this.MANY({
      GATE: () => this.seesWord('|'),
      DEF: () => {
        this.CONSUME(T.Operator);
        errors.push(this.build.branches.errorTest(this.SUBRULE1(this.errorName)));
      },
    });
    return { errors, body: this.SUBRULE(this.enclosed) };
  });

  private readonly errorName: Production<IToken> = this.RULE('errorName', () =>
    this.OR({
      ERR_MSG: 'the name of an error, or "*" for any',
      DEF: [T.Name, T.Star, T.Wildcard].map((type) => ({ ALT: () => this.CONSUME(type) })),
    }),
  );
}
