import { CHUNK_LENGTH, type ChunkWriter } from '../sink.js';

/** How much output is held at most. Half of it is let go at a time, so at least the other half can be revised. */
const WINDOW = 1 << 18;

/** The latest output, held back so that indentation can be withdrawn when later content turns out to forbid it. */
export class Draft implements ChunkWriter {
  private pieces: string[] = [];
  private length: number = 0;
  private released: number = 0;

  constructor(private readonly writer: ChunkWriter) {}

  /** The number that the next piece will have. */
  get position(): number {
    return this.released + this.pieces.length;
  }

  write(piece: string): void {
    this.pieces.push(piece);
    this.length += piece.length;
    if (this.length > WINDOW) this.release(WINDOW / 2);
  }

  /** Does nothing if the piece has been released. */
  withdraw(position: number): void {
    const index = position - this.released;
    if (index < 0) return;
    this.length -= this.pieces[index].length;
    this.pieces[index] = '';
  }

  /** Writes the oldest pieces, until no more than a given length is left. */
  release(kept: number): void {
    let count = 0;
    while (this.length > kept) {
      let chunk = '';
      while (this.length - chunk.length > kept && chunk.length < CHUNK_LENGTH) chunk += this.pieces[count++];
      this.length -= chunk.length;
      this.writer.write(chunk);
    }
    this.pieces = this.pieces.slice(count);
    this.released += count;
  }
}
