import { XPathError } from '../../base/error.js';
import { describeJs, messageOf, wrongCall } from '../../base/failures.js';
import { isBytes, isArrayBuffer } from '../../base/realms.js';

/** The most that the caller's thread copies in one go. */
const PIECE = 1 << 20;

/** A source that is handed to a worker piece by piece, as the worker asks for it. */
export class Supply {
  /** Whether it is all in memory already. */
  readonly isWhole: boolean;
  readonly encoding: string | undefined = undefined;
  readonly uri: string | undefined = undefined;
  private pieces: AsyncIterator<unknown> | undefined = undefined;
  private rest: string | Uint8Array = '';

  /** Undefined for a source that is better sent along with the job. */
  static of(source: unknown): Supply | undefined {
    if (typeof source === 'string' || isBytes(source)) {
      return source.length > PIECE ? new Supply(source) : undefined;
    }
    const isStream = typeof source === 'object' && source !== null && Symbol.asyncIterator in source;
    return isStream || source instanceof Blob || isResponse(source) ? new Supply(source) : undefined;
  }

  private constructor(private readonly source: string | object) {
    this.isWhole = typeof source === 'string' || isBytes(source);
    if (typeof source === 'string' || isBytes(source)) this.rest = source;
    else if (isResponse(source)) {
      if (!source.ok) throw unreadable(`the response has the status ${source.status}`);
      this.encoding = /charset="?([\w.:-]+)/i.exec(source.headers.get('content-type') ?? '')?.[1];
      this.uri = source.url || undefined;
    } else {
      const stream = source as Partial<NodeJS.ReadStream>;
      // A stream that fails while its job is queued would end the process. The reading meets the failure again.
      stream.on?.('error', () => {});
      if (stream.readableEncoding) this.encoding = 'utf-8';
    }
  }

  async read(): Promise<string | Uint8Array | undefined> {
    while (this.rest.length === 0) {
      const chunk = this.isWhole ? undefined : await this.nextChunk();
      if (chunk === undefined) return undefined;
      this.rest = chunk;
    }
    const { rest } = this;
    this.rest = typeof rest === 'string' ? rest.slice(PIECE) : rest.subarray(PIECE);
    // A view would take the whole of its buffer along.
    return typeof rest === 'string' ? rest.slice(0, PIECE) : new Uint8Array(rest.subarray(0, PIECE));
  }

  /** Lets go of a stream that was begun. */
  close(): void {
    Promise.resolve(this.pieces?.return?.()).catch(() => {});
  }

  private async nextChunk(): Promise<Uint8Array | undefined> {
    const { source } = this;
    let step: IteratorResult<unknown>;
    try {
      const stream = source instanceof Blob ? source.stream() : isResponse(source) ? source.body : source;
      if (stream === null) return undefined;
      step = await (this.pieces ??= (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]()).next();
    } catch (error) {
      throw unreadable(messageOf(error), error);
    }
    const { done, value } = step as IteratorResult<unknown, unknown>;
    if (done === true) return undefined;
    if (typeof value === 'string') return Buffer.from(value);
    if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    throw wrongCall(`a stream must give bytes, but gave ${describeJs(value)}`);
  }
}

/** An ArrayBuffer as bytes, and anything else as it is. */
export function withoutBuffer(source: unknown): unknown {
  return isArrayBuffer(source) ? new Uint8Array(source) : source;
}

/** A source with any stream read to its end. */
export async function readWhole(given: unknown): Promise<unknown> {
  const source = withoutBuffer(given);
  const supply = Supply.of(source);
  if (supply === undefined || supply.isWhole) return source;
  const pieces: Uint8Array[] = [];
  for (let piece; (piece = await supply.read()) !== undefined;) pieces.push(piece as Uint8Array);
  const bytes = Buffer.concat(pieces);
  return supply.encoding === undefined ? bytes : new TextDecoder(supply.encoding).decode(bytes);
}

/** Not `instanceof`, since the first use of the class loads all of `fetch`. */
function isResponse(value: unknown): value is Response {
  return Object.prototype.toString.call(value) === '[object Response]';
}

function unreadable(reason: string, cause?: unknown): XPathError {
  return new XPathError('FODC0002', `cannot read the source: ${reason}`, { cause });
}
