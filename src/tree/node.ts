import type { TinyTree } from './tiny-tree.js';
import type { Iter } from '../base/iterator.js';
import type { Location, Site } from '../base/location.js';
import { XML_NS } from '../base/namespaces.js';
import type { Annotations, Annotation } from './annotations.js';
import { BaseUri } from './base-uri.js';
import { type Axis, NodeKind } from './kinds.js';
import type { NamespaceMap } from './namespace-map.js';
import type { NodeFilter } from './node-filter.js';
import type { CopyOrigin, StreamNotes } from './origin.js';
import { intern, nameKey, type QName } from './qname.js';
import type { Receiver } from './receiver.js';
import type { TreeWindow } from './window.js';

export const XML_BASE: string = intern(nameKey(XML_NS, 'base'));
export const XML_ID: string = intern(nameKey(XML_NS, 'id'));
export const XML_LANG: string = intern(nameKey(XML_NS, 'lang'));
export const XML_SPACE: string = intern(nameKey(XML_NS, 'space'));

export interface UnparsedEntity {
  readonly systemId: string;
  readonly publicId: string | undefined;
}

/** Up to this many ancestors are visited for a base URI each time. */
const SHALLOW = 32;

let trees = 0;

/** What the nodes of one tree have in common. */
export class Tree {
  /** Orders the nodes of different trees. The windows of one streamed document share theirs. */
  number: number = ++trees;
  /** Set where this is only a part of a streamed document. */
  window: TreeWindow | undefined = undefined;
  streamNotes: StreamNotes | undefined = undefined;
  /** Set where fn:copy-of or fn:snapshot made it. */
  origin: CopyOrigin | undefined = undefined;
  documentUri: string | undefined = undefined;
  /** Whether it has only the nodes of its document that a program can reach. */
  isProjection: boolean = false;
  /** The elements, by lexical name, that a DTD declares to hold only elements. */
  elementContent: ReadonlySet<string> | undefined = undefined;
  unparsedEntities: ReadonlyMap<string, UnparsedEntity> | undefined = undefined;
  /** By index. Only a validated tree has them, and there a node without one is untyped. */
  annotations: Annotations | undefined = undefined;
  /** By index, the base URIs that were slow to find. */
  bases: Map<number, BaseUri> | undefined = undefined;

  /** @param baseUri that of the root, before any xml:base on it. It may be set until a node is asked for its own. */
  constructor(public baseUri: string | undefined) {}
}

/** How copied elements differ from the originals, above all in their in-scope namespaces. */
export interface NamespaceRule {
  /** Those that the new parent hands down. */
  readonly inherited: NamespaceMap;
  /** False for copy-namespaces="no". */
  readonly copyAll: boolean;
  /** Whether the copies keep their type annotations. */
  readonly keepsTypes?: boolean;
  /** Whether those that lose them lose their is-id and is-idrefs properties too. */
  readonly dropsIds?: boolean;
  /** Throws if the copy of a row would lose the namespaces that its typed value needs. */
  readonly checkType?: (tree: TinyTree, row: number) => void;
}

/** A node of the data model. Two objects may stand for one node, so compare them with `isSame`. */
export abstract class XNode implements Site {
  abstract readonly tree: Tree;
  /** Orders the nodes of a tree. A namespace node's is a fraction, between its element and the attributes. */
  abstract readonly index: number;
  abstract readonly kind: NodeKind;
  abstract readonly name: QName | undefined;
  abstract readonly parent: XNode | undefined;
  abstract readonly root: XNode;
  abstract readonly stringValue: string;
  /** The in-scope namespaces of an element; empty for other nodes. */
  abstract readonly namespaces: NamespaceMap;
  abstract readonly hasChildren: boolean;

  /** The nodes of an axis that pass a filter, in the order of the axis. */
  abstract iterate(axis: Axis, filter: NodeFilter): Iter<XNode>;

  /** The value of the attribute whose name has this key. */
  abstract attribute(key: string): string | undefined;

  /** Sends an element, text, comment or processing instruction, or the children of a document. */
  abstract copyTo(receiver: Receiver, rule?: NamespaceRule): void;

