import type { Bytes, Result } from '../../api/interfaces.js';
import { toDocument } from '../../api/transform/destinations.js';
import { INSPECT, shown } from '../../api/values/printing.js';
import { Sequence } from '../../api/values/sequence.js';
import { guarded, wrongCall } from '../../base/failures.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { encodeOutput } from '../../serialize/encode.js';
import { toItems } from '../../value/sequence.js';
import { TextDocument } from '../../tree/leaf-nodes.js';
import type { XNode } from '../../tree/node.js';
import { parseFragment } from '../../xml/parse.js';
import { parseHtml } from '../html.js';
import { unpackValue } from './packed-value.js';
import type { PackedResult } from './protocol.js';
import type { Wire } from './wire.js';

const PROLOG = /^(<\?xml\s[^>]*>\n?)?(<!DOCTYPE [^>]*>\n?)?/;

export function resultOf(all: readonly PackedResult[], wire: Wire): Result {
  const empty: PackedResult = { uri: undefined, parameters: {}, text: new Uint8Array(0) };
  const principal = new PoolResult(all.findLast(({ uri }) => uri === undefined) ?? empty, wire);
  for (const packed of all)
    if (packed.uri !== undefined) principal.documents.set(packed.uri, new PoolResult(packed, wire));
  return principal;
}

/** What a worker has made. Each form is unpacked only when it is asked for, as that takes the caller's time. */
class PoolResult implements Result {
  readonly updated: ReadonlyMap<XNode, XNode> = new Map();

  readonly documents = new Map<string, PoolResult>();
  readonly #packed: PackedResult;
  readonly #failure: unknown;
  #node: XNode | undefined = undefined;
  #sequence: Sequence | undefined = undefined;

  constructor(packed: PackedResult, wire: Wire) {
    this.#packed = packed;
    this.#failure = 'error' in packed.text ? wire.unpack(packed.text.error) : undefined;
  }

  toString(): string {
    const { buffer, byteOffset, length } = this.#utf8;
    return guarded(() => Buffer.from(buffer, byteOffset, length).toString());
  }

  toJSON(): unknown {
    return this.#failure === undefined ? this.toString() : this.toSequence().toJSON();
  }

  [INSPECT](): string {
    return `Result ${shown(() => String(this.#failure === undefined ? this : this.toSequence()))}`;
  }

  toBytes(): Bytes {
    const { parameters } = this.#packed;
    const isPlain = /^utf-8$/i.test(parameters.encoding ?? 'utf-8') && parameters['byte-order-mark'] !== true;
    return isPlain ? this.#utf8.slice() : (encodeOutput(this.toString(), parameters) as Bytes);
  }

  toNode(): XNode {
    const { items, parameters, uri } = this.#packed;
    return (this.#node ??= guarded(() =>
      items === undefined ? this.#readBack() : toDocument(toItems(this.toSequence().value), parameters, uri),
    ));
  }

  toSequence(): Sequence {
    const { items } = this.#packed;
    return (this.#sequence ??= new Sequence(items === undefined ? this.toNode() : unpackValue(items)));
  }

  get #utf8(): Uint8Array {
    const { text } = this.#packed;
    if ('error' in text) throw this.#failure;
    return text;
  }

  #readBack(): XNode {
    const { parameters, uri } = this.#packed;
    const text = this.toString();
    const { method = /^\s*<(!DOCTYPE html|html(?![^>]* xmlns=)[\s>])/i.test(text) ? 'html' : 'xml' } = parameters;
    if (method === 'text') return new TextDocument(text, uri);
    const options = { baseUri: uri, limits: DEFAULT_LIMITS };
    if (method === 'html') return parseHtml(text, options);
    // A result may have any number of elements at the top, and a fragment has no prolog.
    if (method === 'xml' || method === 'xhtml') return parseFragment(text.replace(PROLOG, ''), options);
    throw wrongCall(`the pool gave this result as ${method} text`, "give pool.transform the option prefer: 'sequence'");
  }
}
