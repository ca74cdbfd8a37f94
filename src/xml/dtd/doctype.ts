import { Char, find } from '../parser/characters.js';
import type { TagNames } from '../parser/names.js';
import type { Scanner } from '../parser/scanner.js';
import { readAttributeList, readElementDeclaration } from './element-declarations.js';
import { Entity } from './declarations.js';
import type { Entities } from './entities.js';
import { readEntityDeclaration, readExternalId, readNotation } from './entity-declarations.js';
import { MarkupInput } from './markup-input.js';

/** At "<!DOCTYPE": reads the internal subset and then the external one, into the entities and the names. */
export function readDoctype(input: Scanner, entities: Entities, names: TagNames, baseUri: string | undefined): void {
  input.pos += '<!DOCTYPE'.length;
  const markup = new MarkupInput(input, entities, false);
  markup.afterSpace('the name of the root element').name('the name of the root element');
  input.skipSpace();
  const external = input.sees('SYSTEM') || input.sees('PUBLIC') ? readExternalId(markup, baseUri, false) : undefined;
  entities.hasIndirectMarkup = external !== undefined;
  const reader = new SubsetReader(input, entities, names, baseUri);
  input.skipSpace();
  if (input.accept('[')) {
    reader.read(markup);
    input.expect(']', 'to end the internal subset');
    input.skipSpace();
  }
  input.expect('>', 'to end the DOCTYPE');
  if (external !== undefined) reader.include(new Entity('the external subset', undefined, external), markup);
}

/** At "<!DOCTYPE": whether a chunk goes on to the end of it. */
export function holdsWholeDoctype({ text, pos }: Scanner): boolean {
  const delimiters = /["'[\]>]|<!--|<\?/g;
  let inSubset = false;
  delimiters.lastIndex = pos;
  for (let match = delimiters.exec(text); match !== null; match = delimiters.exec(text)) {
    const token = match[0];
    if (token === '[' || token === ']') inSubset = token === '[';
    else if (token !== '>') {
      const closer = token === '<?' ? '?>' : token === '<!--' ? '-->' : token;
      delimiters.lastIndex = find(text, closer, delimiters.lastIndex) + closer.length;
    } else if (!inSubset) return true;
  }
  return false;
}

class SubsetReader {
  constructor(
    private readonly document: Scanner,
    private readonly entities: Entities,
    private readonly names: TagNames,
    private readonly baseUri: string | undefined,
  ) {}

  /** Reads declarations to the end of an entity, or to the "]" of the internal subset. */
  read(markup: MarkupInput): void {
    let openSections = 0;
    for (markup.skipSpaceBetween(); !markup.scanner.atEnd; markup.skipSpaceBetween()) {
      const input = markup.scanner;
      this.entities.deadline?.tick();
      if (input === this.document && input.sees(']')) return;
      if (input.peek() === Char.Percent) {
        const entity = this.entities.parameter(input);
        if (entity !== undefined) this.include(entity, markup);
      } else if (input.sees('<![')) openSections += this.openSection(markup) ? 1 : 0;
      else if (openSections > 0 && input.accept(']]>')) openSections--;
      else this.readDeclaration(markup);
    }
    if (openSections > 0) throw markup.scanner.expected('"]]>" to end the conditional section');
  }

  /** Reads the declarations of a parameter entity, or of the external subset. */
  include(entity: Entity, from: MarkupInput): void {
    const { entities } = this;
    const input = entities.open(entity, from.scanner);
    if (input === undefined) return;
    const wasExternal = entities.inExternalMarkup;
    entities.inExternalMarkup = true;
    this.read(new MarkupInput(input, entities, from.isExternal || entity.external !== undefined));
    entities.inExternalMarkup = wasExternal;
    entities.close(entity);
  }

  private readDeclaration(markup: MarkupInput): void {
    const input = markup.scanner;
    const start = input.pos;
    if (input.sees('<!--')) return input.comment();
    if (input.sees('<?')) {
      input.instructionTarget();
      return void input.skipPast('?>', 'processing instruction', start);
    }
    if (input.accept('<!ENTITY')) {
      readEntityDeclaration(markup, input.file === this.document ? this.baseUri : input.source.uri);
    } else if (input.accept('<!ATTLIST')) readAttributeList(markup, this.names, this.entities.options.dtdDefaults);
    else if (input.accept('<!ELEMENT')) readElementDeclaration(markup, this.entities.elementContent);
    else if (input.accept('<!NOTATION')) readNotation(markup);
    else
      throw input.expected('an ELEMENT, ATTLIST, ENTITY or NOTATION declaration', start + (input.sees('<!') ? 2 : 0));
    markup.next().expect('>', 'to end the declaration');
  }

  /** At "<![": passes an ignored section, or goes into an included one and gives true. */
  private openSection(markup: MarkupInput): boolean {
    const opening = markup.scanner;
    const start = opening.pos;
    if (opening === this.document) throw opening.error('the internal subset cannot hold a conditional section');
    opening.pos += 3;
    const isIncluded = markup.next().accept('INCLUDE');
    if (!isIncluded && !markup.scanner.accept('IGNORE')) throw markup.scanner.expected('INCLUDE or IGNORE');
    markup.next().expect('[', 'to begin the conditional section');
    if (isIncluded) return true;
    markup.skipSpaceBetween();
    const input = markup.scanner;
    const brackets = /<!\[|\]\]>/g;
    brackets.lastIndex = input.pos;
    for (let depth = 1; depth > 0;) {
      const match = brackets.exec(input.text);
      if (match === null) throw opening.error('the conditional section is never closed with "]]>"', start, start + 3);
      depth += match[0] === '<![' ? 1 : -1;
    }
    input.pos = brackets.lastIndex;
    return false;
  }
}
