import { UpdateGrammar } from './update-grammar.js';

/** The declarations of a prolog (XQuery 3.1 §4). */
export abstract class PrologGrammar extends UpdateGrammar {}
