import { ArrayIter, type Iter } from '../base/iterator.js';
import { Axis, NodeKind } from './kinds.js';
import { NamespaceMap } from './namespace-map.js';
import type { NodeFilter } from './node-filter.js';
import { Tree, XNode } from './node.js';
import type { QName } from './qname.js';
import { Escaping, type Receiver } from './receiver.js';

/** A node outside a tiny tree: a parentless leaf, a namespace node, or the text of a TextDocument. */
export class LeafNode extends XNode {
  constructor(
    readonly tree: Tree,
    readonly index: number,
    readonly kind: NodeKind,
    readonly name: QName | undefined,
    readonly stringValue: string,
    readonly parent: XNode | undefined,
    /** Set on a text node written with disable-output-escaping. */
    readonly escaping: Escaping = Escaping.Needed,
  ) {
    super();
  }

  static parentless(kind: NodeKind, name: QName | undefined, value: string, baseUri?: string): LeafNode {
    return new LeafNode(new Tree(baseUri), 0, kind, name, value, undefined);
  }

  get root(): XNode {
    return this.parent?.root ?? this;
  }

  get namespaces(): NamespaceMap {
    return NamespaceMap.EMPTY;
  }

  get hasChildren(): boolean {
    return false;
  }

  attribute(): undefined {
    return undefined;
  }

  override nodeWithId(id: string): XNode | undefined {
    return this.parent?.nodeWithId(id);
  }

  iterate(axis: Axis, filter: NodeFilter): Iter<XNode> {
    const nodes: XNode[] = [];
    const hasSelf = axis === Axis.Self || axis === Axis.AncestorOrSelf || axis === Axis.DescendantOrSelf;
    if (hasSelf && this.matches(filter)) nodes.push(this);
    const parent = this.parent;
    if (parent === undefined) return new ArrayIter(nodes);
    if (axis === Axis.Parent) parent.select(Axis.Self, filter, nodes);
    else if (axis === Axis.Ancestor || axis === Axis.AncestorOrSelf) parent.select(Axis.AncestorOrSelf, filter, nodes);
    else if (axis === Axis.Preceding) parent.select(axis, filter, nodes);
    else if (axis === Axis.Following && this.kind === NodeKind.Namespace) {
      parent.select(axis, filter, parent.select(Axis.Descendant, filter, nodes));
    }
    return new ArrayIter(nodes);
  }

  copyTo(receiver: Receiver): void {
    if (this.kind === NodeKind.Comment) receiver.comment(this.stringValue);
    else if (this.kind === NodeKind.ProcessingInstruction) {
      receiver.processingInstruction(this.name as QName, this.stringValue);
    } else if (this.stringValue !== '') receiver.text(this.stringValue, this.escaping);
  }
}

/** A temporary tree that holds only text, as most do in XSLT 1.0. */
export class TextDocument extends XNode {
  private ownTree: Tree | undefined = undefined;

  constructor(
    readonly stringValue: string,
    private readonly base: string | undefined,
  ) {
    super();
  }

  get tree(): Tree {
    return (this.ownTree ??= new Tree(this.base));
  }

  get index(): number {
    return 0;
  }

  get kind(): NodeKind {
    return NodeKind.Document;
  }

  get name(): undefined {
    return undefined;
  }

  get parent(): undefined {
    return undefined;
  }

  get root(): XNode {
    return this;
  }

  get namespaces(): NamespaceMap {
    return NamespaceMap.EMPTY;
  }

  get hasChildren(): boolean {
    return this.stringValue !== '';
  }

  attribute(): undefined {
    return undefined;
  }

  iterate(axis: Axis, filter: NodeFilter): Iter<XNode> {
    const nodes: XNode[] = [];
    const hasSelf = axis === Axis.Self || axis === Axis.AncestorOrSelf || axis === Axis.DescendantOrSelf;
    if (hasSelf && this.matches(filter)) nodes.push(this);
    const descends = axis === Axis.Child || axis === Axis.Descendant || axis === Axis.DescendantOrSelf;
    if (descends && this.hasChildren && filter.matches(NodeKind.Text, undefined)) {
      nodes.push(new LeafNode(this.tree, 1, NodeKind.Text, undefined, this.stringValue, this));
    }
    return new ArrayIter(nodes);
  }

  copyTo(receiver: Receiver): void {
    if (this.hasChildren) receiver.text(this.stringValue, Escaping.Needed);
  }
}
