import type { IToken, TokenType } from 'chevrotain';

/** The label is what a message calls the token. Chevrotain numbers the types when the parser is built. */
export function type(name: string, label: string): TokenType {
  return { name, LABEL: label };
}

export function symbol(text: string): TokenType {
  return type(text, `"${text}"`);
}

/** XPath reserves no words, so a keyword is a Name, which the grammar tells apart by its place. */
export const T = {
  Name: type('Name', 'a name'),
  /** `prefix:*`, `*:local` or `Q{uri}*`. */
  Wildcard: type('Wildcard', 'a wildcard'),
  String: type('String', 'a string'),
  Integer: type('Integer', 'an integer'),
  /** A decimal or double literal. */
  Fraction: type('Fraction', 'a number'),
  /** A symbol that is never anything but a binary operator. */
  Operator: type('Operator', 'an operator'),
  /** `+` or `-`. */
  Sign: type('Sign', 'a sign'),
  /** `/` or `//`. */
  Slash: symbol('/'),
  Star: symbol('*'),
  Bang: symbol('!'),
  Arrow: symbol('=>'),
  Assign: symbol(':='),
  At: symbol('@'),
  Colon: symbol(':'),
  Colons: symbol('::'),
  Comma: symbol(','),
  Dollar: symbol('$'),
  Dot: symbol('.'),
  Dots: symbol('..'),
  Hash: symbol('#'),
  Question: symbol('?'),
  OpenParen: symbol('('),
  CloseParen: symbol(')'),
  OpenBracket: symbol('['),
  CloseBracket: symbol(']'),
  OpenBrace: symbol('{'),
  CloseBrace: symbol('}'),
  End: type('End', 'the end of the expression'),
} satisfies Record<string, TokenType>;

export class Token implements IToken {
  readonly tokenTypeIdx: number;

  constructor(
    readonly tokenType: TokenType,
    readonly image: string,
    readonly startOffset: number,
  ) {
    this.tokenTypeIdx = tokenType.tokenTypeIdx as number;
  }
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

/** The value of a string literal. One of XQuery, which may hold references, carries its own. */
export function stringValueOf({ image, payload }: IToken): string {
  if (payload !== undefined) return payload as string;
  const quote = image[0];
  const inside = image.slice(1, -1);
  return inside.includes(quote) ? inside.replaceAll(quote + quote, quote) : inside;
}

export function isNCNameToken(token: IToken): boolean {
  return token.tokenType === T.Name && !token.image.includes(':') && !token.image.includes('{');
}
