import { codeName, isSpace, isXmlChar } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Location, Site, SourceText } from '../../base/location.js';
import { codePointAt, unitAt } from '../../base/string-methods.js';
import { PARSE_ERROR } from '../options.js';
import { Char, isNameStart, nameEnd } from './characters.js';

const CHARACTER_REFERENCE = /&#(?:x[0-9a-fA-F]+|[0-9]+);/y;

/** A position in the text of one entity, with the small productions that the document and the DTD share. */
export class Scanner implements Site {
  pos: number = 0;
  /** The index of the text among the strings of the store. */
  piece: number = 0;
  /** Whether the text is a chunk that more will follow. It then ends with a "<" that belongs to the next. */
  isPartial: boolean = false;

  private constructor(
    readonly text: string,
    readonly isXml11: boolean,
    /** The file that the text is, or else that holds the reference to it. */
    readonly source: SourceText,
    /** For an internal entity: its reference, the scanner of the file, and the offset there of the outermost reference. */
    private readonly reference: string | undefined,
    private readonly outer: Scanner | undefined,
    private readonly outerStart: number,
  ) {}

  static ofFile(source: SourceText, isXml11: boolean): Scanner {
    return new Scanner(source.text, isXml11, source, undefined, undefined, 0);
  }

  /** A scanner of the replacement text of an internal entity, whose reference this one has just read. */
  nested(text: string, reference: string): Scanner {
    return new Scanner(
      text,
      this.isXml11,
      this.source,
      reference,
      this.file,
      this.offsetInFile(this.pos - reference.length),
    );
  }

  /** The scanner of the file in which errors are placed. */
  get file(): Scanner {
    return this.outer ?? this;
  }

  /** An offset of this text as one of its file: that of the reference, for an internal entity. */
  offsetInFile(at: number): number {
    return this.outer === undefined ? at : this.outerStart;
  }

  locate(start: number = this.pos, end: number = start): Location {
    return this.source.locateSpan(this.offsetInFile(start), this.outer?.pos ?? end);
  }

  error(message: string, start: number = this.pos, end: number = start, hint?: string): XPathError {
    const within = this.reference === undefined ? '' : `, in the text of ${this.reference}`;
    return new XPathError(PARSE_ERROR, message + within, { location: this.locate(start, end), hint });
  }

  expected(what: string, at: number = this.pos, hint?: string): XPathError {
    const end = Math.min(nameEnd(this.text, at), at + 40);
    const code = codePointAt(this.text, at);
    let found: string;
    if (code === undefined) found = this.outer === undefined ? 'the end of the input' : 'the end of the entity';
    else if (isSpace(code)) found = 'white space';
    else if (end > at) found = `"${this.text.slice(at, end)}"`;
    else found = `"${String.fromCodePoint(code)}"` + (code < 0x7f ? '' : ` (${codeName(code)})`);
    return this.error(`expected ${what}, but found ${found}`, at, end, hint);
  }

  get atEnd(): boolean {
    return this.pos >= this.text.length;
  }

  /** The next unit, or -1 at the end. */
  peek(): number {
    return this.pos < this.text.length ? unitAt(this.text, this.pos) : -1;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.pos);
  }

  accept(word: string): boolean {
    if (!this.sees(word)) return false;
    this.pos += word.length;
    return true;
  }

  expect(word: string, purpose: string): void {
    if (!this.accept(word)) throw this.expected(`"${word}" ${purpose}`);
  }

  /** Says whether there was any. */
  skipSpace(): boolean {
    const start = this.pos;
    while (isSpace(this.peek())) this.pos++;
    return this.pos > start;
  }

  name(what: string): string {
    const start = this.pos;
    if (!isNameStart(this.peek())) throw this.expected(what);
    this.pos = nameEnd(this.text, start);
    return this.text.slice(start, this.pos);
  }

  /** The name of an entity, notation or processing instruction (Namespaces in XML §7). */
  nameWithoutColon(what: string): string {
    const name = this.name(what);
    if (name.includes(':')) throw this.error(`${what} cannot hold a colon`, this.pos - name.length, this.pos);
    return name;
  }

  get seesQuote(): boolean {
    return this.peek() === Char.Quote || this.peek() === Char.Apostrophe;
  }

  /** The text between a pair of quotes. */
  quoted(what: string): string {
    if (!this.seesQuote) throw this.expected(`${what} in quotes`);
    const start = this.pos + 1;
    const end = this.text.indexOf(this.text[this.pos], start);
    if (end < 0) throw this.error(`the quote that opens ${what} is never closed`);
    this.pos = end + 1;
    return this.text.slice(start, end);
  }

  /** At "&#": the character referred to. */
  characterReference(): string {
    const { text, pos } = this;
    CHARACTER_REFERENCE.lastIndex = pos;
    if (!CHARACTER_REFERENCE.test(text)) throw this.error('a character reference must look like &#160; or &#xA0;');
    const end = (this.pos = CHARACTER_REFERENCE.lastIndex);
    const code = text[pos + 2] === 'x' ? parseInt(text.slice(pos + 3, end), 16) : parseInt(text.slice(pos + 2, end));
    if (isXmlChar(code) || (this.isXml11 && code > 0 && code < 0x20)) return String.fromCodePoint(code);
    const version = code > 0 && code < 0x20 ? 'XML 1.0' : 'XML';
    throw this.error(`${text.slice(pos, end)} refers to a character that ${version} does not allow`, pos, end);
  }

  /** At "&" or "%": the name of the entity referred to. */
  entityReference(): string {
    const { text, pos } = this;
    const end = nameEnd(text, pos + 1);
    if (text[end] === ';' && isNameStart(unitAt(text, pos + 1))) {
      this.pos = end + 1;
      return text.slice(pos + 1, end);
    }
    const message = `a bare "${text[pos]}" is not allowed: it must begin a reference that ends in ";"`;
    throw this.error(message, pos, end, text[pos] === '&' ? 'write &amp; for an ampersand' : 'write &#37; for it');
  }

  /** At "<!--": passes the comment, whose text ends three units before the new position. */
  comment(): void {
    const end = this.text.indexOf('--', this.pos + 4);
    if (end < 0) throw this.error('the comment is never closed with "-->"', this.pos, this.pos + 4);
    if (this.text[end + 2] !== '>') throw this.error('a comment cannot hold "--"', end, end + 2);
    this.pos = end + 3;
  }

  /** At "<?": reads up to the data of a processing instruction. */
  instructionTarget(): string {
    const start = this.pos;
    this.pos += 2;
    const target = this.nameWithoutColon('the target of a processing instruction');
    if (target.length === 3 && target.toLowerCase() === 'xml') throw this.misplacedDeclaration(target, start);
    if (!this.skipSpace() && !this.sees('?>')) throw this.expected(`white space or "?>" after <?${target}`);
    return target;
  }

  /** Passes the rest of a construct, and gives the offset of its terminator. */
  skipPast(terminator: string, what: string, start: number): number {
    const end = this.text.indexOf(terminator, this.pos);
    if (end < 0) throw this.error(`the ${what} is never closed with "${terminator}"`, start, start + 2);
    this.pos = end + terminator.length;
    return end;
  }

  private misplacedDeclaration(target: string, start: number): XPathError {
    if (target !== 'xml') return this.error(`the XML declaration must begin "<?xml", in lower case`, start, this.pos);
    const message = 'the XML declaration must be at the very start';
    if (this.text.slice(0, start).trim() !== '') return this.error(`${message} of the file`, start, this.pos);
    return this.error(`${message}, but blank lines or white space come before it`, start, this.pos, 'remove them');
  }
}
