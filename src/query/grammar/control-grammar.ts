import type { ILookaheadStrategy } from 'chevrotain';
import type { Expression } from '../../expr/core/expression.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { T } from '../../syntax/tokens.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { Annotation } from '../build/annotation-builder.js';

import { Q } from '../lexing/tokens.js';
import { BranchGrammar } from './branch-grammar.js';

/** validate, pragmas, ordered and unordered, string constructors, and annotations of functions and their types. */
export abstract class ControlGrammar extends BranchGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.addPrimaries(
      { GATE: () => this.seesValidate(), ALT: () => this.valueExpr(() => this.SUBRULE(this.validateExpr)) },
      { ALT: () => this.valueExpr(() => this.SUBRULE(this.extensionExpr)) },
      {
        GATE: () => this.seesWord('ordered', T.OpenBrace) || this.seesWord('unordered', T.OpenBrace),
        ALT: () => this.SUBRULE(this.orderedExpr),
      },
      { ALT: () => this.SUBRULE(this.stringConstructor) },
      { ALT: () => this.SUBRULE(this.annotatedFunction) },
    );
    this.itemTypes.DEF.push({ ALT: () => this.SUBRULE(this.annotatedFunctionTest) });
  }

  private seesValidate(): boolean {
    if (!this.seesWord('validate')) return false;
    const mode = this.LA(2).image;
    return this.sees(T.OpenBrace, mode === 'type' ? 4 : mode === 'lax' || mode === 'strict' ? 3 : 2);
  }

  /** A ValueExpr that is no path. It is read where a step is, so that other operands pay nothing for it. */
  private valueExpr(rule: () => Expression): Expression {
    const [before, first] = [this.LA(0), this.LA(1)];
    const result = rule();
    this.build.control.checkOutsidePath(before, first, this.LA(1));
    return result;
  }

  private readonly validateExpr: Production<Expression> = this.RULE('validateExpr', () => {
    const start = this.CONSUME(T.Name).startOffset;
    const mode = this.OPTION(() => this.CONSUME1(T.Name));
    const type = this.OPTION1(() => this.CONSUME2(T.Name));
    this.CONSUME(T.OpenBrace);
    const operand = this.SUBRULE(this.expr);
    this.CONSUME(T.CloseBrace);
    return this.build.control.validate(mode, type, operand, this.from(start));
  });

  private readonly extensionExpr: Production<Expression> = this.RULE('extensionExpr', () => {
    const start = this.here();
    const pragmas = [this.CONSUME(Q.Pragma)];
    this.MANY(() => pragmas.push(this.CONSUME1(Q.Pragma)));
    this.CONSUME(T.OpenBrace);
    const associated = this.OPTION(() => this.SUBRULE(this.expr));
    this.CONSUME(T.CloseBrace);
    return this.build.control.extension(pragmas, associated, this.from(start));
  });

  /** The order is kept in either mode. */
  private readonly orderedExpr: Production<Expression> = this.RULE('orderedExpr', () => {
    this.CONSUME(T.Name);
    return this.SUBRULE(this.enclosed);
  });

  private readonly stringConstructor: Production<Expression> = this.RULE('stringConstructor', () => {
    const start = this.CONSUME(Q.StringOpen).startOffset;
    const { control } = this.build;
    const parts: Expression[] = [];
    const alternatives = [
      { ALT: () => control.characters(this.CONSUME(Q.Characters)) },
      { ALT: () => control.interpolation(this.SUBRULE(this.enclosed)) },
    ];
    this.MANY(() => parts.push(this.OR(alternatives)));
    this.CONSUME(Q.StringClose);
    return control.stringConstructor(parts, this.from(start));
  });

  private readonly annotatedFunction: Production<Expression> = this.RULE('annotatedFunction', () => {
    const annotations = this.annotationsOfFunction();
    return this.build.annotations.inlineFunction(annotations, this.SUBRULE(this.inlineFunction));
  });

  private readonly annotatedFunctionTest: Production<ItemType> = this.RULE('annotatedFunctionTest', () => {
    const annotations = this.annotationsOfFunction();
    return this.build.annotations.functionTest(annotations, this.SUBRULE(this.functionTest));
  });

  /** One or more, which "function" must follow. */
  private annotationsOfFunction(): Annotation[] {
    const annotations = [this.SUBRULE(this.annotation)];
    this.MANY(() => annotations.push(this.SUBRULE1(this.annotation)));
    if (!this.RECORDING_PHASE && !this.seesWord('function'))
      throw unexpected(this.LA(1), '"function" after an annotation');
    return annotations;
  }
}
