import type { ILookaheadStrategy, IOrAlt } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import { ExpressionGrammar } from '../../syntax/grammar/expression-grammar.js';
import type { QueryBuilders } from '../build/builders.js';
import { Q } from '../lexing/tokens.js';
import { Production } from '../../syntax/grammar/base-grammar.js';
import { T } from '../../syntax/tokens.js';
import { Annotation } from '../build/annotation-builder.js';

/** What the layers of XQuery's grammar share. Each adds its alternatives ahead of XPath's, behind a gate. */
export abstract class QueryBaseGrammar extends ExpressionGrammar {
  declare protected build: QueryBuilders;

  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate, Object.values(Q));
  }

  /** Any number of annotations (XQuery 3.1 §4.15). */
  protected readonly annotations: Production<Annotation[]> = this.RULE('annotations', () => {
    const annotations: Annotation[] = [];
    this.MANY(() => annotations.push(this.SUBRULE(this.annotation)));
    return annotations;
  });

  protected readonly annotation: Production<Annotation> = this.RULE('annotation', () => {
    const start = this.CONSUME(Q.Percent).startOffset;
    const name = this.CONSUME(T.Name);
    this.OPTION(() => {
      this.CONSUME(T.OpenParen);
      this.OR({ ERR_MSG: 'a literal', DEF: this.literals });
      this.MANY(() => {
        this.CONSUME(T.Comma);
        this.OR1({ ERR_MSG: 'a literal', DEF: this.literals });
      });
      this.CONSUME(T.CloseParen);
    });
    return this.build.annotations.annotation(name, this.from(start));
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
