import type { Deadline } from '../base/deadline.js';
import { XPathError } from '../base/error.js';
import { describeJs, wrongCall } from '../base/failures.js';
import { Turns } from '../base/turns.js';
import { isArrayBuffer, isBytes } from '../base/realms.js';
import { SavedSource } from './findings.js';
import type { Content } from './finder.js';
import type { Journal } from './journal.js';
import type { Body } from './options.js';
import { unreadable } from './reader.js';

/** These go by shape, since each realm and each implementation of `fetch` has its own classes. */
export function isBody(value: unknown): value is Body {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.asyncIterator in value || 'getReader' in value || 'arrayBuffer' in value;
}

function isResponse(body: Body): body is Response {
  return 'headers' in body && 'arrayBuffer' in body;
}

/** The URL and the encoding that come with a body. */
export function labelsOf(body: Body): { uri: string | undefined; encoding: string | undefined } {
  const type = isResponse(body) ? body.headers.get('content-type') : 'arrayBuffer' in body ? body.type : undefined;
  return {
    uri: (isResponse(body) && body.url) || undefined,
    encoding: /;\s*charset="?([^\s";]+)/i.exec(type ?? '')?.[1],
  };
}

/** The chunks of a body, unchecked. The signal cancels it, even while a chunk is awaited. */
export async function* chunksOfBody(body: Body, signal: AbortSignal | undefined): AsyncGenerator<unknown> {
  if (isResponse(body)) {
    if (body.bodyUsed) throw new Error('the body of the Response has been read already');
    if (body.ok === false) {
      body.body?.cancel?.().catch(() => {});
      throw new Error(`the server answered with status ${body.status}`);
    }
  }
  const stream = isResponse(body) ? body.body : 'arrayBuffer' in body ? body.stream?.() : body;
  if (stream === null || stream === undefined) return yield await (body as Blob).arrayBuffer();
  const { next, cancel } = pull(stream);
  const stop = (): void => void cancel().catch(() => {});
  signal?.addEventListener('abort', stop);
  let isDone = false;
  try {
    for (let step; !(isDone = (step = await next()).done === true); signal?.throwIfAborted()) yield step.value;
  } finally {
    signal?.removeEventListener('abort', stop);
    if (!isDone && !signal?.aborted) stop();
  }
}

interface Pull {
  readonly next: () => Promise<{ done?: boolean; value?: unknown }>;
  readonly cancel: () => Promise<unknown>;
}

function pull(stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>): Pull {
  if ('getReader' in stream) {
    const reader = stream.getReader();
    return { next: () => reader.read(), cancel: () => reader.cancel() };
  }
  const iterator = stream[Symbol.asyncIterator]();
  const cancel = async (): Promise<unknown> => {
    const returned = iterator.return?.();
    // The iterator of a Node stream returns only after the chunk that it is waiting for.
    // A server's request is spared, as its connection must yet carry the answer.
    const { method } = stream as { method?: string };
    if (!method) (stream as { destroy?(): void }).destroy?.();
    return returned;
  };
  return { next: () => iterator.next(), cancel };
}

/**
 * The content of a body, which is read once in a call. Undefined if the source is not a body.
 * @param uri the one that it was asked for by, or the base URI that the caller gave
 * @param isServed whether it came from `resolve`, so that its own URL is where it was found
 */
export function readBody(
  source: unknown,
  uri: string | undefined,
  isServed: boolean,
  journal: Journal,
  deadline: Deadline,
): Content | undefined {
  if (source instanceof SavedSource) return source.content;
  if (!isBody(source)) return undefined;
  const { uri: own, encoding } = labelsOf(source);
  const content = journal.remember(source, () => {
    if (!journal.mayWait) {
      throw wrongCall(
        `a source is ${describeJs(source)}, but this call cannot wait for it`,
        'use compileAsync or transformAsync, or read its bytes first',
      );
    }
    return gather(chunksOfBody(source, journal.signal), deadline).catch((error: unknown) => {
      throw error instanceof XPathError ? error : unreadable(own ?? uri ?? 'the source', error);
    });
  });
  return { uri: isServed ? (own ?? uri) : (uri ?? own), content, encoding, wasRead: false };
}

/** A stream that has been given an encoding has strings for chunks. */
async function gather(chunks: AsyncIterable<unknown>, deadline: Deadline): Promise<string | Uint8Array> {
  const turns = new Turns();
  const texts: string[] = [];
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const bytes = isArrayBuffer(chunk) ? new Uint8Array(chunk) : chunk;
    // A producer may use its buffer again.
    if (isBytes(bytes) && texts.length === 0) parts.push(new Uint8Array(bytes));
    else if (typeof chunk === 'string' && parts.length === 0) texts.push(chunk);
    else throw wrongCall(`the chunks of a source must all be bytes, or all be text, but one is ${describeJs(chunk)}`);
    deadline.tick();
    if (turns.isOver) await turns.next();
  }
  if (texts.length > 0) return texts.join('');
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
