import { grown } from '../base/int-list.js';
import type { XNode } from '../tree/node.js';
import { wholeCharacters } from './codec.js';
import { decodeBytes, detectEncoding, HEAD_LENGTH, locateEnd } from './decode.js';
import { PARSE_ERROR, type ParseOptions } from './options.js';
import { DocumentReader } from './parser/document.js';
import { declaresXml11, openText, withoutByteOrderMark } from './parser/input.js';
import type { Scanner } from './parser/scanner.js';

const CR = 0x0d;
const LF = 0x0a;

/**
 * Parses a document as its chunks arrive: all strings or all bytes, cut anywhere. Text is handed on up to its last
 * "<", so that only a comment, processing instruction, CDATA section or DOCTYPE can be unfinished.
 */
export class ChunkedParser {
  private readonly uri: string | undefined;
  protected reader: DocumentReader | undefined = undefined;
  private isXml11: boolean = false;
  private encoding: string | undefined = undefined;
  /** What waits for more input, and the place where its text begins. */
  private bytes: Uint8Array = new Uint8Array(0);
  private byteCount: number = 0;
  private spare: Uint8Array = new Uint8Array(0);
  /** Whether the bytes begin with the "<" in which the text ends, so that the two need not be joined. */
  private overlaps: boolean = false;
  private text: string = '';
  private line: number = 1;
  private column: number = 1;
  /** What waits is looked at again only when it has doubled, so that a long construct takes linear time. */
  private bytesWanted: number = HEAD_LENGTH;
  private textWanted: number = 0;

  /** @param length that of the whole input, if it is known, so that the tree is given its size early */
  constructor(
    protected readonly options: ParseOptions,
    private readonly length?: number,
  ) {
    this.uri = options.documentUri ?? options.baseUri;
  }

  /** The caller may reuse the bytes afterwards. */
  write(chunk: string | Uint8Array): void {
    if (typeof chunk === 'string') this.text += chunk;
    else {
      const count = this.byteCount + chunk.length;
      if (count > this.bytes.length) this.bytes = grown(this.bytes, count);
      this.bytes.set(chunk, this.byteCount);
      this.byteCount = count;
      // The encoding is known once the first tag or the declaration is whole.
      const hasHead = this.encoding === undefined && count >= 4 && chunk.includes(0x3e);
      if (hasHead || count >= this.bytesWanted) this.decode(false);
    }
    this.advance();
  }

  /**
   * Parses all the bytes in pieces of about `size` characters. Each ends in the "<" that the next begins with, so none
   * is copied.
   */
  readWhole(bytes: Uint8Array, size: number): XNode {
    const { encoding, skip } = detectEncoding(bytes, this.options.encoding, this.uri, PARSE_ERROR);
    if (!showsMarkup(encoding)) {
      for (let at = 0; at < bytes.length; at += size) this.write(bytes.subarray(at, at + size));
      return this.end();
    }
    for (let start = skip, step = size; start >= 0;) {
      const cut = bytes.length - start < 2 * step ? -1 : bytes.indexOf(0x3c, start + step);
      const piece = bytes.subarray(start, cut < 0 ? bytes.length : cut + 1);
      const { length } = (this.text = this.text.slice(0, -1));
      this.append(piece, encoding);
      step = Math.ceil((size * piece.length) / (this.text.length - length));
      if (cut >= 0) this.advance();
      start = cut;
    }
    return this.end();
  }

  private append(bytes: Uint8Array, encoding: string): void {
    if (showsMarkup(encoding) && bytes.includes(CR)) bytes = this.withoutReturns(bytes);
    this.text += decodeBytes(bytes, encoding, PARSE_ERROR, (before) =>
      locateEnd(this.text + before, this.uri, this.line, this.column),
    );
  }

  /** Makes LF of CR LF, which is far quicker in bytes than in text. The other line ends are left for `openText`. */
  private withoutReturns(bytes: Uint8Array): Uint8Array {
    if (this.spare.length < bytes.length) this.spare = grown(this.spare, bytes.length);
    const { spare } = this;
    let length = 0;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte !== CR || bytes[i + 1] !== LF || bytes[i - 1] === CR) spare[length++] = byte;
    }
    return spare.subarray(0, length);
  }

  private advance(): void {
    if (this.text.length <= this.textWanted) return;
    const cut = this.text.lastIndexOf('<');
    // The first piece must hold the whole declaration, which a byte-order mark may precede.
    if (cut > 1) this.keepRest(this.read(this.text.slice(0, cut + 1), true), this.text.slice(cut + 1));
    this.textWanted = this.text.length * 2;
  }

  /** The document node. */
  end(): XNode {
    if (this.byteCount > 0) this.decode(true);
    const last = this.read(this.text, false);
    return (this.reader as DocumentReader).finish(last);
  }

  private decode(isLast: boolean): void {
    let bytes = this.bytes.subarray(0, this.byteCount);
    if (this.encoding === undefined) {
      const { encoding, skip } = detectEncoding(bytes, this.options.encoding, this.uri, PARSE_ERROR);
      this.encoding = encoding;
      bytes = bytes.subarray(skip);
    }
    const length = isLast ? bytes.length : wholeCharacters(bytes, this.encoding);
    if (this.overlaps) this.text = this.text.slice(0, -1);
    this.append(bytes.subarray(0, length), this.encoding);
    this.overlaps = !isLast && length > 0 && showsMarkup(this.encoding);
    const rest = bytes.subarray(this.overlaps ? length - 1 : length);
    this.bytes.set(rest);
    this.byteCount = rest.length;
    this.bytesWanted = this.byteCount * 2;
  }

  private read(text: string, isPartial: boolean): Scanner {
    if (this.reader === undefined) {
      text = withoutByteOrderMark(text);
      this.isXml11 = declaresXml11(text);
    }
    const input = openText(text, this.uri, this.isXml11, this.line, this.column);
    input.isPartial = isPartial;
    (this.reader ??= new DocumentReader(input, this.options, false, this.length)).read(input);
    return input;
  }

  private keepRest({ text, pos }: Scanner, unseen: string): void {
    let lineStart = 1 - this.column;
    for (let at = text.indexOf('\n'); at >= 0 && at < pos; at = text.indexOf('\n', at + 1)) {
      this.line++;
      lineStart = at + 1;
    }
    this.column = pos - lineStart + 1;
    this.text = text.slice(pos) + unseen;
  }
}

/** Whether the byte of "<" is always that character. */
function showsMarkup(encoding: string): boolean {
  return !/^(utf-(16|32)|iso-2022)/.test(encoding);
}
