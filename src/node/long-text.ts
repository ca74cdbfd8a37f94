import type { TextKeeper } from '../serialize/sink.js';

/** From about this length on, Node makes a string outside the heap. */
const BLOCK_LENGTH = 1 << 20;
const BEYOND_LATIN_1 = /[^\0-\xff]/;

/** Keeps text in blocks outside the heap, where the collector never moves it and its memory is used again. */
export class LongText implements TextKeeper {
  private blocks: string = '';
  private readonly buffer: Buffer = Buffer.allocUnsafeSlow(2 * BLOCK_LENGTH);
  /** Of the block in the buffer, in characters. */
  private length: number = 0;
  private encoding: 'latin1' | 'utf16le' = 'latin1';

  add(chunk: string): void {
    for (let done = 0; done < chunk.length;) {
      const part = chunk.slice(done, done + BLOCK_LENGTH - this.length);
      if (this.encoding === 'latin1' && BEYOND_LATIN_1.test(part)) {
        this.endBlock();
        this.encoding = 'utf16le';
      }
      this.buffer.write(part, this.byteLength, this.encoding);
      done += part.length;
      this.length += part.length;
      if (this.length === BLOCK_LENGTH) this.endBlock();
    }
  }

  finish(): string {
    this.endBlock();
    return this.blocks;
  }

  private get byteLength(): number {
    return this.encoding === 'latin1' ? this.length : 2 * this.length;
  }

  private endBlock(): void {
    this.blocks += this.buffer.toString(this.encoding, 0, this.byteLength);
    this.length = 0;
    this.encoding = 'latin1';
  }
}
