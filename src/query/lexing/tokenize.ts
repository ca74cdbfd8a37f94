import { codeName, isSpace } from '../../base/characters.js';
import type { SourceText } from '../../base/location.js';
import { faultAt, type SyntaxFault } from '../../syntax/syntax-fault.js';
import { commentEnd, readToken } from '../../syntax/tokenizer.js';
import type { Token } from '../../syntax/tokens.js';
import { T, endOf, stringValueOf } from '../../syntax/tokens.js';
import { openMarkup } from './markup.js';
import { expandReferences } from './references.js';
import type { LexicalState } from './scanner.js';
import { Scanner } from './scanner.js';
import { Q, TextToken, NamedToken } from './tokens.js';

/** No operand ends in one of these, so a "<" after it is no operator. */
const BEFORE_OPERANDS = [
  T.Operator,
  T.Comma,
  T.Assign,
  T.Bang,
  T.Colon,
  T.Slash,
  T.OpenParen,
  T.OpenBrace,
  T.OpenBracket,
  Q.Semicolon,
];

/** A name after one of these is a keyword. */
const OPERAND_ENDS = [
  T.CloseParen,
  T.CloseBracket,
  T.CloseBrace,
  T.String,
  T.Integer,
  T.Fraction,
  Q.EndTag,
  Q.EmptyTagClose,
];
const KEYWORDS_BEFORE_OPERANDS = ['return', 'then', 'else', 'in', 'satisfies', 'where', 'case', 'and', 'or'];

const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** The tokens of a module. The last is End. */
export function tokenizeQuery(source: SourceText): Token[] {
  const scanner = new Scanner(source);
  const { states, text } = scanner;
  const stray = text.search(NOT_XML);
  if (stray >= 0) throw scanner.fault(`a query cannot hold the character ${codeName(text.charCodeAt(stray))}`, stray);
  states.push(new InExpression(undefined, undefined));
  while (scanner.at < text.length) states[states.length - 1].step(scanner);
  const { opener } = states[states.length - 1];
  // The grammar says best what an expression lacks.
  if (opener !== undefined && opener.tokenType !== T.OpenBrace)
    throw scanner.mismatch ?? faultAt(opener, `${opener.image} is never closed`);
  scanner.take(T.End, 0);
  return scanner.tokens;
}

class InExpression implements LexicalState {
  private braces: number = 0;

  constructor(
    readonly opener: Token | undefined,
    private readonly closer: '}' | '}`' | undefined,
  ) {}

  step(scanner: Scanner): void {
    const { text, at, tokens } = scanner;
    const char = text[at];
    if (isSpace(text.charCodeAt(at))) scanner.at = scanner.spaceEnd(at);
    else if (scanner.sees('(:')) scanner.at = commentEnd(text, at, 0);
    else if (scanner.sees('(#')) readPragma(scanner);
    else if (char === ';' || char === '%') scanner.take(char === ';' ? Q.Semicolon : Q.Percent, 1);
    else if (scanner.sees('``[')) scanner.states.push(new StringConstructor(scanner.take(Q.StringOpen, 3)));
    else if (char === '<' && isMarkup(scanner)) openMarkup(scanner, enclose);
    else if (seesEndTag(scanner) || (this.closer === '}`' && scanner.sees(']``'))) throw this.unclosed(scanner);
    else if (char === '}' && this.braces === 0 && this.closer !== undefined) this.close(scanner, this.closer);
    else {
      if (char === '{') this.braces++;
      else if (char === '}') this.braces--;
      scanner.add(withReferences(readToken(text, at, 0, false, tokens.at(-1)), scanner.source));
    }
  }

  /** For the end of a constructor, where an expression is under way. */
  private unclosed(scanner: Scanner): SyntaxFault {
    if (this.opener === undefined) return scanner.fault('this end tag has no start tag');
    return faultAt(this.opener, `this "${this.opener.image}" has no closing "${this.closer}"`);
  }

  private close(scanner: Scanner, closer: string): void {
    if (!scanner.sees(closer)) throw scanner.fault(`expected "${closer}"`);
    scanner.take(T.CloseBrace, closer.length);
    scanner.states.pop();
  }
}

