import { KNOWN_OPTIONS } from '../../api/calls/known-options.js';
import type { CompileOptions, Message, TransformOptions } from '../../api/options.js';
import type { XNode } from '../../tree/node.js';
import { type PackedNode, unpackNode } from '../../tree/packed-node.js';
import { isBody } from '../../resources/bodies.js';
import { Supply, withoutBuffer } from './sources.js';

type Callbacks = Pick<CompileOptions & TransformOptions, 'resolve' | 'collection' | 'onWarning' | 'onTrace' | 'write'>;

/** The known options, with callbacks whose answers can pass to a worker. What a listener gives is only waited for. */
export function withAnswers(options: Callbacks): object {
  const { resolve, collection, onWarning, onTrace, write } = options;
  const answering = {
    resolve: resolve && (async (url: URL) => served(await resolve(url))),
    collection:
      collection &&
      (async (url: URL | undefined) => {
        const members = await Promise.resolve(collection(url));
        return members === undefined || 'toJS' in members ? members : [...members];
      }),
    onWarning: onWarning && listening(onWarning),
    onTrace: onTrace && listening(onTrace),
    signal: undefined,
    write: write && listening(write),
  };
  const all = Object.entries({ ...options, ...answering });
  return Object.fromEntries(all.filter(([name, value]) => value !== undefined && KNOWN_OPTIONS.transform.has(name)));
}

/** A body is left for the job to read, within its limits. */
function served(source: unknown): unknown {
  return isBody(source) ? new Supply(source) : withoutBuffer(source);
}

type SentMessage = Omit<Message, 'content'> & { readonly content: PackedNode; readonly text: string };

export function hearingMessages(
  onMessage: (message: Message) => unknown = (message) => console.error(String(message)),
): (sent: SentMessage) => Promise<void> {
  return listening(({ content, text, terminate, code, location }: SentMessage) => {
    let node: XNode | undefined;
    return onMessage({
      get content(): XNode {
        return (node ??= unpackNode(content));
      },
      terminate,
      code,
      location,
      toString: () => text,
    });
  });
}

function listening<T>(listener: (event: T) => unknown): (event: T) => Promise<void> {
  return async (event) => void (await listener(event));
}
