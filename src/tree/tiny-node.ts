import { ArrayIter, type Iter } from '../base/iterator.js';
import type { Location, SourceText } from '../base/location.js';
import { XML_NS } from '../base/namespaces.js';
import { axisRange, WIDE } from './axis-range.js';
import { Axis, isReverseAxis, NodeKind } from './kinds.js';
import { LeafNode } from './leaf-nodes.js';
import { NamespaceMap } from './namespace-map.js';
import type { NodeFilter } from './node-filter.js';
import { type NamespaceRule, XNode } from './node.js';
import { QName } from './qname.js';
import type { Receiver } from './receiver.js';
import { firstRow, nextRow } from './tiny-axes.js';
import { copyRows } from './tiny-copy.js';
import { AttributeType, type TinyTree } from './tiny-tree.js';

/** A row of a tiny tree. These objects are made on demand, and hold nothing else. */
export class TinyNode extends XNode {
  constructor(
    readonly tree: TinyTree,
    readonly index: number,
  ) {
    super();
  }

  get kind(): NodeKind {
    return this.tree.kinds[this.index];
  }

  get name(): QName | undefined {
    return this.tree.qnames[this.tree.names[this.index]];
  }

  get parent(): TinyNode | undefined {
    return this.at(this.tree.parents[this.index]);
  }

  get root(): TinyNode {
    return new TinyNode(this.tree, this.tree.root);
  }

  get stringValue(): string {
    return this.tree.stringValue(this.index);
  }

  get namespaces(): NamespaceMap {
    const tree = this.tree;
    return this.kind === NodeKind.Element ? tree.store.namespaceMaps[tree.stops[this.index]] : NamespaceMap.EMPTY;
  }

  get hasChildren(): boolean {
    return this.tree.afterAttributes(this.index) < this.tree.ends[this.index];
  }

  override get isId(): boolean {
    return this.tree.idKind(this.index) === AttributeType.Id;
  }

  override get isIdrefs(): boolean {
    return this.tree.idKind(this.index) === AttributeType.Idrefs;
  }

  /** The text of the file that this node's row points into. */
  get source(): SourceText | undefined {
    return this.tree.store.sources.get(this.tree.pieces[this.index]);
  }

  override get baseUri(): string | undefined {
    return this.tree.hasOneBase ? this.tree.baseUri : super.baseUri;
  }

  protected override get entityUri(): string | undefined {
    const kind = this.kind;
    return kind === NodeKind.Element || kind === NodeKind.ProcessingInstruction ? this.source?.uri : undefined;
  }

  attribute(key: string): string | undefined {
    const row = this.tree.attributeRow(this.index, key);
    return row < 0 ? undefined : this.tree.text(row);
  }

  override matches(filter: NodeFilter): boolean {
    return this.tree.passes(this.index, filter);
  }

  iterate(axis: Axis, filter: NodeFilter): Iter<XNode> {
    if (axis === Axis.Namespace) return new ArrayIter(this.namespaceNodes().filter((node) => node.matches(filter)));
    return new TinyAxisIter(this.tree, this.index, axis, filter);
  }

  override first(axis: Axis, filter: NodeFilter): XNode | undefined {
    if (axis === Axis.Namespace) return super.first(axis, filter);
    return this.at(firstRow(this.tree, this.index, axis, filter));
  }

  override select(axis: Axis, filter: NodeFilter, into: XNode[]): XNode[] {
    const { tree, index } = this;
    const ends = tree.ends;
    const end = ends[index];
    const range = end - index > WIDE && !isReverseAxis(axis) ? axisRange(tree, index, axis, filter) : undefined;
    if (range !== undefined) {
      for (let i = range.from; i < range.to; i++) into.push(new TinyNode(tree, range.rows[i]));
    } else if (axis === Axis.Child) {
      for (let row = tree.afterAttributes(index); row < end; row = ends[row]) {
        if (tree.passes(row, filter)) into.push(new TinyNode(tree, row));
      }
    } else if (axis === Axis.Namespace) super.select(axis, filter, into);
    else {
      for (let row = firstRow(tree, index, axis, filter); row >= 0; row = nextRow(tree, index, axis, filter, row)) {
        into.push(new TinyNode(tree, row));
      }
    }
    return into;
  }

  override nodeWithId(id: string): XNode | undefined {
    return this.at(this.tree.rowWithId(id) ?? -1);
  }

  copyTo(receiver: Receiver, rule?: NamespaceRule): void {
    copyRows(this.tree, this.index, receiver, rule);
  }

  override locate(): Location | undefined {
    const start = this.tree.starts[this.index];
    const length = this.kind === NodeKind.Element ? (this.name as QName).lexical.length + 1 : 1;
    return this.source?.locateSpan(start, start + length) ?? super.locate();
  }

  private at(row: number): TinyNode | undefined {
    return row < 0 ? undefined : new TinyNode(this.tree, row);
  }

  private namespaceNodes(): XNode[] {
    if (this.kind !== NodeKind.Element) return [];
    const bindings = [['xml', XML_NS], ...this.namespaces.entries()];
    return bindings.map(([prefix, uri], i) => {
      const name = prefix === '' ? undefined : new QName('', '', prefix);
      return new LeafNode(this.tree, this.index + (i + 1) / (bindings.length + 1), NodeKind.Namespace, name, uri, this);
    });
  }
}

class TinyAxisIter implements Iter<XNode> {
  private row: number = -1;

  constructor(
    private readonly tree: TinyTree,
    private readonly origin: number,
    private readonly axis: Axis,
    private readonly filter: NodeFilter,
  ) {}

  next(): XNode | undefined {
    const { tree, origin, axis, filter } = this;
    const row = this.row < 0 ? firstRow(tree, origin, axis, filter) : nextRow(tree, origin, axis, filter, this.row);
    if (row < 0) return undefined;
    this.row = row;
    return new TinyNode(tree, row);
  }
}
