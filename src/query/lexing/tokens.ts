import type { TokenType } from 'chevrotain';
import { symbol, Token, type } from '../../syntax/tokens.js';

/** The tokens that XQuery adds to XPath's. */
export const Q = {
  Semicolon: symbol(';'),
  Percent: symbol('%'),
  /** A NamedToken. */
  Pragma: type('Pragma', 'a pragma'),
  /** `<name`: a TagToken. */
  TagOpen: type('TagOpen', 'a start tag'),
  /** `name="`: a NamedToken. */
  AttributeOpen: type('AttributeOpen', 'an attribute'),
  AttributeClose: type('AttributeClose', 'the closing quote'),
  TagClose: type('TagClose', '">"'),
  EmptyTagClose: type('EmptyTagClose', '"/>"'),
  /** A NamedToken. */
  EndTag: type('EndTag', 'an end tag'),
  /** All the text between two delimiters of an element, an attribute or a string constructor: a TextToken. */
  Characters: type('Characters', 'text'),
  /** A TextToken. */
  Comment: type('Comment', 'a comment'),
  /** A NamedToken, whose payload is its data. */
  ProcessingInstruction: type('ProcessingInstruction', 'a processing instruction'),
  StringOpen: symbol('``['),
  StringClose: symbol(']``'),
} satisfies Record<string, TokenType>;

/** A token that stands for other text than it is written with. */
export class TextToken extends Token {
  constructor(
    tokenType: TokenType,
    image: string,
    startOffset: number,
    readonly payload: string,
  ) {
    super(tokenType, image, startOffset);
  }
}

/** A token with a name within it. */
export class NamedToken extends TextToken {
  constructor(
    tokenType: TokenType,
    image: string,
    startOffset: number,
    readonly name: Token,
    payload: string = '',
  ) {
    super(tokenType, image, startOffset, payload);
  }
}

/** A namespace declaration attribute. It has no URI if it holds an enclosed expression. */
export interface NamespaceAttribute {
  readonly name: Token;
  uri: string | undefined;
}

export function isNamespaceAttribute(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

export class TagToken extends NamedToken {
  /** They are in scope in all of the tag, and so must be known before any of it is parsed. */
  readonly declarations: NamespaceAttribute[] = [];
}
