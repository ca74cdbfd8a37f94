import type { Iter } from '../base/iterator.js';
import { grown } from '../base/int-list.js';
import type { Chunks } from './chunks.js';
import { wholeCharacters } from './codec.js';
import { decodeBytes, detectTextEncoding, HEAD_LENGTH, locateEnd, TEXT_ERROR } from './decode.js';

const [LF, CR] = [0x0a, 0x0d];

/** Decodes a file that is not parsed as XML, in blocks of whole lines whose ends are made LF. */
export class TextBlocks implements Iter<string> {
  private encoding: string | undefined = undefined;
  private bytes: Uint8Array = new Uint8Array(0);
  private byteCount: number = 0;
  /** What waits is looked at again only when it has doubled, so that a long line takes linear time. */
  private bytesWanted: number = HEAD_LENGTH;
  /** The start of a line whose end is still to come, and its number. */
  private rest: string = '';
  private line: number = 1;
  private wasReturn: boolean = false;
  private isAtEnd: boolean = false;

  constructor(
    private readonly chunks: Chunks<Uint8Array>,
    private readonly given: string | undefined,
    private readonly uri: string | undefined,
  ) {}

  next(): string | undefined {
    while (!this.isAtEnd) {
      this.fill();
      const text = this.decode();
      const end = this.isAtEnd ? text.length : text.lastIndexOf('\n') + 1;
      if (end === 0 && !this.isAtEnd) {
        this.rest += text;
        continue;
      }
      const block = this.rest + text.slice(0, end);
      this.rest = text.slice(end);
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.line++;
      return block;
    }
    return undefined;
  }

  private fill(): void {
    do {
      const chunk = this.chunks.next();
      if (chunk === undefined) return void (this.isAtEnd = true);
      const count = this.byteCount + chunk.length;
      if (count > this.bytes.length) this.bytes = grown(this.bytes, count);
      this.bytes.set(chunk, this.byteCount);
      this.byteCount = count;
    } while (this.byteCount < this.bytesWanted);
    // A reader of lines may stop anywhere, and does not say so.
    this.chunks.pause?.();
  }

  private decode(): string {
    let bytes = this.bytes.subarray(0, this.byteCount);
    if (this.encoding === undefined) {
      const { encoding, skip } = detectTextEncoding(bytes, this.given, this.uri);
      this.encoding = encoding;
      bytes = bytes.subarray(skip);
    }
    const length = this.isAtEnd ? bytes.length : decodable(bytes, this.encoding);
    const text = decodeBytes(bytes.subarray(0, length), this.encoding, TEXT_ERROR, (before) =>
      locateEnd(this.rest + this.normalized(before), this.uri, this.line),
    );
    this.bytes.set(bytes.subarray(length));
    this.byteCount = bytes.length - length;
    this.bytesWanted = 2 * this.byteCount;
    return this.normalized(text);
  }

  private normalized(text: string): string {
    if (text === '') return text;
    const start = this.wasReturn && text.startsWith('\n') ? 1 : 0;
    this.wasReturn = text.endsWith('\r');
    return text.slice(start).replace(/\r\n?/g, '\n');
  }
}

function decodable(bytes: Uint8Array, encoding: string): number {
  if (/^(utf-(16|32)|iso-2022)/.test(encoding)) return wholeCharacters(bytes, encoding);
  return bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
}
