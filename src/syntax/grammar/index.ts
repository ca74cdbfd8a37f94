// The entry of the part "parser": a run that parses no expression loads neither the grammar nor Chevrotain.
import { ExpressionGrammar } from './expression-grammar.js';
import { Grammar } from './grammar.js';

export function newGrammar(): Grammar {
  return new Grammar();
}

/** The class that a larger language extends. */
export function expressionGrammar(): typeof ExpressionGrammar {
  return ExpressionGrammar;
}
