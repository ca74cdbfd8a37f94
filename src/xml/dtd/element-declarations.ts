import { AttributeType } from '../../tree/tiny-tree.js';
import { collapseSpaces, readAttributeValue } from '../parser/attribute-value.js';
import { nameEnd } from '../parser/characters.js';
import type { TagName, TagNames } from '../parser/names.js';
import type { Scanner } from '../parser/scanner.js';
import { AttributeDeclarations } from './declarations.js';
import type { MarkupInput } from './markup-input.js';

const ELEMENT_NAME = 'the name of an element';
const TYPES = /^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION)$/;

/** After "<!ELEMENT": checks the syntax up to the closing ">". Of a content model, only whether it is element-only is kept. */
export function readElementDeclaration(markup: MarkupInput, elementContent: Set<string>): void {
  const name = markup.afterSpace(ELEMENT_NAME).name(ELEMENT_NAME);
  const input = markup.afterSpace('the content model');
  if (input.accept('EMPTY') || input.accept('ANY')) return;
  if (!input.accept('(')) throw input.expected('EMPTY, ANY or "("');
  if (!markup.next().accept('#PCDATA')) {
    elementContent.add(name);
    return readChildren(markup);
  }
  let hasNames = false;
  for (; markup.next().accept('|'); hasNames = true) markup.next().name(ELEMENT_NAME);
  if (!markup.scanner.accept(')*')) markup.scanner.expect(hasNames ? ')*' : ')', 'to end the mixed content model');
}

/** After the first "(" of a model of element content. */
function readChildren(markup: MarkupInput): void {
  /** For each open group: "|" or ",", once it is known which. */
  const separators = [''];
  while (separators.length > 0) {
    while (markup.next().accept('(')) separators.push('');
    markup.scanner.name(`${ELEMENT_NAME} or "("`);
    skipOccurrence(markup.scanner);
    while (separators.length > 0 && markup.next().accept(')')) {
      separators.pop();
      skipOccurrence(markup.scanner);
    }
    if (separators.length === 0) return;
    const input = markup.scanner;
    const separator = (separators[separators.length - 1] ||= input.sees('|') ? '|' : ',');
    input.expect(separator, 'or ")" in the content model');
  }
}

function skipOccurrence(input: Scanner): void {
  if (input.sees('?') || input.sees('*') || input.sees('+')) input.pos++;
}

/** After "<!ATTLIST": reads up to the closing ">", and hangs the declarations on the name of the element. */
export function readAttributeList(markup: MarkupInput, names: TagNames, hasDefaults: boolean = true): void {
  const element = readTagName(markup.afterSpace(ELEMENT_NAME), names, ELEMENT_NAME);
  while (markup.skipSpace() && !markup.scanner.sees('>')) {
    const name = readTagName(markup.scanner, names, 'the name of an attribute');
    const typeName = readType(markup);
    const isTokenized = typeName !== 'CDATA' || name.isXmlId;
    const type = typeName === 'ID' ? AttributeType.Id : typeName.startsWith('IDREF') ? AttributeType.Idrefs : undefined;
    const declared = readDefault(markup);
    const value = hasDefaults || /^xmlns(:|$)/.test(name.lexical) ? declared : undefined;
    element.attributes ??= new AttributeDeclarations();
    element.attributes.add({ name, isTokenized, type, value: isTokenized && value ? collapseSpaces(value) : value });
  }
}

function readTagName(input: Scanner, names: TagNames, what: string): TagName {
  const name = names.read(input, input.pos, what);
  input.pos += name.lexical.length;
  return name;
}

/** The keyword of the type, or '' for an enumeration. */
function readType(markup: MarkupInput): string {
  const input = markup.afterSpace('the type of the attribute');
  const start = input.pos;
  const type = input.sees('(') ? '' : input.name('the type of the attribute');
  if (type !== '' && !TYPES.test(type)) throw input.expected('an attribute type, such as CDATA or ID', start);
  if (type === 'NOTATION') markup.afterSpace('the list of notations');
  else if (type !== '') return type;
  markup.scanner.expect('(', 'to begin the list of notations');
  do {
    const item = markup.next();
    const end = nameEnd(item.text, item.pos);
    if (type === 'NOTATION') item.name('the name of a notation');
    else if (end === item.pos) throw item.expected('a name token');
    item.pos = end;
  } while (markup.next().accept('|'));
  markup.scanner.expect(')', 'or "|" in the list of values');
  return type;
}

function readDefault(markup: MarkupInput): string | undefined {
  let input = markup.afterSpace('the default of the attribute');
  if (input.accept('#REQUIRED') || input.accept('#IMPLIED')) return undefined;
  if (input.accept('#FIXED')) input = markup.afterSpace('the fixed value');
  if (!input.seesQuote) throw input.expected('#REQUIRED, #IMPLIED, #FIXED or a value in quotes');
  return readAttributeValue(input, markup.entities);
}
