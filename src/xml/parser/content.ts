import type { XPathError } from '../../base/error.js';
import { limitExceeded, type Limits } from '../../base/limits.js';
import { unitAt } from '../../base/string-methods.js';
import { NodeKind } from '../../tree/kinds.js';
import { predefinedEntity } from '../../tree/row-text.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import type { Entities } from '../dtd/entities.js';
import { Char, find, isNameChar } from './characters.js';
import type { TagName, TagNames } from './names.js';
import { htmlHint } from './near-miss.js';
import { Plain } from './optional.js';
import type { OpenElements, PlainReader } from './plain.js';
import type { Rows } from './rows.js';
import type { Scanner } from './scanner.js';
import { StartTagReader } from './start-tag.js';

/** Reads elements and what is in them. It calls itself for an entity, never for an element. */
export class ContentReader implements OpenElements {
  /** The number of open elements. */
  depth: number = 0;
  readonly open: TagName[] = [];
  private readonly plain: PlainReader | undefined;
  private readonly startTags: StartTagReader;

  constructor(
    private readonly rows: Rows,
    private readonly names: TagNames,
    private readonly entities: Entities,
    private readonly limits: Limits,
  ) {
    this.startTags = new StartTagReader(rows, names, entities);
    this.plain = Plain && new Plain(rows, names, this, limits.documentDepth, entities.deadline);
  }

  /**
   * Reads to the end of the input, to the first construct that a chunk does not hold whole or, if `untilRootEnds`,
   * to the end of the outermost element. `floor` is the number of open elements that the input may not close.
   */
  read(input: Scanner, floor: number, untilRootEnds: boolean): void {
    const { text, piece } = input;
    const { deadline } = this.entities;
    const plain = input.file === input ? this.plain : undefined;
    const end = input.isPartial ? text.length - 1 : text.length;
    // Both are rare, so each is sought once for many runs of text.
    let ampersand = -1;
    let sectionEnd = -1;
    while (input.pos < end) {
      if (plain !== undefined && this.depth > floor && unitAt(text, input.pos) === Char.Less) {
        if (sectionEnd < input.pos) sectionEnd = find(text, ']]>', input.pos);
        if (ampersand < input.pos) ampersand = find(text, '&', input.pos);
        plain.read(input, floor + 1, Math.min(ampersand, sectionEnd));
        if (input.pos >= end) return;
      }
      const pos = input.pos;
      if (unitAt(text, pos) !== Char.Less) {
        const stop = pos + 1 < end && unitAt(text, pos + 1) === Char.Less ? pos + 1 : find(text, '<', pos);
        if (sectionEnd < pos) sectionEnd = find(text, ']]>', pos);
        if (sectionEnd < stop) throw input.error('text cannot hold "]]>"', sectionEnd, sectionEnd + 3, 'write ]]&gt;');
        if (ampersand < pos) ampersand = find(text, '&', pos);
        const beyond = ampersand < stop ? skipPredefined(text, ampersand, stop) : -1;
        if (beyond >= stop) {
          this.rows.text(piece, pos, ~stop);
          ampersand = beyond;
          input.pos = stop;
          continue;
        }
        for (; ampersand < stop; ampersand = find(text, '&', input.pos)) {
          if (ampersand > input.pos) this.rows.text(piece, input.pos, ampersand);
          input.pos = ampersand;
          this.reference(input);
        }
        if (stop > input.pos) this.rows.text(piece, input.pos, stop);
        input.pos = stop;
        continue;
      }
      deadline?.tick();
      const next = unitAt(text, pos + 1);
      if (next === Char.Slash) this.endTag(input, floor);
      else if (next !== Char.Bang && next !== Char.Question) this.startTag(input);
      else if (!this.otherMarkup(input)) return;
      if (untilRootEnds && this.depth === 0) return;
    }
  }

