import { isSpace, NAME_CHARS, NAME_START_CHARS } from '../base/characters.js';
import { isAttributeOf, isXsltElement } from '../style/modules/syntax.js';
import type { Scanner } from '../xml/parser/scanner.js';
import { neverClosed, skipExpression } from './expressions.js';
import { type Attribute, unnamedAttribute } from './tags.js';
import { escaped } from './translation.js';

const NAME = `[${NAME_START_CHARS}][${NAME_CHARS}:]*`;
/** The second group is there if what follows could be the right side of XPath's arrow. */
const LABEL = new RegExp(`\\s*(${NAME})\\s*=>(?=(\\s*(?:\\$?${NAME}\\s*)?\\()?)`, 'uy');
const QUOTED = /^(?:"(?:[^"]|"")*"|'(?:[^']|'')*')$/;

/** By the attribute that an argument with no name is, where that is not `select`. */
const MAIN_ATTRIBUTES: Readonly<Record<string, string>> = {
  match: 'template',
  test: 'if when',
  href: 'import include result-document source-document',
  name: `accumulator attribute attribute-set call-template character-map decimal-format element function key mode
    namespace output package param processing-instruction use-package variable with-param`,
  elements: 'preserve-space strip-space',
  xpath: 'evaluate',
};

/** The attributes in which quotes around an argument with no name make a string, as they do in XPath. */
const EXPRESSIONS = ['select', 'test', 'xpath'];

/** At "(": the arguments of `$local`, as the attributes of `xsl:local`. */
export function readArguments(input: Scanner, local: string): Attribute[] {
  const open = input.pos++;
  const attributes: Attribute[] = [];
  // An expression may hold commas, so one ends an argument only if a name comes next.
  const isEnd = (): boolean => input.sees(')') || (input.sees(',') && hasLabel(input.text, input.pos + 1, local));
  do {
    const isNamed = hasLabel(input.text, input.pos, local);
    input.skipSpace();
    const start = input.pos;
    const name = isNamed ? input.name('the name of an argument') : mainAttribute(local);
    if (isNamed) input.skipPast('=>', 'argument', start);
    const [from, to] = trimmedSpan(input, isEnd);
    if (input.atEnd) throw neverClosed(input, open);
    if (from === to && !isNamed && input.sees(')')) break;
    if (from === to) throw input.expected(isNamed ? `a value for ${name}` : 'an argument');
    if (!isNamed && isXsltElement(local) && !isAttributeOf(local, name))
      throw input.error(`every argument of $${local} needs a name`, from, to, 'write it as name=>value');
    const plain = unnamedAttribute(name, input.text, from, to);
    const isQuoted = (isNamed || !EXPRESSIONS.includes(name)) && QUOTED.test(input.text.slice(from, to));
    const value = isQuoted ? unquoted(input.text, from, to) : plain.value;
    attributes.push(isNamed ? { name, start, end: start + name.length, value } : { ...plain, value });
  } while (input.accept(','));
  input.pos++;
  return attributes;
}

/** Passes an expression, and gives its span without the whitespace around it. */
export function trimmedSpan(input: Scanner, isEnd: () => boolean): [number, number] {
  input.skipSpace();
  const start = input.pos;
  skipExpression(input, isEnd);
  let end = input.pos;
  while (end > start && isSpace(input.text.charCodeAt(end - 1))) end--;
  return [start, end];
}

function mainAttribute(local: string): string {
  return Object.keys(MAIN_ATTRIBUTES).find((name) => MAIN_ATTRIBUTES[name].split(/\s+/).includes(local)) ?? 'select';
}

/** `title => upper-case()` is an expression, unless the element has an attribute `title`. */
function hasLabel(text: string, at: number, local: string): boolean {
  LABEL.lastIndex = at;
  const [, name, call]: (string | undefined)[] = LABEL.exec(text) ?? [];
  if (name === undefined || name.includes('::')) return false;
  return call === undefined || !isXsltElement(local) || isAttributeOf(local, name.replace(/^_/, ''));
}

/** As in XPath, a quote is written twice to stand for itself. */
function unquoted(text: string, start: number, end: number): Attribute['value'] {
  const quote = text[start];
  const spans: [number, number][] = [];
  for (let from = start + 1; from < end;) {
    const at = text.indexOf(quote, from);
    spans.push([from, at === end - 1 ? at : at + 1]);
    from = at + 2;
  }
  return spans.flatMap(([from, to]) => escaped(text, from, to));
}
