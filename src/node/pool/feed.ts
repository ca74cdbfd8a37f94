import { XPathError } from '../../base/error.js';
import type { LargeFile } from '../../resources/platform.js';
import { type Chunks, chunksOf } from '../../xml/chunks.js';

/** A source up to this length is parsed in one piece, which is faster. */
const SHORT = 1 << 22;

/** A stream of the caller's, as the worker sees it. It is read once, and only what was read ahead is kept. */
export class Feed implements LargeFile {
  readonly length: undefined = undefined;
  private readonly ahead: Uint8Array[] = [];
  private received: number = 0;
  private isAtEnd: boolean = false;
  private isTaken: boolean = false;

  /** @param read waits for the next piece */
  constructor(
    private readonly read: () => Uint8Array | undefined,
    readonly encoding: string | undefined,
  ) {}

  reaches(length: number): boolean {
    while (this.received < length && !this.isAtEnd) {
      const piece = this.read();
      this.isAtEnd = piece === undefined;
      if (piece === undefined) break;
      this.ahead.push(piece);
      this.received += piece.length;
    }
    return this.received >= length;
  }

  ifShort(): Uint8Array | undefined {
    return this.isTaken || this.reaches(SHORT) ? undefined : Buffer.concat(this.ahead);
  }

  chunks(size: number): Chunks<Uint8Array> {
    if (this.isTaken) throw new XPathError('FODC0002', 'the source is a stream, which cannot be read twice');
    this.isTaken = true;
    let pieces = chunksOf<Uint8Array>(new Uint8Array(0), size);
    const next = (): Uint8Array | undefined => {
      const piece = pieces.next();
      if (piece !== undefined) return piece;
      if (this.ahead.length === 0 && !this.reaches(this.received + 1)) return undefined;
      pieces = chunksOf(this.ahead.shift() as Uint8Array, size);
      return next();
    };
    return { next, close(): void {} };
  }
}
