import type { TokenType } from 'chevrotain';
import { isSpace } from '../../base/characters.js';
import type { SourceText } from '../../base/location.js';
import { SyntaxFault } from '../../syntax/syntax-fault.js';
import { nameEnd } from '../../syntax/tokenizer.js';
import { Token, T } from '../../syntax/tokens.js';

/** What the text at hand is a part of. Each step reads at least one character, or throws. */
export interface LexicalState {
  /** The token that began it. Undefined for the module itself. */
  readonly opener: Token | undefined;
  step(scanner: Scanner): void;
}

/** A place in the text of a module, the tokens so far, and the stack of lexical states. */
export class Scanner {
  readonly tokens: Token[] = [];
  readonly states: LexicalState[] = [];
  readonly text: string;
  at: number = 0;
  /** For the first element whose end tag has another name: the likely cause, if one turns out never to be closed. */
  mismatch: SyntaxFault | undefined = undefined;

  constructor(readonly source: SourceText) {
    this.text = source.text;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  add<Added extends Token>(token: Added): Added {
    this.tokens.push(token);
    this.at = token.startOffset + token.image.length;
    return token;
  }

  take(type: TokenType, length: number): Token {
    return this.add(new Token(type, this.text.slice(this.at, this.at + length), this.at));
  }

  /** From here to an offset. */
  upTo(end: number): string {
    return this.text.slice(this.at, end);
  }

  spaceEnd(start: number): number {
    while (isSpace(this.text.charCodeAt(start))) start++;
    return start;
  }

  /** The lexical QName at an offset. */
  nameAt(start: number): Token | undefined {
    const { text } = this;
    let end = nameEnd(text, start);
    if (end === start) return undefined;
    if (text[end] === ':' && nameEnd(text, end + 1) > end + 1) end = nameEnd(text, end + 1);
    return new Token(T.Name, text.slice(start, end), start);
  }

  /** The offset of what closes the construct that begins here. */
  find(closer: string, from: number, what: string): number {
    const found = this.text.indexOf(closer, from);
    if (found < 0) throw new SyntaxFault(`this ${what} has no closing "${closer}"`, this.at, from);
    return found;
  }

  fault(message: string, at: number = this.at, hint?: string): SyntaxFault {
    return new SyntaxFault(message, at, at + 1, hint);
  }
}
