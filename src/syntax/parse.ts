import { NodeFilter } from '../tree/node-filter.js';
import { located, XPathError } from '../base/error.js';
import { type Origin, Span } from '../base/location.js';
import type { Expression } from '../expr/core/expression.js';
import type { StaticContext } from '../expr/core/static-context.js';
import type { Pattern } from '../pattern/pattern.js';
import { QName } from '../tree/qname.js';
import { type ItemType, NodeType } from '../value/types/item-type.js';
import type { SequenceType } from '../value/types/sequence-type.js';
import { Builders } from './build/builders.js';
import { ParseState } from './build/parse-state.js';
import type { Production } from './grammar/base-grammar.js';
import type { Grammar } from './grammar/grammar.js';
import { newGrammar } from './grammar/index.js';
import { SyntaxFault } from './syntax-fault.js';
import { tokenize } from './tokenizer.js';
import type { Token } from './tokens.js';
import { ContextItemExpression } from '../expr/focus.js';
import { AxisStep } from '../expr/path/axis-step.js';
import { Axis, Kinds } from '../tree/kinds.js';

const AFTER_OPERAND = 'an operator or the end of the expression';
const AFTER_TYPE = 'the end of the type';

/** `$name`, `@name` and `.` are a third of the expressions in a typical stylesheet, and need no parser. */
const BARE = /^(?:[$@][A-Za-z_][\w.-]*|\.)$/;

/** A builder may start a parse while another is under way, so each takes a parser from here, and puts it back. */
const idleParsers: Grammar[] = [];

/** Leaves a parser idle for the tokens. It must be built before they are made, as that numbers their types. */
function tokensOf(source: Parameters<typeof tokenize>[0]): Token[] {
  if (idleParsers.length === 0) idleParsers.push(newGrammar());
  return tokenize(source);
}

type Rule<Result> = (grammar: Grammar) => Production<Result>;

/** @param offset where the text begins in its origin */
export function parseXPath(text: string, context: StaticContext, origin: Origin, offset: number = 0): Expression {
  if (BARE.test(text)) return bare(text, context, new Span(origin, offset, offset + text.length));
  return parse((grammar) => grammar.expr, text, offset, new ParseState(context, origin, false), AFTER_OPERAND);
}

function bare(text: string, context: StaticContext, span: Span): Expression {
  if (text === '.') return new ContextItemExpression().at(span);
  if (text.startsWith('@'))
    return new AxisStep(Axis.Attribute, new NodeType(new NodeFilter(Kinds.Attribute, '', text.slice(1)))).at(span);
  try {
    return context.variable(new QName('', '', text.slice(1))).at(span);
  } catch (error) {
    throw located(error, span);
  }
}

export function parseSequenceType(text: string, context: StaticContext, origin: Origin): SequenceType {
  return parse((grammar) => grammar.sequenceType, text, 0, new ParseState(context, origin, false), AFTER_TYPE);
}

export function parseItemType(text: string, context: StaticContext, origin: Origin): ItemType {
  return parse((grammar) => grammar.itemType, text, 0, new ParseState(context, origin, false), AFTER_TYPE);
}

export function parsePattern(
  text: string,
  context: StaticContext,
  origin: Origin,
  declaredNames?: 'strict' | 'lax',
): Pattern {
  const state = new ParseState(context, origin, true);
  state.declaredNames = declaredNames;
  return parse((grammar) => grammar.pattern, text, 0, state, 'the end of the pattern');
}

/** The optional expression after the "{" at `open` in a value template, and the place of its closing "}". */
export function parseEnclosed(
  text: string,
  open: number,
  context: StaticContext,
  origin: Origin,
): [Expression | undefined, number] {
  const state = new ParseState(context, origin, false);
  try {
    const tokens = tokensOf({ text, start: open + 1, offset: 0, enclosed: true, lenient: context.xslt1 });
    const close = tokens[tokens.length - 1].startOffset;
    if (close < text.length)
      return [
        tokens.length > 1 ? run((grammar) => grammar.expr, tokens, state, 'an operator or "}"') : undefined,
        close,
      ];
  } catch (error) {
    if (!(error instanceof SyntaxFault) || text.includes('}', open)) throw reported(error, state);
  }
  throw new XPathError('XTSE0350', 'this "{" has no matching "}"', {
    location: origin.locateSpan(open, open + 1),
    hint: 'write "{{" for a literal curly bracket',
  });
}

function parse<Result>(rule: Rule<Result>, text: string, offset: number, state: ParseState, after: string): Result {
  try {
    return run(rule, tokensOf({ text, start: 0, offset, enclosed: false, lenient: state.context.xslt1 }), state, after);
  } catch (error) {
    throw reported(error, state);
  }
}

function run<Result>(rule: Rule<Result>, tokens: Token[], state: ParseState, after: string): Result {
  state.checkBrackets(tokens);
  const parser = idleParsers.pop() as Grammar;
  try {
    const result = parser.run(rule(parser), tokens, new Builders(state), after);
    if (state.firstError !== undefined) throw state.firstError;
    return result;
  } finally {
    idleParsers.push(parser);
  }
}

export function reported(error: unknown, { origin, inPattern }: Pick<ParseState, 'origin' | 'inPattern'>): unknown {
  if (!(error instanceof SyntaxFault)) return error;
  const details = { location: origin.locateSpan(error.start, error.end), hint: error.hint };
  return new XPathError(inPattern ? 'XTSE0340' : 'XPST0003', error.message, details);
}
