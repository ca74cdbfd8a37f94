import { cached } from '../../base/cached.js';
import { detached } from '../../base/detached.js';
import { SourceText, type Location } from '../../base/location.js';
import { Annotations } from '../../tree/annotations.js';
import { NodeKind } from '../../tree/kinds.js';
import { NodeStore } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { AttributeType } from '../../tree/tiny-tree.js';
import { TinyTree } from '../../tree/tiny-tree.js';
/** The text of the rows is joined into pieces of about this length, so that no row needs a string of its own. */
const PIECE = 1 << 16;

/** Stands for a file whose text is gone. An element's offset is its line. */
class Lines extends SourceText {
  override locateSpan(line: number): Location {
    return { uri: this.uri, line, column: 1 };
  }
}

/** The rows of a projection, which keep no window alive. */
export class ProjectedRows {
  private readonly store: NodeStore;
  private readonly files = new Map<string | undefined, number>();
  private attributeTypes: Map<number, AttributeType> | undefined = undefined;
  private annotations: Annotations | undefined = undefined;
  /** The piece that is being filled. */
  private piece: number;
  private texts: string[] = [];
  private length: number = 0;

  constructor(first: TinyTree) {
    this.store = new NodeStore(1024, first.store.nameTable);
    this.store.add(NodeKind.Document, 0, -1, 0, 0, 0);
    this.piece = this.store.strings.push('') - 1;
  }

  addElement(tree: TinyTree, row: number, parent: number): number {
    const { store } = this;
    const source = tree.store.sources.get(tree.pieces[row]);
    const piece =
      source === undefined ? 0 : cached(this.files, source.uri, () => store.addSource(new Lines('', source.uri)));
    const namespaces = store.addNamespaces(tree.store.namespaceMaps[tree.stops[row]]);
    const line = source?.locateSpan(tree.starts[row]).line ?? 0;
    const copy = store.add(NodeKind.Element, tree.names[row], parent, piece, line, namespaces);
    this.keepAnnotation(tree, row, copy);
    return copy;
  }

  addLeaf(tree: TinyTree, row: number, parent: number): void {
    const text = tree.text(row);
    const copy = this.store.add(
      tree.kinds[row],
      tree.names[row],
      parent,
      this.piece,
      this.length,
      (this.length += text.length),
    );
    const type = tree.attributeTypes?.get(row);
    if (type !== undefined) (this.attributeTypes ??= new Map()).set(copy, type);
    this.keepAnnotation(tree, row, copy);
    this.texts.push(detached(text));
    if (this.length >= PIECE) this.endPiece();
  }

  close(row: number): void {
    this.store.ends[row] = this.store.size;
  }

  /** It has no document URI, as fn:doc must not give it for the whole. */
  finish({ baseUri, unparsedEntities, elementContent }: TinyTree): XNode {
    this.endPiece();
    const { attributeTypes, annotations } = this;
    return new TinyNode(
      Object.assign(new TinyTree(this.store, 0, baseUri), {
        unparsedEntities,
        elementContent,
        attributeTypes,
        annotations,
        isProjection: true,
      }),
      0,
    );
  }

  private keepAnnotation({ annotations }: TinyTree, row: number, copy: number): void {
    if (annotations !== undefined) (this.annotations ??= new Annotations(0)).set(copy, annotations.at(row));
  }

  private endPiece(): void {
    const { strings } = this.store;
    strings[this.piece] = this.texts.join('');
    [this.piece, this.texts, this.length] = [strings.push('') - 1, [], 0];
  }
}
