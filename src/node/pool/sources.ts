import { describeJs, wrongCall } from '../../base/failures.js';
import { isArrayBuffer, isBytes } from '../../base/realms.js';
import { Turns } from '../../base/turns.js';
import { chunksOfBody, isBody, labelsOf } from '../../resources/bodies.js';
import type { Body } from '../../resources/options.js';
import { unreadable } from '../../resources/reader.js';
import { memoryExceeded } from './memory.js';

/** The most that the caller's thread copies in one go. */
const PIECE = 1 << 20;

/** A source that is handed to a worker piece by piece, as the worker asks for it. */
export class Supply {
  /** Whether it is all in memory already. */
  readonly isWhole: boolean;
  readonly encoding: string | undefined = undefined;
  readonly uri: string | undefined = undefined;
  private readonly chunks: AsyncIterator<unknown, unknown> | undefined = undefined;
  private readonly ending: AbortController = new AbortController();
  private rest: string | Uint8Array = '';

  /** Undefined for a source that is better sent along with the job. */
  static of(given: unknown): Supply | undefined {
    const source = withoutBuffer(given);
    if (typeof source === 'string' || isBytes(source)) return source.length > PIECE ? new Supply(source) : undefined;
    return isBody(source) ? new Supply(source) : undefined;
  }

  constructor(source: string | Uint8Array | Body) {
    this.isWhole = !isBody(source);
    if (!isBody(source)) {
      this.rest = source;
      return;
    }
    const { uri, encoding } = labelsOf(source);
    const stream = source as Partial<NodeJS.ReadStream>;
    // A stream that fails while its job is queued would end the process. The reading meets the failure again.
    stream.on?.('error', () => {});
    this.uri = uri;
    this.encoding = stream.readableEncoding ? 'utf-8' : encoding;
    this.chunks = chunksOfBody(source, this.ending.signal);
  }

  async read(): Promise<string | Uint8Array | undefined> {
    while (this.rest.length === 0) {
      const chunk = await this.nextChunk();
      if (chunk === undefined) return undefined;
      this.rest = chunk;
    }
    const { rest } = this;
    this.rest = typeof rest === 'string' ? rest.slice(PIECE) : rest.subarray(PIECE);
    // A view would take the whole of its buffer along.
    return typeof rest === 'string' ? rest.slice(0, PIECE) : new Uint8Array(rest.subarray(0, PIECE));
  }

  /** @param limit in bytes */
  async readAll(limit: number): Promise<string | Uint8Array> {
    const pieces: (string | Uint8Array)[] = [];
    const turns = new Turns();
    for (let piece, length = 0; (piece = await this.read()) !== undefined;) {
      if ((length += piece.length) > limit) throw memoryExceeded(limit);
      pieces.push(piece);
      if (turns.isOver) await turns.next();
    }
    return joinPieces(pieces, this.encoding);
  }

  /** Lets go of a stream that was begun. */
  close(): void {
    this.ending.abort();
  }

  private async nextChunk(): Promise<Uint8Array | undefined> {
    const step = await this.chunks?.next().catch((error: unknown) => {
      throw unreadable(this.uri ?? 'the source', error);
    });
    if (step === undefined || step.done === true) return undefined;
    const chunk = typeof step.value === 'string' ? Buffer.from(step.value) : withoutBuffer(step.value);
    if (isBytes(chunk)) return chunk;
    throw wrongCall(`the chunks of a source must be bytes, but one is ${describeJs(chunk)}`);
  }
}

/** An ArrayBuffer as bytes, and anything else as it is. */
export function withoutBuffer(source: unknown): unknown {
  return isArrayBuffer(source) ? new Uint8Array(source) : source;
}

/** What a Supply has given, as one Source. */
export function joinPieces(
  pieces: readonly (string | Uint8Array)[],
  encoding: string | undefined,
): string | Uint8Array {
  if (typeof pieces[0] === 'string') return pieces.join('');
  const bytes = Buffer.concat(pieces as Uint8Array[]);
  return encoding === undefined ? bytes : new TextDecoder(encoding).decode(bytes);
}
