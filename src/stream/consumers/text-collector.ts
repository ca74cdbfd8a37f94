import { detached } from '../../base/detached.js';

const BATCH = 1000;

/** Joins pieces of text, in little more memory than the text itself, and keeps none of their windows alive. */
export class TextCollector {
  private text: string = '';
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(detached(piece)) === BATCH) this.toString();
  }

  toString(): string {
    this.text += this.pieces.join('');
    this.pieces = [];
    return this.text;
  }
}
