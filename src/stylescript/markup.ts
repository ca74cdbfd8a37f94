import type { Scanner } from '../xml/parser/scanner.js';
import type { Attribute, Tag } from './tags.js';
import { escaped, implied, type Piece } from './translation.js';

/** At "<": a start tag, up to its ">" or "/>". */
export function readStartTag(input: Scanner): Tag {
  const start = input.pos++;
  const name = input.name('the name of an element');
  const end = input.pos;
  const attributes: Attribute[] = [];
  for (let isApart = input.skipSpace(); !input.sees('>') && !input.sees('/>'); isApart = input.skipSpace()) {
    if (!isApart) throw input.expected(`white space, ">" or "/>" in the tag <${name}>`);
    attributes.push(readAttribute(input, name));
  }
  return { name, start, end, attributes };
}

function readAttribute(input: Scanner, element: string): Attribute {
  const start = input.pos;
  const name = input.name(`an attribute, or ">" to end the tag <${element}>`);
  const end = input.pos;
  input.skipSpace();
  input.expect('=', `after the attribute ${name}`);
  input.skipSpace();
  if (!input.seesQuote) throw input.expected(`the value of ${name} in quotes`);
  if (!element.startsWith('xsl:')) return { name, start, end, value: readValueTemplate(input, name) };
  const from = input.pos + 1;
  input.quoted(`the value of ${name}`);
  return { name, start, end, value: escaped(input.text, from, input.pos - 1) };
}

/** In an expression a backslash is itself, since regular expressions need it. */
function readValueTemplate(input: Scanner, name: string): Piece[] {
  const { text } = input;
  const open = input.pos++;
  const pieces: Piece[] = [];
  let [depth, quote] = [0, ''];
  while (!input.accept(text[open])) {
    if (input.atEnd) throw input.error(`the quote that opens the value of ${name} is never closed`, open, open + 1);
    const start = input.pos;
    const character = text[input.pos++];
    if (depth > 0) {
      if (quote !== '') quote = character === quote ? '' : quote;
      else if (character === '"' || character === "'") quote = character;
      else depth += character === '{' ? 1 : character === '}' ? -1 : 0;
    } else if (character === '\\' && !input.atEnd) {
      const next = text[input.pos++];
      const isBrace = next === '{' || next === '}';
      pieces.push(...(isBrace ? [implied(next + next, start, input.pos)] : escaped(text, start + 1, input.pos)));
      continue;
    } else if (character === '{' && !input.accept('{')) depth = 1;
    pieces.push(...escaped(text, start, input.pos));
  }
  return pieces;
}

/** Passes a comment or a processing instruction, if one comes next. Neither is any part of a stylesheet. */
export function skipRemark(input: Scanner): boolean {
  const start = input.pos;
  if (input.accept('<!--')) input.skipPast('-->', 'comment', start);
  else if (input.accept('<?')) input.skipPast('?>', 'processing instruction', start);
  return input.pos > start;
}

export function skipBlanks(input: Scanner): void {
  while (input.skipSpace() || skipRemark(input));
}

export function refuseScriptlet(input: Scanner): void {
  if (!input.sees('<#')) return;
  const hint = 'write it in JavaScript, and pass it to compile() in the option `functions` as an extension function';
  throw input.error('Jute cannot run a Java scriptlet', input.pos, input.pos + 2, hint);
}
