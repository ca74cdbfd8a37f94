import { closeSync, openSync } from 'node:fs';
import { XPathError } from '../../base/error.js';
import type { LargeFile } from '../../resources/platform.js';
import { type Chunks, chunksOf } from '../../xml/chunks.js';
import type { Consumed } from '../call.js';
import { readSome, reasonOf } from '../output/descriptors.js';
import { descriptorOf } from '../output/links.js';
import { BLOCK, readPatiently } from './streams.js';
import type { TimeLimit } from './time-limit.js';

/** Up to this length, what has been read piece by piece is kept, so that it can be read again. */
const KEPT = 1 << 24;

/** What to do with more: keep it all the same, move the run to a thread, or let it go. */
export type Overflow = 'keep' | 'move' | 'forget';

/**
 * Ends a run on the main thread, which might have to be repeated on a larger stack when its input could no longer be
 * read again. No part of the engine catches it.
 */
export class NeedsThread extends Error {}

/** Standard input, a pipe or a device: input that the system gives only once. */
export class Pipe implements LargeFile {
  readonly length: undefined = undefined;
  private buffer: Uint8Array | undefined = undefined;

  constructor(
    private readonly path: string,
    private readonly consumed: Consumed,
    private readonly timeLimit: TimeLimit,
    private readonly overflow: Overflow,
  ) {}

  reaches(length: number): boolean {
    const { consumed } = this;
    while (consumed.length < length && !consumed.isAtEnd) this.keep(this.read());
    return consumed.length >= length;
  }

  ifShort(): Uint8Array | undefined {
    return this.reaches(KEPT) ? undefined : this.whole();
  }

  whole(): Uint8Array {
    this.requireStart();
    this.reaches(Infinity);
    const bytes = Buffer.concat(this.consumed.blocks);
    this.consumed.blocks = [bytes];
    return bytes;
  }

  chunks(size: number): Chunks<Uint8Array> {
    let position = 0;
    let pieces = chunksOf<Uint8Array>(new Uint8Array(0), size);
    const next = (): Uint8Array | undefined => {
      const piece = pieces.next();
      if (piece !== undefined) return piece;
      const block = this.blockAt(position);
      position += block.length;
      return (pieces = chunksOf(block, size)).next();
    };
    return { next, close(): void {} };
  }

  /** Some bytes from a position on: none at the end. */
  private blockAt(position: number): Uint8Array {
    const { consumed, overflow } = this;
    if (position < consumed.length) return this.recall(position);
    if (consumed.isAtEnd) return new Uint8Array(0);
    if (position < KEPT || overflow === 'keep') return this.keep(this.read());
    if (overflow === 'move') throw new NeedsThread();
    consumed.blocks = [];
    consumed.isForgotten = true;
    return this.read();
  }

  private recall(position: number): Uint8Array {
    this.requireStart();
    const { blocks } = this.consumed;
    let index = 0;
    for (; position >= blocks[index].length; index++) position -= blocks[index].length;
    return blocks[index].subarray(position);
  }

  private keep(bytes: Uint8Array): Uint8Array {
    // A thread that takes over the run then needs no copy.
    const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
    copy.set(bytes);
    this.consumed.blocks.push(copy);
    return copy;
  }

  private read(): Uint8Array {
    const { consumed, path } = this;
    const { patience } = this.timeLimit;
    const given = descriptorOf(path);
    try {
      let bytes: Uint8Array;
      if (patience !== undefined)
        ({ bytes, isAtEnd: consumed.isAtEnd } = readPatiently(consumed.descriptor ?? given ?? path, patience));
      else {
        if (given !== 0) consumed.descriptor ??= openSync(path, 'r');
        const buffer = (this.buffer ??= new Uint8Array(BLOCK));
        bytes = buffer.subarray(0, readSome(consumed.descriptor ?? 0, buffer));
        consumed.isAtEnd = bytes.length === 0;
      }
      if (consumed.isAtEnd && consumed.descriptor !== undefined) closeSync(consumed.descriptor);
      consumed.length += bytes.length;
      return bytes;
    } catch (error) {
      throw new XPathError('FODC0002', `cannot read ${this.name}: ${reasonOf(error)}`, { cause: error });
    }
  }

  private requireStart(): void {
    if (!this.consumed.isForgotten) return;
    throw new XPathError('FODC0002', `${this.name} is read twice, and was too long to keep`, {
      hint: 'read it once into a variable, save it to a file, or give --stream never',
      fatal: true,
    });
  }

  private get name(): string {
    return descriptorOf(this.path) === 0 ? 'standard input' : this.path;
  }
}
