import type { ILookaheadStrategy, IOrAlt } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import { ExpressionGrammar } from '../../syntax/grammar/expression-grammar.js';
import type { QueryBuilders } from '../build/builders.js';
import { Q } from '../lexing/tokens.js';

/** What the layers of XQuery's grammar share. Each adds its alternatives ahead of XPath's, behind a gate. */
export abstract class QueryBaseGrammar extends ExpressionGrammar {
  declare protected build: QueryBuilders;

  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate, Object.values(Q));
  }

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
