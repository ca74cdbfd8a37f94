import type { TokenType } from 'chevrotain';
import { codeName, isSpace, NAME_CHARS, NAME_START_CHARS } from '../base/characters.js';
import { SyntaxFault } from './syntax-fault.js';
import { T, Token } from './tokens.js';
import { unitAt, codePointAt } from '../base/string-methods.js';

// Chevrotain's own lexer cannot nest comments or match names beyond the BMP, and is slow to build.

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
let unicodeName: RegExp | undefined;

const HINTS: Readonly<Record<string, string>> = {
  '&': 'the logical operators are "and" and "or"',
  '%': 'the remainder operator is "mod"',
};

export interface Scan {
  readonly text: string;
  /** Where to begin in the text. */
  readonly start: number;
  /** Where the text begins in its origin: added to every offset. */
  readonly offset: number;
  /** Whether a "}" that closes nothing ends the expression, as in a value template. */
  readonly enclosed: boolean;
  /** Whether a name may follow a number directly, as in XPath 1.0. */
  readonly lenient: boolean;
}

/** The tokens of an expression. The last is End, which lies where the scan stopped. */
export function tokenize({ text, start, offset, enclosed, lenient }: Scan): Token[] {
  const tokens: Token[] = [];
  let braces = 0;
  let at = start;
  while (at < text.length) {
    const code = unitAt(text, at);
    if (isSpace(code)) {
      at++;
      continue;
    }
    if (code === 0x28 && text.startsWith(':', at + 1)) {
      at = commentEnd(text, at, offset);
      continue;
    }
    if (code === 0x7b) braces++;
    else if (code === 0x7d && --braces < 0 && enclosed) break;
    const token = readToken(text, at, offset, lenient, tokens.length === 0 ? undefined : tokens[tokens.length - 1]);
    tokens.push(token);
    at += token.image.length;
  }
  tokens.push(new Token(T.End, '', offset + at));
  return tokens;
}

/** The token that starts at a place where there is no space and no comment. */
export function readToken(
  text: string,
  at: number,
  offset: number,
  lenient: boolean,
  previous: Token | undefined,
): Token {
  return (
    (previous?.tokenType === T.Question ? readKey : readName)(text, at, offset) ?? readOther(text, at, offset, lenient)
  );
}

/** No prefix can follow "?", so the colon in `map { $m?a:true() }` ends the key. */
function readKey(text: string, at: number, offset: number): Token | undefined {
  if (text.startsWith('*', at)) return new Token(T.Star, '*', offset + at);
  const end = nameEnd(text, at);
  return end === at ? undefined : new Token(T.Name, text.slice(at, end), offset + at);
}

function readName(text: string, at: number, offset: number): Token | undefined {
  let end = nameEnd(text, at);
  if (end === at) return undefined;
  const braced = end === at + 1 && text.startsWith('Q{', at);
  let type = T.Name;
  if (braced || text.startsWith(':', end)) {
    const local = braced ? bracedUriEnd(text, at, offset) : end + 1;
    const localEnd = nameEnd(text, local);
    if (localEnd > local) end = localEnd;
    else if (text.startsWith('*', local)) {
      type = T.Wildcard;
      end = local + 1;
    } else if (braced) throw new SyntaxFault('expected a local name or "*" after the URI', offset + at, offset + local);
  }
  return new Token(type, text.slice(at, end), offset + at);
}

