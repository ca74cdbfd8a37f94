import type { Deadline } from '../base/deadline.js';
import { limitExceeded } from '../base/limits.js';
import type { SerializerOptions } from './settings.js';

/** Long enough to make a write worth its cost, and short enough that its rope of small strings dies young. */
export const CHUNK_LENGTH = 1 << 15;

/** Past this length, a result outlives the young generation of the heap. */
const LONG_RESULT = 1 << 22;

export interface TextKeeper {
  add(chunk: string): void;
  finish(): string;
}

let newKeeper: (() => TextKeeper) | undefined;

/** Lets a host keep the rest of a long result in a cheaper way than as strings on the heap. */
export function useHostKeeper(create: () => TextKeeper): void {
  newKeeper = create;
}

export interface ChunkWriter {
  write(chunk: string): void;
}

/** Where the output ends up: with the host's `write`, or else in one string. It enforces the limits. */
export class Sink implements ChunkWriter {
  private kept: string = '';
  private rest: TextKeeper | undefined = undefined;
  private readonly tally: { size: number };

  constructor(
    private readonly options: SerializerOptions,
    private readonly deadline?: Deadline,
  ) {
    this.tally = options.tally ?? { size: 0 };
  }

  write(chunk: string): void {
    if (chunk === '') return;
    this.deadline?.check();
    const { limits, write } = this.options;
    this.tally.size += chunk.length;
    if (limits !== undefined && this.tally.size > limits.outputSize) {
      throw limitExceeded('outputSize', limits, 'the size of the output');
    }
    if (write !== undefined) return write(chunk);
    if (this.rest !== undefined) return this.rest.add(chunk);
    // Reading a character flattens the rope, which frees its many small parts.
    chunk.charCodeAt(0);
    this.kept += chunk;
    if (this.kept.length > LONG_RESULT) this.rest = newKeeper?.();
  }

  /** What was not handed to `write`. */
  finish(): string {
    return this.kept + (this.rest?.finish() ?? '');
  }
}
