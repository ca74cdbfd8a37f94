import { isAllSpace, NAME_CHARS, NAME_START_CHARS } from '../base/characters.js';
import { isXsltElement } from '../style/modules/syntax.js';
import type { Scanner } from '../xml/parser/scanner.js';
import { readArguments, trimmedSpan } from './arguments.js';
import { neverClosed } from './expressions.js';
import { readStartTag, refuseScriptlet, skipBlanks, skipRemark } from './markup.js';
import { completed, IMPLIED_ROOT, isRoot } from './module.js';
import { endTag, startTag, type Tag, unnamedAttribute } from './tags.js';
import { escaped, type Piece } from './translation.js';

const START_TAG = new RegExp(`<[${NAME_START_CHARS}]`, 'uy');
const INSTRUCTION = new RegExp(`\\$([${NAME_START_CHARS}][${NAME_CHARS}]*)(?=(\\s*)(\\(|;|<<))`, 'uy');
const ELSE = new RegExp(`\\$else(?![${NAME_CHARS}])`, 'uy');
const ELSE_IF = /\$?if(?=\s*\()/y;
const TEXT = /[^][^$<>\\]*/y;

/** Reads a module of StyleScript, and gives the pieces of the XSLT that it stands for. */
export class ScriptReader {
  private readonly pieces: Piece[] = [];

  constructor(private readonly input: Scanner) {}

  /** `$stylesheet(...)` may hold the declarations, or stand before them, or be left out. */
  read(): Piece[] {
    const { input } = this;
    skipBlanks(input);
    const start = input.pos;
    const first = this.sees(START_TAG) ? readStartTag(input) : this.instructionTag();
    const isWritten = first !== undefined && isRoot(first);
    const root = completed(isWritten ? first : IMPLIED_ROOT, input.text);
    if (!isWritten) input.pos = start;
    if (isWritten && input.text[start] === '<') this.element(root);
    else if (isWritten && !this.acceptSemicolon()) this.block(root);
    else this.write(root, () => this.declarations());
    skipBlanks(input);
    if (!input.atEnd) throw input.expected(isWritten ? 'the end of the stylesheet' : 'a declaration');
    return this.pieces;
  }

  private declarations(): void {
    const { input } = this;
    for (skipBlanks(input); !this.seesEnd(); skipBlanks(input)) {
      refuseScriptlet(input);
      if (this.sees(START_TAG)) this.element(readStartTag(input));
      else if (!this.instruction()) this.rule();
    }
  }

  private rule(): void {
    const { input } = this;
    const [start, end] = trimmedSpan(input, () => /[<>;]/.test(input.text[input.pos]));
    if (start === end) throw input.expected('a declaration');
    if (!input.sees('<<')) {
      const message = 'expected a declaration, but found text that is not followed by "<<"';
      throw input.error(message, start, end, 'a template rule is written pattern << content >>');
    }
    this.block({ name: 'xsl:template', start, end, attributes: [unnamedAttribute('match', input.text, start, end)] });
  }

  private content(parent: Tag): void {
    const { input } = this;
    if (isRoot(parent) || parent.name === 'xsl:override') return this.declarations();
    while (!this.seesEnd()) {
      const start = input.pos;
      refuseScriptlet(input);
      if (input.sees('<<'))
        throw input.error('"<<" must follow $name(...)', start, start + 2, 'for the characters, write \\<\\<');
      if (this.sees(START_TAG)) this.element(readStartTag(input));
      else if (input.accept('<![CDATA[')) this.text(start + 9, input.skipPast(']]>', 'CDATA section', start));
      else if (input.accept('\\')) this.escape(parent);
      else if (input.accept('$(')) this.valueOf(start);
      else if (!skipRemark(input) && !this.instruction() && this.accept(TEXT)) this.text(start, input.pos);
    }
  }

  /** Escaped whitespace is meant, so it is kept from being stripped. */
  private escape(parent: Tag): void {
    const { input } = this;
    if (input.atEnd) throw input.expected('a character after the backslash');
    const [start, end] = [input.pos, ++input.pos];
    if (parent.name === 'xsl:text' || !isAllSpace(input.text, start, end)) return this.text(start, end);
    this.write({ name: 'xsl:text', start, end, attributes: [] }, () => this.text(start, end));
  }

  private valueOf(start: number): void {
    const { input } = this;
    const [from, to] = trimmedSpan(input, () => input.sees(')'));
    if (input.atEnd) throw neverClosed(input, start + 1);
    if (from === to) throw input.expected('an expression');
    const attributes = [unnamedAttribute('select', input.text, from, to)];
    this.write({ name: 'xsl:value-of', start, end: ++input.pos, attributes }, () => {});
  }

  /** At the end of a start tag. */
  private element(tag: Tag): void {
    const { input } = this;
    this.write(tag, () => {
      if (input.accept('/>')) return;
      input.pos++;
      this.content(tag);
      const start = input.pos;
      if (!input.accept('</')) {
        const hint = input.atEnd ? undefined : 'close it before the next ">>"; for those characters, write \\>\\>';
        throw input.error(`the element <${tag.name}> is never closed`, tag.start, tag.end, hint);
      }
      const name = input.name('the name of an element');
      if (name !== tag.name) throw input.error(`expected </${tag.name}>, but found </${name}>`, start, input.pos);
      input.skipSpace();
      input.expect('>', `to end the tag </${name}>`);
    });
  }

  /** Reads `$name(...)` with its content, if it comes next. */
  private instruction(): boolean {
    const { input } = this;
    if (this.sees(ELSE)) throw input.error('$else must follow $if(...) << ... >>', input.pos, input.pos + 5);
    const tag = this.instructionTag();
    if (tag === undefined) return false;
    if (tag.name === 'xsl:if') this.conditional(tag);
    else this.body(tag);
    return true;
  }

  /** A word that names no XSLT element is taken for one only before a "(", so `$price;` is text. */
  private instructionTag(): Tag | undefined {
    const { input } = this;
    const start = (INSTRUCTION.lastIndex = input.pos);
    const [, local, space, next]: (string | undefined)[] = INSTRUCTION.exec(input.text) ?? [];
    if (local === undefined || !(isXsltElement(local) || (next === '(' && space === ''))) return undefined;
    input.pos = INSTRUCTION.lastIndex;
    return this.withArguments(local, start);
  }

  private withArguments(local: string, start: number): Tag {
    const { input } = this;
    const end = input.pos;
    input.skipSpace();
    return { name: `xsl:${local}`, start, end, attributes: input.sees('(') ? readArguments(input, local) : [] };
  }

  /** Whether it is an xsl:if or the first branch of an xsl:choose shows only after its content. */
  private conditional(first: Tag): void {
    const { input, pieces } = this;
    const head = pieces.length;
    this.body(first);
    let start = this.acceptElse();
    if (start === undefined) return;
    const choose = { ...first, name: 'xsl:choose', attributes: [] };
    const when = { ...first, name: 'xsl:when' };
    pieces.splice(head, startTag(first).length, ...startTag(choose), ...startTag(when));
    pieces[pieces.length - 1] = endTag(when);
    for (; start !== undefined; start = this.acceptElse()) {
      const end = input.pos;
      input.skipSpace();
      if (this.accept(ELSE_IF)) this.body(this.withArguments('when', start));
      else {
        this.body({ name: 'xsl:otherwise', start, end, attributes: [] });
        break;
      }
    }
    pieces.push(endTag(choose));
  }

  /** Gives where it starts. */
  private acceptElse(): number | undefined {
    const { input } = this;
    const before = input.pos;
    skipBlanks(input);
    const start = input.pos;
    if (this.accept(ELSE)) return start;
    input.pos = before;
    return undefined;
  }

  private body(tag: Tag): void {
    if (this.acceptSemicolon()) this.write(tag, () => {});
    else this.block(tag);
  }

  private acceptSemicolon(): boolean {
    this.input.skipSpace();
    return this.input.accept(';');
  }

  private block(tag: Tag): void {
    const { input } = this;
    const open = input.pos;
    if (!input.accept('<<')) {
      const written = input.text.slice(tag.start, tag.end);
      throw input.expected(`";" or "<<" to go with ${written}`, open, 'for a dollar sign as text, write \\$');
    }
    this.write(tag, () => this.content(tag));
    if (input.atEnd) throw input.error('this "<<" is never closed with ">>"', open, open + 2);
    if (!input.accept('>>')) throw input.error('expected ">>", but found an end tag', input.pos, input.pos + 2);
  }

  private write(tag: Tag, readContent: () => void): void {
    for (const piece of startTag(tag)) this.pieces.push(piece);
    readContent();
    this.pieces.push(endTag(tag));
  }

  private text(start: number, end: number): void {
    for (const piece of escaped(this.input.text, start, end)) this.pieces.push(piece);
  }

  private seesEnd(): boolean {
    return this.input.atEnd || this.input.sees('>>') || this.input.sees('</');
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.input.pos;
    return pattern.test(this.input.text);
  }

  private accept(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.input.pos = pattern.lastIndex;
    return true;
  }
}