function readOther(text: string, at: number, offset: number, lenient: boolean): Token {
  const char = text[at];
  const next = at + 1 < text.length ? text[at + 1] : '';
  const start = offset + at;
  switch (char) {
    case '"':
    case "'":
      return new Token(T.String, text.slice(at, stringEnd(text, at, offset)), start);
    case '/':
      return new Token(T.Slash, next === '/' ? '//' : char, start);
    case '=':
      return next === '>' ? new Token(T.Arrow, '=>', start) : new Token(T.Operator, char, start);
    case '!':
      return next === '=' ? new Token(T.Operator, '!=', start) : new Token(T.Bang, char, start);
    case '<':
    case '>':
      return new Token(T.Operator, next === '=' || next === char ? char + next : char, start);
    case '|':
      return new Token(T.Operator, next === char ? '||' : char, start);
    case ':':
      if (next === ':') return new Token(T.Colons, '::', start);
      return next === '=' ? new Token(T.Assign, ':=', start) : new Token(T.Colon, char, start);
    case '*': {
      const end = next === ':' ? nameEnd(text, at + 2) : at;
      return end > at + 2 ? new Token(T.Wildcard, text.slice(at, end), start) : new Token(T.Star, char, start);
    }
    case '.':
      if (next >= '0' && next <= '9') return readNumber(text, at, offset, lenient);
      return next === '.' ? new Token(T.Dots, '..', start) : new Token(T.Dot, char, start);
  }
  if (char >= '0' && char <= '9') return readNumber(text, at, offset, lenient);
  const type = punctuation(char);
  if (type !== undefined) return new Token(type, char, start);
  const code = codePointAt(text, at) as number;

  const message = `the character "${String.fromCodePoint(code)}" (${codeName(code)}) has no meaning outside a string`;
  throw new SyntaxFault(message, start, start + 1, HINTS[char]);
}

function punctuation(char: string): TokenType | undefined {
  switch (char) {
    case '$':
      return T.Dollar;
    case '(':
      return T.OpenParen;
    case ')':
      return T.CloseParen;
    case ',':
      return T.Comma;
    case '@':
      return T.At;
    case '[':
      return T.OpenBracket;
    case ']':
      return T.CloseBracket;
    case '+':
    case '-':
      return T.Sign;
    case '{':
      return T.OpenBrace;
    case '}':
      return T.CloseBrace;
    case '?':
      return T.Question;
    case '#':
      return T.Hash;
    default:
      return undefined;
  }
}

function readNumber(text: string, at: number, offset: number, lenient: boolean): Token {
  NUMBER.lastIndex = at;
  const image = (NUMBER.exec(text) as RegExpExecArray)[0];
  const end = at + image.length;
  const wordEnd = nameEnd(text, end);
  if (wordEnd > end && !lenient) {
    const message = `expected a space between the number ${image} and "${text.slice(end, wordEnd)}"`;
    throw new SyntaxFault(message, offset + at, offset + wordEnd);
  }
  return new Token(/\D/.test(image) ? T.Fraction : T.Integer, image, offset + at);
}

/** The end of the NCName at a place, which is that place if there is none. */
export function nameEnd(text: string, start: number): number {
  for (let at = start, { length } = text; at < length; at++) {
    const code = unitAt(text, at);
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f) continue;
    if (code >= 0x80) {
      unicodeName ??= new RegExp(`[${NAME_START_CHARS}][${NAME_CHARS}]*`, 'uy');
      unicodeName.lastIndex = start;
      return unicodeName.test(text) ? unicodeName.lastIndex : start;
    }
    if (at === start || !(code === 0x2d || code === 0x2e || (code >= 0x30 && code <= 0x39))) return at;
  }
  return text.length;
}

function bracedUriEnd(text: string, start: number, offset: number): number {
  const close = text.indexOf('}', start);
  if (close >= 0 && text.lastIndexOf('{', close) === start + 1) return close + 1;
  throw new SyntaxFault('expected a URI and "}" after "Q{"', offset + start, offset + start + 2);
}

function stringEnd(text: string, start: number, offset: number): number {
  const quote = text[start];
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 2)) {
    if (!text.startsWith(quote, at + 1)) return at + 1;
  }
  throw new SyntaxFault(`this string has no closing ${quote}`, offset + start, offset + text.length);
}

export function commentEnd(text: string, start: number, offset: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text.startsWith('(:', at)) depth++;
    else if (!text.startsWith(':)', at)) continue;
    else if (--depth === 0) return at + 2;
    at++;
  }
  throw new SyntaxFault('this comment has no closing ":)"', offset + start, offset + text.length);
}
