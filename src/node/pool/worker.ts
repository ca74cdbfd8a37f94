import { createLibrary } from '../../api/library.js';
import type { CompileOptions, Message, Source, TransformOptions } from '../../api/options.js';
import type { StoredResult } from '../../api/transform/result.js';
import type { TextSink } from '../../api/transform/destinations.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import type { TransformRequest } from '../../api/transform/transformation.js';
import { useHostWatch } from '../../base/watch.js';
import { guarded, wrongCall } from '../../base/failures.js';
import { FedSource } from '../../resources/platform.js';
import { createEncoder } from '../../serialize/encode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { NODE_PLATFORM } from '../platform.js';
import { Feed } from './feed.js';
import { MemoryWatch } from './memory.js';
import { packNode } from '../../tree/packed-node.js';
import { packValue } from './packed-value.js';
import type { Answer, Job, Outcome, PackedResult, Question } from './protocol.js';
import { joinPieces } from './sources.js';
import { type Ask, serve } from './thread.js';
import { Wire } from './wire.js';

// The entry point of a pool's worker, which is built as a file of its own.

class PoolWorker {
  private stylesheet: CompiledStylesheet | undefined = undefined;
  private wire: Wire = this.newWire();
  private memory: MemoryWatch = new MemoryWatch(Infinity);

  constructor(private readonly ask: <T>(question: Question) => T) {}

  perform(job: Job, moved: ArrayBuffer[]): Outcome {
    const memory = (this.memory = new MemoryWatch(job.memory));
    useHostWatch(job.memory === Infinity ? undefined : () => memory.look());
    try {
      const results = guarded(() => this.transform((this.stylesheet ??= this.compile(job)), job));
      for (const { text } of results) if (text instanceof Uint8Array) moved.push(text.buffer as ArrayBuffer);
      return { results };
    } catch (error) {
      return { error: this.wire.pack(error), isSpent: memory.isExceeded };
    } finally {
      this.wire = this.newWire();
    }
  }

  private newWire(): Wire {
    return new Wire([], (id, args) => {
      const answer = this.ask<Answer>({ kind: 'call', id, args: this.wire.pack(args) });
      if ('error' in answer) throw this.wire.unpack(answer.error);
      return this.wire.unpack(answer.value);
    });
  }

  private compile(job: Job): CompiledStylesheet {
    this.ask({ kind: 'compile' });
    const [source, options] = this.wire.unpack(job.compilation) as [Source, CompileOptions];
    const stylesheet = createLibrary(NODE_PLATFORM).compile(source, options) as CompiledStylesheet;
    this.ask({ kind: 'compiled' });
    return stylesheet;
  }

  private transform(stylesheet: CompiledStylesheet, job: Job): PackedResult[] {
    const given = this.wire.unpack(job.options) as Omit<TransformOptions, 'onMessage'> & {
      onMessage(message: object): void;
    };
    const request: TransformRequest = {
      ...given,
      source: job.feed === undefined ? given.source : this.fed(job.feed),
      // A message is not lent, as that would keep every one of them until the job ends.
      onMessage: (message: Message) => {
        const { content, terminate, code, location } = message;
        given.onMessage({ content: packNode(content), terminate, code, location, text: String(message) });
      },
    };
    const form = given.prefer ?? (given.initialFunction === undefined ? 'text' : 'sequence');
    if (form === 'text' || job.streams || given.write !== undefined) return this.toText(stylesheet, request, job);
    const principal = stylesheet.transform({ ...request, prefer: form } as TransformOptions) as StoredResult;
    this.memory.check();
    return [[undefined, principal] as const, ...principal.documents].map(([uri, result]) => ({
      uri,
      parameters: result.parameters,
      text: this.textOf(result),
      items: packValue(form === 'node' ? result.toNode() : result.toSequence().value),
    }));
  }

  private fed({ isWhole, encoding }: NonNullable<Job['feed']>): Source | FedSource {
    const read = <T>(): T | undefined => (this.memory.look(), this.ask({ kind: 'read' }));
    if (!isWhole) return new FedSource(new Feed(read, encoding));
    const pieces: (string | Uint8Array)[] = [];
    for (let piece; (piece = read<string | Uint8Array>()) !== undefined;) pieces.push(piece);
    return joinPieces(pieces, encoding);
  }

  private toText(stylesheet: CompiledStylesheet, request: TransformRequest, { streams }: Job): PackedResult[] {
    const results: PackedResult[] = [];
    const { write, ...rest } = request;
    const open = (uri: string | undefined, parameters: OutputParameters): TextSink => {
      if (streams && uri !== undefined) {
        throw wrongCall(`a stream has no place for the result document ${uri}`, 'use pool.transform');
      }
      const encode = createEncoder(streams ? parameters : {});
      const pieces: Uint8Array[] = [];
      return {
        write: (chunk) => {
          if (streams) this.ask({ kind: 'write', bytes: encode(chunk) });
          else if (uri === undefined && write !== undefined) write(chunk);
          else pieces.push(encode(chunk));
        },
        close: () => {
          this.memory.check();
          results.push({ uri, parameters, text: join(pieces) });
        },
      };
    };
    stylesheet.stream(rest, open);
    return results;
  }

  private textOf(result: StoredResult): PackedResult['text'] {
    try {
      return new TextEncoder().encode(result.toString());
    } catch (error) {
      return { error: this.wire.pack(error) };
    }
  }
}

/** In a buffer of their own, which can be handed over. */
function join(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

// Node 20 calls `queryObjects` experimental, which is nothing that the caller could act on.
process.removeAllListeners('warning');
serve((_: undefined, ask: Ask) => {
  const worker = new PoolWorker(ask);
  return (job: Job, moved) => worker.perform(job, moved);
});
