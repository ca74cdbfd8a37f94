import { XPathError } from '../base/error.js';
import { NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { Escaping, type Receiver } from '../tree/receiver.js';
import { XArray } from '../value/array.js';
import { describeItem } from '../value/describe.js';
import { isAtomic, type Item } from '../value/item.js';
import { iterate, type Value } from '../value/sequence.js';
import { AdaptiveWriter } from './adaptive.js';
import { JsonWriter } from './json.js';
import type { OutputParameters } from './parameters.js';
import { type SerializerOptions, Settings } from './settings.js';
import { Serializer } from './tree-serializer.js';

export type { Serializer, SerializerOptions };

/** A receiver for the xml, xhtml, html and text methods. */
export function createSerializer(parameters: OutputParameters, options: SerializerOptions = {}): Serializer {
  return new Serializer(new Settings(parameters, options));
}

/** Serializes a sequence by any method, and gives what was not handed to `write`. */
export function serializeValue(value: Value, parameters: OutputParameters, options: SerializerOptions = {}): string {
  const settings = new Settings(parameters, options);
  if (parameters.method === 'json') return new JsonWriter(settings).serialize(value);
  if (parameters.method === 'adaptive') return new AdaptiveWriter(settings).serialize(value);
  const serializer = new Serializer(settings);
  normalizeSequence(value, parameters['item-separator'], serializer);
  return serializer.finish();
}

/** Sends the children of the document that sequence normalization makes (Serialization 3.1 §2). */
export function normalizeSequence(value: Value, separator: string | undefined, receiver: Receiver): void {
  const writeText = (text: string): void => void (text !== '' && receiver.text(text, Escaping.Needed));
  let previous: Item | undefined;
  const pending = [iterate(value)];
  while (pending.length > 0) {
    const item = pending[pending.length - 1].next();
    if (item === undefined) pending.pop();
    else if (item instanceof XArray) for (const member of item.members().toReversed()) pending.push(iterate(member));
    else {
      if (previous !== undefined) writeText(separator ?? (isAtomic(previous) && isAtomic(item) ? ' ' : ''));
      previous = item;
      if (isAtomic(item)) writeText(item.toString());
      else if (isContent(item)) item.copyTo(receiver);
      else {
        throw new XPathError('SENR0001', `${describeItem(item)} cannot be serialized as part of a document`, {
          hint: item instanceof XNode ? 'take its string value' : 'use the output method json or adaptive',
        });
      }
    }
  }
}

/** Whether an item is a node that the xml method can serialize. */
function isContent(item: Item): item is XNode {
  return item instanceof XNode && item.kind !== NodeKind.Attribute && item.kind !== NodeKind.Namespace;
}
