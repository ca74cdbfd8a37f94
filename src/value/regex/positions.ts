import { codePointAt } from '../../base/string-methods.js';

/** The position after the character at a position. */
export function after(input: string, position: number): number {
  return position + ((codePointAt(input, position) ?? 0) > 0xffff ? 2 : 1);
}

/** The position of the character before a position. */
export function before(input: string, position: number): number {
  return position - (position > 1 && (codePointAt(input, position - 2) as number) > 0xffff ? 2 : 1);
}
