import { cached } from '../../base/cached.js';
import { isAllSpace } from '../../base/characters.js';
import type { SourceText } from '../../base/location.js';
import { XML_NS } from '../../base/namespaces.js';
import { NodeKind } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeStore } from '../../tree/node-store.js';
import { type UnparsedEntity, XML_BASE } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { rowText } from '../../tree/row-text.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { type AttributeType, TinyTree } from '../../tree/tiny-tree.js';

/** What becomes of an element that is met in copying. True if it has been replaced, and so is not copied. */
export type Replacer = (element: TinyNode, parent: number) => boolean;

/** A document being put together from the rows of others. It shares their text, and keeps their locations. */
export class Assembly {
  readonly store: NodeStore;
  private readonly attributeTypes = new Map<number, AttributeType>();
  private readonly unparsedEntities = new Map<string, UnparsedEntity>();
  private readonly adopted = new Set<TinyTree>();
  private readonly pieces = new Map<SourceText, number>();
  private readonly scopes = new Map<NamespaceMap, number>();

  constructor(
    private readonly main: TinyTree,
    private readonly replace: Replacer,
  ) {
    this.store = new NodeStore(main.ends[main.root] * 2);
    this.store.add(NodeKind.Document, 0, -1, 0, 0, 0);
    this.adoptEntities(main);
  }

  /** Copies the children of a document or an element. */
  copyChildren({ tree, index }: TinyNode, parent: number): void {
    this.copyRows(tree, tree.afterAttributes(index), tree.ends[index], parent, undefined);
  }

  /** Copies a node of another document. An element is given `base`, if there is one, as its xml:base. */
  copy(node: TinyNode, parent: number, base: string | undefined): void {
    const { tree, index } = node;
    this.adoptEntities(tree);
    if (base === undefined) return this.copyRows(tree, index, tree.ends[index], parent, undefined);
    // An element that knows its file takes its base URI from there, which would hide any xml:base that is above it.
    const hidden = node.baseUri === node.source?.uri ? undefined : node.source;
    const row = this.copyRow(tree, index, parent, node.source);
    const children = tree.afterAttributes(index);
    for (let i = index + 1; i < children; i++) {
      if (tree.keys[tree.names[i]] !== XML_BASE) this.copyRow(tree, i, row, undefined);
    }
    this.store.addString(NodeKind.Attribute, this.store.nameTable.code(new QName('xml', XML_NS, 'base')), row, base);
    this.copyRows(tree, children, tree.ends[index], row, hidden);
  }

  addText(text: string, parent: number): void {
    const store = this.store;
    if (this.endsInText(parent)) {
      const last = --store.size;
      text = rowText(store.strings[store.pieces[last]], store.starts[last], store.stops[last]) + text;
    }
    if (parent === 0 ? !isAllSpace(text) : text !== '') store.addString(NodeKind.Text, 0, parent, text);
  }

  finish(): TinyNode {
    const { ends, parents, size } = this.store;
    for (let row = size - 1; row > 0; row--) ends[parents[row]] = Math.max(ends[parents[row]], ends[row]);
    const tree = new TinyTree(this.store, 0, this.main.baseUri);
    tree.documentUri = this.main.documentUri;
    tree.attributeTypes = this.attributeTypes;
    tree.unparsedEntities = this.unparsedEntities;
    return new TinyNode(tree, 0);
  }

  private copyRows(tree: TinyTree, start: number, end: number, outer: number, hidden: SourceText | undefined): void {
    /** The new row of each open element. */
    const copies = new Map<number, number>();
    for (let row = start; row < end; row++) {
      const parent = copies.get(tree.parents[row]) ?? outer;
      const kind: NodeKind = tree.kinds[row];
      if (kind === NodeKind.Text && (parent === 0 || this.endsInText(parent))) this.addText(tree.text(row), parent);
      else if (kind !== NodeKind.Element) this.copyRow(tree, row, parent, hidden);
      else if (this.replace(new TinyNode(tree, row), parent)) row = tree.ends[row] - 1;
      else copies.set(row, this.copyRow(tree, row, parent, hidden));
    }
  }

  /** The copy does not know that it came from the file `hidden`. */
  private copyRow(tree: TinyTree, row: number, parent: number, hidden: SourceText | undefined): number {
    const store = this.store;
    const kind: NodeKind = tree.kinds[row];
    const name = tree.qnames[tree.names[row]];
    const code = name === undefined ? 0 : store.nameTable.code(name);
    const type = tree.attributeTypes?.get(row);
    if (type !== undefined) this.attributeTypes.set(store.size, type);
    const source = tree.store.sources.get(tree.pieces[row]);
    const piece =
      source === undefined || source === hidden ? 0 : cached(this.pieces, source, () => store.addSource(source));
    if (kind === NodeKind.Element) {
      const scope = tree.store.namespaceMaps[tree.stops[row]];
      return store.add(
        kind,
        code,
        parent,
        piece,
        tree.starts[row],
        cached(this.scopes, scope, () => store.addNamespaces(scope)),
      );
    }
    if (piece === 0) return store.addString(kind, code, parent, tree.text(row));
    return store.add(kind, code, parent, piece, tree.starts[row], tree.stops[row]);
  }

  private endsInText(parent: number): boolean {
    const { kinds, parents, size } = this.store;
    return kinds[size - 1] === NodeKind.Text && parents[size - 1] === parent;
  }

  private adoptEntities(tree: TinyTree): void {
    if (this.adopted.has(tree)) return;
    this.adopted.add(tree);
    for (const [name, entity] of tree.unparsedEntities ?? []) cached(this.unparsedEntities, name, () => entity);
  }
}
