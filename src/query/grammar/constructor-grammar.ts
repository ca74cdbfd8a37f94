import { QueryBaseGrammar } from './base-grammar.js';

/** Direct and computed constructors (XQuery 3.1 §3.9). */
export abstract class ConstructorGrammar extends QueryBaseGrammar {}
