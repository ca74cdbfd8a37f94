import { cached } from '../../../base/cached.js';
import { Annotations } from '../../../tree/annotations.js';
import { NodeKind } from '../../../tree/kinds.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import { NodeStore } from '../../../tree/node-store.js';
import type { QName } from '../../../tree/qname.js';
import { type AttributeType, TinyTree } from '../../../tree/tiny-tree.js';

/** The rows of a typed tree in the making. They point into the text of the original, which is left as it is. */
export class TypedStore {
  readonly store: NodeStore;
  readonly annotations: Annotations = new Annotations(0);
  private attributeTypes: Map<number, AttributeType> | undefined = undefined;
  private readonly hostNodes: unknown[] | undefined;
  /** The pieces that hold defaults, by their text. */
  private readonly defaults = new Map<string, number>();

  constructor(
    readonly original: TinyTree,
    capacity: number,
  ) {
    const { nameTable, strings, sources, namespaceMaps } = original.store;
    this.store = new NodeStore(capacity, nameTable, [...strings], new Map(sources), [...namespaceMaps]);
    this.hostNodes = original.hostNodes && [];
  }

  /** Adds a row of the original. */
  copy(row: number, parent: number): number {
    const { kinds, names, pieces, starts, stops, attributeTypes, hostNodes } = this.original;
    const copy = this.store.add(kinds[row], names[row], parent, pieces[row], starts[row], stops[row]);
    if (attributeTypes !== undefined) this.keepAttributeType(attributeTypes.get(row), copy);
    if (this.hostNodes !== undefined) this.hostNodes[copy] = hostNodes?.[row];
    return copy;
  }

  addDefault(name: QName | undefined, parent: number, text: string): number {
    const { store } = this;
    const piece = cached(this.defaults, text, () => store.strings.push(text) - 1);
    if (name === undefined) return store.add(NodeKind.Text, 0, parent, piece, 0, text.length);
    return store.add(NodeKind.Attribute, store.nameTable.code(name), parent, piece, 0, text.length);
  }

  /** Gives a row its normalized text. One that is only trimmed keeps its place in the source. */
  normalize(row: number, written: string, text: string): void {
    const { store } = this;
    const offset = store.stops[row] < 0 ? -1 : written.indexOf(text);
    if (offset < 0) store.setPiece(row, store.strings.push(text) - 1);
    store.starts[row] = offset < 0 ? 0 : store.starts[row] + offset;
    store.stops[row] = store.starts[row] + text.length;
  }

  setNamespaces(row: number, namespaces: NamespaceMap): void {
    this.store.stops[row] = this.store.addNamespaces(namespaces);
  }

  /** Begins with the nodes that the last stretch left open and their attributes, and gives the innermost. */
  resume(last: TypedStore, lastOpen: number): number {
    const { store } = this;
    const old = last.store;
    const pieces = new Map<number, number>();
    const move = (row: number, parent: number): number => {
      const piece = cached(pieces, old.pieces[row], () => {
        const source = old.sources.get(old.pieces[row]);
        return source === undefined ? store.strings.push(old.strings[old.pieces[row]]) - 1 : store.addSource(source);
      });
      const copy = store.add(old.kinds[row], old.names[row], parent, piece, old.starts[row], old.stops[row]);
      if (old.kinds[row] === NodeKind.Element) this.setNamespaces(copy, old.namespaceMaps[old.stops[row]]);
      this.annotations.set(copy, last.annotations.at(row));
      this.keepAttributeType(last.attributeTypes?.get(row), copy);
      return copy;
    };
    const open: number[] = [];
    for (let row = lastOpen; row >= 0; row = old.parents[row]) open.push(row);
    return open.reduceRight((parent, row) => {
      const copy = move(row, parent);
      for (let next = row + 1; next < old.size && old.kinds[next] === NodeKind.Attribute; next++) move(next, copy);
      return copy;
    }, -1);
  }

  /** @param lastOpen the innermost node that has not ended, or -1 */
  finish(lastOpen: number, baseUri: string | undefined): TinyTree {
    const { store, annotations, attributeTypes, hostNodes } = this;
    for (let row = lastOpen; row >= 0; row = store.parents[row]) store.ends[row] = store.size;
    const tree = Object.assign(new TinyTree(store, 0, baseUri), { annotations, attributeTypes, hostNodes });
    if (store.kinds[0] !== NodeKind.Document) return tree;
    const { documentUri, unparsedEntities, elementContent } = this.original;
    return Object.assign(tree, { documentUri, unparsedEntities, elementContent });
  }

  private keepAttributeType(type: AttributeType | undefined, row: number): void {
    if (type !== undefined) (this.attributeTypes ??= new Map()).set(row, type);
  }
}
