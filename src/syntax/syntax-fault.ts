import type { IToken } from 'chevrotain';
import { endOf, T } from './tokens.js';

/** Text that does not fit the grammar. The entry point that was called gives it a code and a place. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
    readonly hint: string | undefined = undefined,
  ) {
    super(message);
  }
}

export function faultAt(token: IToken, message: string, hint?: string): SyntaxFault {
  return new SyntaxFault(message, token.startOffset, endOf(token), hint);
}

export function unexpected(token: IToken, expected: string, hint?: string): SyntaxFault {
  return faultAt(token, `expected ${expected}, but found ${describe(token)}`, hint);
}

function describe({ tokenType, image }: IToken): string {
  if (tokenType === T.End) return T.End.LABEL as string;
  const text = image.length > 40 ? `${image.slice(0, 40)}...` : image;
  return tokenType === T.String ? `the string ${text}` : `"${text}"`;
}
