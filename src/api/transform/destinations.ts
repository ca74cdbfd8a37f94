import { merged } from '../../base/merged.js';
import { Outputter } from '../../expr/core/outputter.js';
import type { Destination, Invocation } from '../../instruct/runtime/invocation.js';
import {
  isTreeMethod,
  type OutputParameters,
  type ResultParameters,
  STRIPS_TYPES,
} from '../../serialize/parameters.js';
import { createSerializer, type SerializerOptions, serializeValue } from '../../serialize/serializer.js';
import { TreeBuilder } from '../../tree/builder.js';
import { StorePool } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import { Escaping } from '../../tree/receiver.js';
import type { Item } from '../../value/item.js';

/** Whether the result is the sequence as it stands, with no document node around it (XSLT 3.0 §2.3.6). */
export function isRaw(parameters: OutputParameters): boolean {
  return !(parameters['build-tree'] ?? isTreeMethod(parameters.method));
}

/** Whether the items must be seen one by one, so that the events of a tree will not do. */
function needsItems(parameters: OutputParameters): boolean {
  const { method, 'item-separator': separator } = parameters;
  return isRaw(parameters) || !isTreeMethod(method) || separator !== undefined;
}

/** Serializes the results of one run, and holds them all to the limit on output. */
export class TextDestinations {
  private readonly options: SerializerOptions;

  constructor(options: SerializerOptions) {
    this.options = merged(options, { tally: { size: 0 } });
  }

  /** @param finish takes the text, or whatever of it did not go to `write` */
  open(parameters: OutputParameters, finish: (text: string) => void, write?: (chunk: string) => void): Destination {
    const options = merged(this.options, { write });
    if (needsItems(parameters)) {
      return { receiver: undefined, close: (items) => finish(serializeItems(items, parameters, options)) };
    }
    const serializer = createSerializer(parameters, options);
    return { receiver: serializer, close: () => finish(serializer.finish()) };
  }
}

export function serializeItems(
  items: readonly Item[],
  parameters: OutputParameters,
  options: SerializerOptions,
): string {
  const wrapsFirst = !isRaw(parameters) && !isTreeMethod(parameters.method);
  return serializeValue(wrapsFirst ? toDocument(items, parameters, undefined) : items, parameters, options);
}

export function treeDestination(
  parameters: OutputParameters,
  baseUri: string | undefined,
  finish: (document: XNode) => void,
): Destination {
  if (needsItems(parameters)) {
    return { receiver: undefined, close: (items) => finish(toDocument(items, parameters, baseUri)) };
  }
  const builder = new TreeBuilder(baseUri, undefined, true);
  return { receiver: builder, close: () => finish(builder.finish()) };
}

/** Sequence normalization (Serialization 3.1 §2). */
export function toDocument(items: readonly Item[], parameters: ResultParameters, baseUri: string | undefined): XNode {
  const separator = parameters['item-separator'];
  const builder = new TreeBuilder(baseUri, undefined, true);
  const out = new Outputter(new StorePool(), builder);
  out.startDocument(baseUri);
  if (!parameters[STRIPS_TYPES]) out.preserveTypes();
  items.forEach((item, i) => {
    if (i > 0 && separator !== undefined) out.text(separator, Escaping.Needed);
    out.append(item);
  });
  out.endDocument();
  return builder.finish();
}

/** Takes the text of one result, piece by piece. `close` is called only if the result is complete. */
export interface TextSink {
  write(chunk: string): void;
  close(): void;
}

/** The principal result has no URI. */
export type SinkOpener = (uri: string | undefined, parameters: OutputParameters) => TextSink;

/** Hands each result of one run to a sink as it is made. */
export function toSinks(open: SinkOpener, options: SerializerOptions): Invocation['open'] {
  const texts = new TextDestinations(options);
  return (uri, parameters) => {
    const sink = open(uri, parameters);
    const finish = (text: string): void => {
      if (text !== '') sink.write(text);
      sink.close();
    };
    return texts.open(parameters, finish, (chunk) => sink.write(chunk));
  };
}
