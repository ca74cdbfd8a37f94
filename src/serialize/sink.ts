import { limitExceeded } from '../base/limits.js';
import type { SerializerOptions } from './settings.js';

/** Long enough to make a write worth its cost, and short enough that its rope of small strings dies young. */
export const CHUNK_LENGTH = 1 << 15;

/** Past this length, a result outlives the young generation of the heap. */
const LONG_RESULT = 1 << 22;
/** A string of this length has pages of its own, so the garbage collector never copies it. */
const BLOCK_LENGTH = 1 << 19;

export interface ChunkWriter {
  write(chunk: string): void;
}

/** Where the output ends up: with the host's `write`, or else in one string. It enforces limits.outputSize. */
export class Sink implements ChunkWriter {
  private kept: string = '';
  private block: string = '';
  private readonly tally: { size: number };

  constructor(private readonly options: SerializerOptions) {
    this.tally = options.tally ?? { size: 0 };
  }

  write(chunk: string): void {
    if (chunk === '') return;
    const { limits, write } = this.options;
    this.tally.size += chunk.length;
    if (limits !== undefined && this.tally.size > limits.outputSize) {
      throw limitExceeded('outputSize', limits, 'the size of the output');
    }
    if (write !== undefined) return write(chunk);
    // Reading a character flattens the rope, which frees its many small parts.
    chunk.charCodeAt(0);
    this.block += chunk;
    if (this.kept.length > LONG_RESULT) {
      if (this.block.length < BLOCK_LENGTH) return;
      this.block.charCodeAt(0);
    }
    this.kept += this.block;
    this.block = '';
  }

  /** What was not handed to `write`. */
  finish(): string {
    return this.kept + this.block;
  }
}