  /** At "<!" or "<?": reads a comment, processing instruction or CDATA section, unless the chunk ends within it. */
  otherMarkup(input: Scanner): boolean {
    const { text, piece, pos } = input;
    if (input.sees('<!--')) {
      if (input.isPartial && !text.includes('--', pos + 4)) return false;
      input.comment();
      this.rows.add(NodeKind.Comment, 0, piece, pos + 4, input.pos - 3);
    } else if (input.sees('<?')) {
      if (input.isPartial && !text.includes('?>', pos + 2)) return false;
      input.instructionTarget();
      const target = this.startTags.plainCode(this.names.read(input, pos + 2, 'a target'));
      const start = input.pos;
      this.rows.add(
        NodeKind.ProcessingInstruction,
        target,
        piece,
        start,
        input.skipPast('?>', 'processing instruction', pos),
      );
    } else if (input.sees('<![CDATA[')) {
      if (input.isPartial && !text.includes(']]>', pos)) return false;
      const stop = input.skipPast(']]>', 'CDATA section', pos);
      if (stop > pos + 9) this.rows.text(piece, pos + 9, stop);
    } else if (input.sees('<!DOCTYPE')) {
      throw input.error('a DOCTYPE is allowed only once, before the root element of a document', pos, pos + 9);
    } else throw input.expected('"--" or "[CDATA[" after "<!"', pos + 2);
    return true;
  }

  /** Fails if the input, which has ended, leaves an element open. */
  checkClosed(input: Scanner, floor: number): void {
    if (this.depth === floor) return;
    throw input.error(
      `the input ends before ${this.describeOpen()} is closed`,
      input.pos,
      input.pos,
      htmlHint(input.text),
    );
  }

  private startTag(input: Scanner): void {
    const name = this.startTags.read(input);
    if (this.depth >= this.limits.documentDepth) {
      const error = limitExceeded('documentDepth', this.limits, 'the nesting of elements');
      error.location = input.locate();
      throw error;
    }
    if (unitAt(input.text, input.pos++) === Char.Greater) this.open[this.depth++] = name;
    else if (input.peek() === Char.Greater) {
      input.pos++;
      this.rows.close();
    } else throw input.expected(`">" after "/" in the tag <${name.lexical}>`);
  }

  private endTag(input: Scanner, floor: number): void {
    const start = input.pos;
    if (this.depth === floor) throw this.wrongEndTag(input, start, false);
    const name = this.open[this.depth - 1];
    const { lexical } = name;
    if (!name.standsAt(input.text, start + 2)) throw this.wrongEndTag(input, start, true);
    input.pos = start + 2 + lexical.length;
    if (input.peek() !== Char.Greater) {
      if (isNameChar(input.peek())) throw this.wrongEndTag(input, start, true);
      input.skipSpace();
      if (input.peek() !== Char.Greater) throw input.expected(`">" to end the tag </${lexical}>`);
    }
    input.pos++;
    this.depth--;
    this.rows.close();
  }

  private wrongEndTag(input: Scanner, start: number, isAnyOpen: boolean): XPathError {
    input.pos = start + 2;
    const name = input.name('the name of an element after "</"');
    const fault = isAnyOpen ? `does not match ${this.describeOpen()}` : 'has no start tag';
    return input.error(`the end tag </${name}> ${fault}`, start, input.pos + 1, htmlHint(input.text));
  }

  private describeOpen(): string {
    const { store, parent } = this.rows;
    const line = new TinyNode(new TinyTree(store, 0, undefined), parent).locate()?.line;
    return `the element <${this.open[this.depth - 1].lexical}> of line ${line}`;
  }

  private reference(input: Scanner): void {
    const start = input.pos;
    if (unitAt(input.text, start + 1) === Char.Hash) return this.rows.string(input.characterReference());
    const name = input.entityReference();
    const predefined = predefinedEntity(name);
    if (predefined !== undefined) return this.rows.string(predefined);
    const entity = this.entities.general(name, input, start);
    if (entity === undefined) return;
    const inner = this.entities.open(entity, input) as Scanner;
    inner.piece = this.rows.pieceOf(entity, inner);
    const floor = this.depth;
    this.read(inner, floor, false);
    this.checkClosed(inner, floor);
    this.entities.close(entity);
  }
}

const PREDEFINED_REFERENCE = /&(?:amp|lt|gt|quot|apos);/y;

/** From an "&", the first one that is past `stop` or does not refer to a predefined entity. */
function skipPredefined(text: string, ampersand: number, stop: number): number {
  for (; ampersand < stop; ampersand = find(text, '&', ampersand + 1)) {
    PREDEFINED_REFERENCE.lastIndex = ampersand;
    if (!PREDEFINED_REFERENCE.test(text)) break;
  }
  return ampersand;
}