  /** Appends what `iterate` would give. Where all the nodes are wanted, this is the faster way. */
  select(axis: Axis, filter: NodeFilter, into: XNode[]): XNode[] {
    const nodes = this.iterate(axis, filter);
    for (let node = nodes.next(); node !== undefined; node = nodes.next()) into.push(node);
    return into;
  }

  /** The first node that `iterate` would give. */
  first(axis: Axis, filter: NodeFilter): XNode | undefined {
    return this.iterate(axis, filter).next();
  }

  matches(filter: NodeFilter): boolean {
    return filter.matches(this.kind, this.name);
  }

  /** With the number of its tree, this identifies a node, in whichever window it is seen. */
  get ordinal(): number {
    return this.tree.window?.ordinalOf(this.index) ?? this.index;
  }

  isSame(other: XNode): boolean {
    if (this.tree === other.tree) return this.index === other.index;
    return this.tree.number === other.tree.number && this.ordinal === other.ordinal;
  }

  /** Negative if this node comes first in document order. */
  compareOrder(other: XNode): number {
    if (this.tree === other.tree) return this.index - other.index;
    return this.tree.number - other.tree.number || this.ordinal - other.ordinal;
  }

  /** Of a streamed node, the part that has its first child element. Looking at that reads nothing. */
  get asFarAsRead(): XNode {
    return this;
  }

  /** Says that its content will not be read, or not any further, so that a stream need not keep it. */
  release(): void {}

  /** The attribute or element of this node's tree whose value is an ID. */
  nodeWithId(_id: string): XNode | undefined {
    return undefined;
  }

  /** The element of this node's tree that an ID identifies. */
  elementWithId(id: string): XNode | undefined {
    const parent = this.nodeWithId(id)?.parent;
    return parent?.kind === NodeKind.Element ? parent : undefined;
  }

  get annotation(): Annotation | undefined {
    return this.tree.annotations?.at(this.index);
  }

  get isId(): boolean {
    return this.kind === NodeKind.Attribute && this.name?.key === XML_ID;
  }

  get isIdrefs(): boolean {
    return false;
  }

  /** The URI of the external entity that an element or processing instruction was parsed from. */
  protected get entityUri(): string | undefined {
    return undefined;
  }

  get baseUri(): string | undefined {
    if (this.kind === NodeKind.Namespace) return undefined;
    return XNode.baseOf(this).uri;
  }

  /** Goes up to the root, the start of an external entity or a node whose base is known, and resolves on the way down. */
  private static baseOf(start: XNode): BaseUri {
    const { tree } = start;
    const path: XNode[] = [];
    let base: BaseUri | undefined;
    for (let node: XNode | undefined = start; node !== undefined;) {
      base = tree.bases?.get(node.index);
      if (base !== undefined) break;
      path.push(node);
      const parent: XNode | undefined = node.parent;
      const entity = node.entityUri;
      if (entity !== undefined && parent?.kind === NodeKind.Element && parent.entityUri !== entity) {
        base = new BaseUri(entity);
        break;
      }
      node = parent;
    }
    base ??= new BaseUri(tree.baseUri);
    for (let i = path.length - 1; i >= 0; i--) {
      const reference = path[i].attribute(XML_BASE);
      if (reference !== undefined) base = base.resolve(reference);
      if (reference !== undefined || path.length > SHALLOW) (tree.bases ??= new Map()).set(path[i].index, base);
    }
    return base;
  }

  /** Where the node stands in the file it was parsed from. */
  locate(): Location | undefined {
    return this.parent?.locate();
  }
}

/** Sorts nodes into document order and drops duplicates, in place. */
export function sortInDocumentOrder(nodes: XNode[]): XNode[] {
  let sorted = true;
  for (let i = 1; sorted && i < nodes.length; i++) sorted = nodes[i - 1].compareOrder(nodes[i]) < 0;
  if (sorted) return nodes;
  nodes.sort((a, b) => a.compareOrder(b));
  let kept = 1;
  for (let i = 1; i < nodes.length; i++) if (!nodes[i].isSame(nodes[kept - 1])) nodes[kept++] = nodes[i];
  nodes.length = kept;
  return nodes;
}
