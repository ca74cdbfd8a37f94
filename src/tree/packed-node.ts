import { TreeBuilder } from './builder.js';
import { NodeKind } from './kinds.js';
import { LeafNode } from './leaf-nodes.js';
import { NamespaceMap } from './namespace-map.js';
import type { XNode } from './node.js';
import { QName } from './qname.js';
import { AttributeList, Escaping, type Receiver } from './receiver.js';

export type PackedName = readonly [prefix: string, uri: string, local: string];

/** A node with what is below it, as plain data. */
export interface PackedNode {
  readonly kind: NodeKind;
  readonly baseUri: string | undefined;
  readonly names: readonly PackedName[];
  readonly namespaces: readonly [string, string][][];
  /** Each event is a kind of node, or END, followed by its parts. A leaf has only its value. */
  readonly events: readonly (number | string)[];
}

const END = -1;

export function packName({ prefix, uri, local }: QName): PackedName {
  return [prefix, uri, local];
}

export function packNode(node: XNode): PackedNode {
  const { kind, name, baseUri } = node;
  if (isLeaf(kind))
    return { kind, baseUri, names: name ? [packName(name)] : [], namespaces: [], events: [node.stringValue] };
  const [names, maps] = [new Map<QName, number>(), new Map<NamespaceMap, number>()];
  const events: (number | string)[] = [];
  const receiver: Receiver = {
    startDocument(): void {},
    endDocument(): void {},
    startElement(name, namespaces, { count, names: keys, values }): void {
      events.push(NodeKind.Element, numberIn(names, name), numberIn(maps, namespaces), count);
      for (let i = 0; i < count; i++) events.push(numberIn(names, keys[i]), values[i]);
    },
    endElement: () => void events.push(END),
    text: (text) => void events.push(NodeKind.Text, text),
    comment: (text) => void events.push(NodeKind.Comment, text),
    processingInstruction: (target, data) =>
      void events.push(NodeKind.ProcessingInstruction, numberIn(names, target), data),
  };
  node.copyTo(receiver);
  const namespaces = Array.from(maps.keys(), (map) => map.entries());
  return { kind, baseUri, names: Array.from(names.keys(), packName), namespaces, events };
}

export function unpackNode(packed: PackedNode): XNode {
  const { kind, baseUri, events } = packed;
  const names = packed.names.map((name) => QName.interned(...name));
  if (isLeaf(kind)) return LeafNode.parentless(kind, names[0], events[0] as string, baseUri);
  const maps = packed.namespaces.map((bindings) => NamespaceMap.of(bindings));
  const builder = new TreeBuilder(baseUri);
  const attributes = new AttributeList();
  let at = 0;
  const number = (): number => events[at++] as number;
  const text = (): string => events[at++] as string;
  if (kind === NodeKind.Document) builder.startDocument();
  while (at < events.length) {
    const event: NodeKind = number();
    if (event === NodeKind.Element) {
      const [name, namespaces, count] = [names[number()], maps[number()], number()];
      attributes.count = 0;
      while (attributes.count < count) attributes.add(names[number()], text(), Escaping.Needed);
      builder.startElement(name, namespaces, attributes);
    } else if (event === NodeKind.Text) builder.text(text(), Escaping.Needed);
    else if (event === NodeKind.Comment) builder.comment(text());
    else if (event === NodeKind.ProcessingInstruction) builder.processingInstruction(names[number()], text());
    else builder.endElement();
  }
  return builder.finish();
}

function isLeaf(kind: NodeKind): boolean {
  return kind !== NodeKind.Document && kind !== NodeKind.Element;
}

function numberIn<T>(numbers: Map<T, number>, key: T): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) as number;
}
