import { Annotations } from '../../tree/annotations.js';
import { NodeKind } from '../../tree/kinds.js';
import type { NodeStore, StorePool } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import { ANY_TYPE } from '../components/complex-type.js';
import { annotationFor } from '../validation/annotation.js';
import type { AssessedElement } from '../validation/assessment.js';

/**
 * The typed tree that assertions see (XSD 1.1 §3.13.4.1). An element that has assertions is its root while they are
 * checked, and is joined to its parent only afterwards, so that nested ones share their rows.
 */
export class AssertedTree {
  private readonly store: NodeStore;
  private readonly annotations: Annotations;
  private readonly open: number[] = [];
  private pendingText: string = '';

  constructor(private readonly pool: StorePool) {
    this.store = pool.acquire();
    this.annotations = new Annotations(this.store.size);
  }

  get isFinished(): boolean {
    return this.open.length === 0;
  }

  startElement({ name, namespaces, attributes }: AssessedElement): void {
    const { store, annotations } = this;
    this.flush();
    const row = store.add(NodeKind.Element, store.nameTable.code(name), -1, 0, 0, store.addNamespaces(namespaces));
    annotations.set(row, annotationFor(ANY_TYPE));
    for (const attribute of attributes) {
      const own = store.addString(NodeKind.Attribute, store.nameTable.code(attribute.name), row, attribute.text);
      if (attribute.type !== undefined) annotations.set(own, annotationFor(attribute.type));
    }
    this.open.push(row);
  }

  text(text: string): void {
    this.pendingText += text;
  }

  /** The innermost open element, with no parent and no type of its own. It is good until `endElement`. */
  asRoot(): XNode {
    const tree = new TinyTree(this.store, this.closeRows(), undefined);
    tree.annotations = this.annotations;
    return new TinyNode(tree, tree.root);
  }

  endElement({ type, isNilled, hasFindings }: AssessedElement): void {
    const { store, open } = this;
    const row = this.closeRows();
    open.pop();
    if (type !== undefined && !hasFindings) this.annotations.set(row, annotationFor(type, isNilled));
    if (open.length === 0) this.pool.release(store);
    else store.parents[row] = open[open.length - 1];
  }

  private closeRows(): number {
    this.flush();
    const row = this.open[this.open.length - 1];
    this.store.ends[row] = this.store.size;
    return row;
  }

  private flush(): void {
    if (this.pendingText === '') return;
    this.store.addString(NodeKind.Text, 0, this.open[this.open.length - 1], this.pendingText);
    this.pendingText = '';
  }
}
