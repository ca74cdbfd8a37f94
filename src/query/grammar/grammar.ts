import type { ILookaheadStrategy } from 'chevrotain';
import { PrologGrammar } from './prolog-grammar.js';

/** The whole grammar of XQuery 3.1, with XQuery Update 3.0. */
export class QueryGrammar extends PrologGrammar {
  constructor(validate?: ILookaheadStrategy['validate']) {
    super(validate);
    this.performSelfAnalysis();
  }
}
