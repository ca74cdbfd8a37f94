import { normalizeSpace } from '../../base/characters.js';
import { resolveUri } from '../../base/uri.js';
import { Char } from '../parser/characters.js';
import { htmlHint } from '../parser/near-miss.js';
import type { Scanner } from '../parser/scanner.js';
import { Entity, type ExternalId } from './declarations.js';
import type { MarkupInput } from './markup-input.js';

const NOT_IN_PUBLIC_ID = /[^-\w \r\n'()+,./:=?;!*#@$%]/;

/** After "<!ENTITY": reads up to the closing ">". */
export function readEntityDeclaration(markup: MarkupInput, baseUri: string | undefined): void {
  const what = 'the name of an entity';
  const isParameter = markup.afterSpace(what).accept('%');
  const name = (isParameter ? markup.afterSpace(what) : markup.scanner).nameWithoutColon(what);
  const reference = `${isParameter ? '%' : '&'}${name};`;
  const input = markup.afterSpace(`the definition of ${reference}`);
  let entity: Entity;
  if (input.seesQuote) {
    const open = input.pos++;
    entity = new Entity(reference, replacementText(input, input.text.charCodeAt(open), markup), undefined);
    if (input.atEnd) throw input.error(`the quote that opens the value of ${reference} is never closed`, open);
    input.pos++;
  } else {
    entity = new Entity(reference, undefined, readExternalId(markup, baseUri, false));
    entity.isUnparsed = !isParameter && markup.skipSpace() && markup.scanner.accept('NDATA');
    if (entity.isUnparsed) notationName(markup);
  }
  entity.isInDocument = !markup.entities.inExternalMarkup;
  markup.entities.declare(isParameter ? `%${name}` : name, entity);
}

/** After "<!NOTATION": reads up to the closing ">". The data model keeps nothing of it. */
export function readNotation(markup: MarkupInput): void {
  notationName(markup);
  markup.afterSpace('SYSTEM or PUBLIC');
  readExternalId(markup, undefined, true);
}

/** At SYSTEM or PUBLIC. Only a notation may have a public identifier alone. */
export function readExternalId(markup: MarkupInput, baseUri: string | undefined, isNotation: boolean): ExternalId {
  let publicId: string | undefined;
  if (markup.scanner.accept('PUBLIC')) {
    const input = markup.afterSpace('the public identifier');
    const start = input.pos + 1;
    const literal = input.quoted('the public identifier');
    const fault = literal.search(NOT_IN_PUBLIC_ID);
    if (fault >= 0) throw input.error(`a public identifier cannot hold "${literal[fault]}"`, start + fault);
    publicId = normalizeSpace(literal);
  } else if (!markup.scanner.accept('SYSTEM')) throw markup.scanner.expected('a value in quotes, SYSTEM or PUBLIC');
  const isSpaced = markup.skipSpace();
  const input = markup.scanner;
  if (isNotation && publicId !== undefined && !input.seesQuote) return { systemId: '', publicId };
  if (!isSpaced) throw input.expected('white space and a system identifier', input.pos, htmlHint(input.text));
  return { systemId: resolveUri(input.quoted('the system identifier'), baseUri), publicId };
}

function notationName(markup: MarkupInput): void {
  markup.afterSpace('the name of a notation').nameWithoutColon('the name of a notation');
}

/** Expands character references and parameter entities, and leaves general entities as they are (XML §4.5). */
function replacementText(input: Scanner, terminator: number, markup: MarkupInput): string {
  const text = input.text;
  let value = '';
  let start = input.pos;
  for (let unit = input.peek(); unit !== terminator && unit >= 0; unit = input.peek()) {
    if (unit === Char.Percent || (unit === Char.Ampersand && input.sees('&#'))) {
      value += text.slice(start, input.pos);
      value += unit === Char.Percent ? includeInLiteral(input, markup) : input.characterReference();
      start = input.pos;
    } else if (unit === Char.Ampersand) input.entityReference();
    else input.pos++;
  }
  return value + text.slice(start, input.pos);
}

function includeInLiteral(input: Scanner, markup: MarkupInput): string {
  const entity = markup.referenceWithin(input);
  const inner = entity && markup.entities.open(entity, input);
  if (entity === undefined || inner === undefined) return '';
  const value = replacementText(inner, -1, markup);
  markup.entities.close(entity);
  return value;
}
