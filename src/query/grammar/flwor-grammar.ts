import { ConstructorGrammar } from './constructor-grammar.js';

/** FLWOR expressions (XQuery 3.1 §3.12), and quantified ones with types. */
export abstract class FlworGrammar extends ConstructorGrammar {}
