import { CallBuilder } from './call-builder.js';
import { ExpressionBuilder } from './expression-builder.js';
import type { ParseState } from './parse-state.js';
import { PatternBuilder } from './pattern-builder.js';
import { TypeBuilder } from './type-builder.js';

/** The actions of the grammar, for one parse. */
export class Builders {
  readonly types: TypeBuilder;
  readonly expressions: ExpressionBuilder;
  readonly calls: CallBuilder;
  readonly patterns: PatternBuilder;

  constructor(readonly state: ParseState) {
    this.types = new TypeBuilder(state);
    this.expressions = new ExpressionBuilder(state, this.types);
    this.calls = new CallBuilder(state);
    this.patterns = new PatternBuilder(state);
  }
}
