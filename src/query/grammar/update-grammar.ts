import { ControlGrammar } from './control-grammar.js';

/** The expressions of XQuery Update 3.0. */
export abstract class UpdateGrammar extends ControlGrammar {}
