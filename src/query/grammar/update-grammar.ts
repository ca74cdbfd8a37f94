import type { ILookaheadStrategy, IToken } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { T } from '../../syntax/tokens.js';
import type { CopyClause } from '../build/update-builder.js';
import type { Position } from '../update/primitives.js';
import { ControlGrammar } from './control-grammar.js';

/** The expressions of XQuery Update 3.0. */
export abstract class UpdateGrammar extends ControlGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.addSingles(
      {
        GATE: () => this.seesWords('insert', 'node') || this.seesWords('insert', 'nodes'),
        ALT: () => this.SUBRULE(this.insert),
      },
      {
        GATE: () => this.seesWords('delete', 'node') || this.seesWords('delete', 'nodes'),
        ALT: () => this.SUBRULE(this.delete),
      },
      {
        GATE: () => this.seesWords('replace', 'node') || this.seesWords('replace', 'value'),
        ALT: () => this.SUBRULE(this.replace),
      },
      { GATE: () => this.seesWords('rename', 'node'), ALT: () => this.SUBRULE(this.rename) },
      { GATE: () => this.seesWords('invoke', 'updating'), ALT: () => this.SUBRULE(this.invoke) },
      { GATE: () => this.seesWord('copy', T.Dollar), ALT: () => this.SUBRULE(this.copyModify) },
    );
  }

  private readonly insert: Production<Expression> = this.RULE('insert', () => {
    const start = this.CONSUME(T.Name).startOffset;
    this.CONSUME1(T.Name);
    const source = this.SUBRULE(this.exprSingle);
    const position = this.SUBRULE(this.insertPosition);
    return this.build.updates.insert(source, position, this.SUBRULE1(this.exprSingle), this.from(start));
  });

  private readonly insertPosition: Production<Position> = this.RULE('insertPosition', () => {
    const word = this.wordAmong(
      0,
      ['into', 'as', 'before', 'after'],
      '"into", "as first into", "as last into", "before" or "after"',
    );
    const end = this.OPTION({
      GATE: () => word === 'as',
      DEF: () => {
        const which = this.wordAmong(1, ['first', 'last'], '"first" or "last"');
        this.keyword(2, 'into');
        return which;
      },
    });
    if (end === undefined && word === 'as') throw unexpected(this.LA(1), '"first" or "last"');
    return (end ?? word) as Position;
  });

  private readonly delete: Production<Expression> = this.RULE('delete', () => {
    const start = this.CONSUME(T.Name).startOffset;
    this.CONSUME1(T.Name);
    return this.build.updates.delete(this.SUBRULE(this.exprSingle), this.from(start));
  });

  private readonly replace: Production<Expression> = this.RULE('replace', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const isValue = this.CONSUME1(T.Name).image === 'value';
    if (isValue || this.RECORDING_PHASE) {
      this.keyword(2, 'of');
      this.keyword(3, 'node');
    }
    const target = this.SUBRULE(this.exprSingle);
    this.keyword(4, 'with');
    return this.build.updates.replace(target, this.SUBRULE1(this.exprSingle), isValue, this.from(start));
  });

  private readonly rename: Production<Expression> = this.RULE('rename', () => {
    const start = this.CONSUME(T.Name).startOffset;
    this.CONSUME1(T.Name);
    const target = this.SUBRULE(this.exprSingle);
    this.keyword(2, 'as');
    return this.build.updates.rename(target, this.SUBRULE1(this.exprSingle), this.from(start));
  });

  private readonly invoke: Production<Expression> = this.RULE('invoke', () => {
    const start = this.CONSUME(T.Name).startOffset;
    this.CONSUME1(T.Name);
    const target = this.OR({ ERR_MSG: 'a function', DEF: this.primaries });
    const args: Expression[] = [];
    this.CONSUME(T.OpenParen);
    this.list(T.CloseParen, () => args.push(this.SUBRULE(this.exprSingle)));
    return this.build.updates.invoke(target, args, this.from(start));
  });

  private readonly copyModify: Production<Expression> = this.RULE('copyModify', () => {
    const { updates } = this.build;
    const start = this.CONSUME(T.Name).startOffset;
    const names: IToken[] = [];
    const clauses: CopyClause[] = [];
    const clause = (index: number): void => {
      this.consume(index, T.Dollar);
      const name = this.consume(index + 4, T.Name);
      this.consume(index, T.Assign);
      names.push(name);
      clauses.push(updates.copyClause(name, this.subrule(index + 3, this.exprSingle)));
    };
    clause(0);
    this.MANY(() => {
      this.CONSUME(T.Comma);
      clause(1);
    });
    this.keyword(2, 'modify');
    const modify = this.SUBRULE1(this.exprSingle);
    this.keyword(3, 'return');
    const copies = updates.modified(names, clauses);
    return updates.copyModify(copies, modify, this.SUBRULE2(this.exprSingle), this.from(start));
  });

  protected override seesSuffix(): boolean {
    return super.seesSuffix() || this.seesWords('transform', 'with');
  }

  /** TransformWithExpr. */
  protected override afterUnary(operand: Expression, start: number): Expression {
    const transform = (): Expression => {
      this.keyword(20, 'transform');
      this.keyword(21, 'with');
      return this.build.updates.transformWith(operand, this.SUBRULE(this.enclosed), this.from(start));
    };
    return this.option(20, { GATE: () => this.seesWords('transform', 'with'), DEF: transform }) ?? operand;
  }

  private wordAmong(index: number, words: readonly string[], expected: string): string {
    if (!this.RECORDING_PHASE && !words.includes(this.LA(1).image)) throw unexpected(this.LA(1), expected);
    return this.consume(index, T.Name).image;
  }
}
