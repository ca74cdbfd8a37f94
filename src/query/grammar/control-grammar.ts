import { FlworGrammar } from './flwor-grammar.js';

/** switch, typeswitch, try, validate, pragmas, string constructors and annotations. */
export abstract class ControlGrammar extends FlworGrammar {}
