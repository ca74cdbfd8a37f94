import type { ILookaheadStrategy, IOrAlt } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import { expressionGrammar } from '../../syntax/grammar/index.js';
import type { QueryBuilders } from '../build/builders.js';
import { Q } from '../lexing/tokens.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { T } from '../../syntax/tokens.js';
import type { Annotation } from '../build/annotation-builder.js';

/** What the layers of XQuery's grammar share. Each adds its alternatives ahead of XPath's, behind a gate. */
export abstract class QueryBaseGrammar extends expressionGrammar() {
  declare protected build: QueryBuilders;

  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate, Object.values(Q));
  }

  /** The annotations of a declaration (XQuery 3.1 §4.15), where "updating" needs no "%". */
  protected readonly annotations: Production<Annotation[]> = this.RULE('annotations', () => {
    const annotations: Annotation[] = [];
    const alternatives = [
      { ALT: () => this.SUBRULE(this.annotation) },
      { ALT: () => this.build.annotations.keyword(this.CONSUME(T.Name)) },
    ];
    this.MANY({
      GATE: () => this.sees(Q.Percent) || this.seesWord('updating'),
      DEF: () => annotations.push(this.OR(alternatives)),
    });
    return annotations;
  });

  private readonly literal: Production<Expression> = this.RULE('literal', () =>
    this.OR({ ERR_MSG: 'a literal', DEF: this.literals }),
  );

  protected readonly annotation: Production<Annotation> = this.RULE('annotation', () => {
    const start = this.CONSUME(Q.Percent).startOffset;
    const name = this.CONSUME(T.Name);
    const values: Expression[] = [];
    this.OPTION(() => {
      this.CONSUME(T.OpenParen);
      values.push(this.SUBRULE(this.literal));
      this.MANY(() => {
        this.CONSUME(T.Comma);
        values.push(this.SUBRULE1(this.literal));
      });
      this.CONSUME(T.CloseParen);
    });
    return this.build.annotations.annotation(name, values, this.from(start));
  });

  /** Adds to ExprSingle. */
  protected addSingles(...alternatives: IOrAlt<Expression>[]): void {
    this.singles.DEF.unshift(...alternatives);
  }

  /** Adds to PrimaryExpr. */
  protected addPrimaries(...alternatives: IOrAlt<Expression>[]): void {
    this.steps.DEF.unshift(...alternatives);
  }

  /** Whether these words or symbols come next. */
  protected seesWords(...words: string[]): boolean {
    return words.every((word, i) => this.LA(i + 1).image === word);
  }
}
