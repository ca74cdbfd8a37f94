import type { Scanner } from '../xml/parser/scanner.js';

// An expression or a pattern is copied as it stands. All that must be known of it here is where it ends.

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const BRACED_URI = /(?<![\w.-])Q\{[^{}]*\}/y;

/** Passes an expression, up to a place outside its brackets, strings and comments where `isEnd` holds, or to the end. */
export function skipExpression(input: Scanner, isEnd: () => boolean): void {
  const { text } = input;
  const open: number[] = [];
  while (!input.atEnd && (open.length > 0 || !isEnd())) {
    const character = text[input.pos];
    BRACED_URI.lastIndex = input.pos;
    if (input.seesQuote) input.quoted('a string');
    else if (input.sees('(:')) skipComment(input);
    else if (BRACED_URI.test(text)) input.pos = BRACED_URI.lastIndex;
    else if (Object.hasOwn(CLOSERS, character)) open.push(input.pos++);
    else if (open.length > 0 && ')]}'.includes(character)) {
      const opener = text[open.pop() as number];
      input.expect(CLOSERS[opener], `to close "${opener}"`);
    } else input.pos++;
  }
  if (open.length > 0) throw neverClosed(input, open[0]);
}

export function neverClosed(input: Scanner, at: number): Error {
  return input.error(`this "${input.text[at]}" is never closed`, at, at + 1);
}

function skipComment(input: Scanner): void {
  const start = input.pos;
  let depth = 0;
  do {
    if (input.atEnd) throw input.error('the comment is never closed with ":)"', start, start + 2);
    if (input.accept('(:')) depth++;
    else if (input.accept(':)')) depth--;
    else input.pos++;
  } while (depth > 0);
}