function enclose(scanner: Scanner): void {
  scanner.states.push(new InExpression(scanner.take(T.OpenBrace, 1), '}'));
}

/**
 * Tells a constructor from the operator "<" without the grammar. Comparisons do not chain, and no operand begins with
 * "=", so in a valid query the operator is never followed by what a start tag is: a name and ">", "/>" or `name=`.
 */
function isMarkup(scanner: Scanner): boolean {
  const { text, at, tokens } = scanner;
  const previous = tokens.at(-1);
  const wantsOperand = previous === undefined || BEFORE_OPERANDS.includes(previous.tokenType) || endsInKeyword(tokens);
  if (scanner.sees('<!--')) return true;
  // After an operand this compares it with a unary lookup, and the word before a constructor is a keyword.
  if (scanner.sees('<?')) {
    const mayBeKeyword = previous?.tokenType === T.Name && tokens.at(-2)?.tokenType !== T.Dollar;
    return (
      wantsOperand ||
      ((mayBeKeyword || previous.tokenType === T.Sign || previous.tokenType === T.Star) && text.includes('?>', at))
    );
  }
  const name = scanner.nameAt(at + 1);
  if (name === undefined || wantsOperand) return name !== undefined;
  const next = scanner.spaceEnd(endOf(name));
  if (text[next] === '>' || text.startsWith('/>', next)) return true;
  const attribute = scanner.nameAt(next);
  return attribute !== undefined && text[scanner.spaceEnd(endOf(attribute))] === '=';
}

/** Comparisons do not chain, so this is never "<" and a path. */
function seesEndTag(scanner: Scanner): boolean {
  const name = scanner.sees('</') ? scanner.nameAt(scanner.at + 2) : undefined;
  return name !== undefined && scanner.text[scanner.spaceEnd(endOf(name))] === '>';
}

/** Whether the last token is surely a keyword that an operand follows. A faulty tag there is then reported as one. */
function endsInKeyword(tokens: readonly Token[]): boolean {
  const [before, word] = [tokens.at(-2), tokens[tokens.length - 1]];
  if (before === undefined || !KEYWORDS_BEFORE_OPERANDS.includes(word.image)) return false;
  return (
    OPERAND_ENDS.includes(before.tokenType) || (tokens.at(-3)?.tokenType === T.Dollar && before.tokenType === T.Name)
  );
}

/** Gives a string literal, or a name with a URI in braces, its value. */
function withReferences(token: Token, source: SourceText): Token {
  const { tokenType, image, startOffset } = token;
  if (!image.includes('&')) return token;
  const isString = tokenType === T.String;
  const value = expandReferences(isString ? stringValueOf(token) : image, source, startOffset + (isString ? 1 : 0));
  return new TextToken(tokenType, image, startOffset, value);
}

function readPragma(scanner: Scanner): void {
  const { text, at, source } = scanner;
  const start = scanner.spaceEnd(at + 2);
  const name = text.startsWith('Q{', start) ? readToken(text, start, 0, false, undefined) : scanner.nameAt(start);
  if (name?.tokenType !== T.Name) throw scanner.fault('expected a name after "(#"', start);
  const end = scanner.find('#)', endOf(name), 'pragma');
  if (end > endOf(name) && !isSpace(text.charCodeAt(endOf(name))))
    throw scanner.fault('expected a space after the name of the pragma', endOf(name));
  scanner.add(new NamedToken(Q.Pragma, scanner.upTo(end + 2), at, withReferences(name, source)));
}

class StringConstructor implements LexicalState {
  constructor(readonly opener: Token) {}

  step(scanner: Scanner): void {
    const delimiter = /`\{|\]``|$/g;
    delimiter.lastIndex = scanner.at;
    const characters = scanner.upTo((delimiter.exec(scanner.text) as RegExpExecArray).index);
    if (characters !== '') scanner.add(new TextToken(Q.Characters, characters, scanner.at, characters));
    else if (scanner.sees('`{')) scanner.states.push(new InExpression(scanner.take(T.OpenBrace, 2), '}`'));
    else {
      scanner.take(Q.StringClose, 3);
      scanner.states.pop();
    }
  }
}
