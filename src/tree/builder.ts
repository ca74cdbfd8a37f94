import { normalizeSpace } from '../base/characters.js';
import type { Annotation } from './annotations.js';
import { Annotations } from './annotations.js';
import { NodeKind } from './kinds.js';
import { TextDocument } from './leaf-nodes.js';
import type { NamespaceMap } from './namespace-map.js';
import { NodeStore, type StorePool } from './node-store.js';
import { XML_ID, type XNode } from './node.js';
import type { QName } from './qname.js';
import { type AttributeList, Escaping, type Receiver } from './receiver.js';
import { TinyNode } from './tiny-node.js';
import { TinyTree } from './tiny-tree.js';

/** Builds one tree, whose root is a document or an element, from the events of a Receiver. */
export class TreeBuilder implements Receiver {
  private store: NodeStore | undefined = undefined;
  private root: number = -1;
  private parent: number = -1;
  private isDocument: boolean = false;
  private pendingText: string = '';
  private pendingSpans: number[] | undefined = undefined;
  private unescapedSpans: Map<number, number[]> | undefined = undefined;

  private annotations: Annotations | undefined = undefined;

  constructor(
    private readonly baseUri: string | undefined,
    private readonly pool: StorePool | undefined = undefined,
    /** Whether disable-output-escaping survives in the tree, as XSLT 1.0 has it. */
    private readonly keepsEscaping: boolean = false,
  ) {}

  /** The row that the next node other than text will get. */
  nextRow(): number {
    return this.flush().size;
  }

  startDocument(): void {
    this.isDocument = true;
  }

  endDocument(): void {}

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const store = this.flush();
    const table = store.nameTable;
    const row = store.add(NodeKind.Element, table.code(name), this.parent, 0, 0, store.addNamespaces(namespaces));
    for (let i = 0; i < attributes.count; i++) {
      const attribute = attributes.names[i];
      const value = attribute.key === XML_ID ? normalizeSpace(attributes.values[i]) : attributes.values[i];
      store.addString(NodeKind.Attribute, table.code(attribute), row, value);
    }
    this.parent = row;
  }

  annotate(annotation: Annotation, attribute: number = -1): void {
    (this.annotations ??= new Annotations(this.root)).set(this.parent + 1 + attribute, annotation);
  }

  endElement(): void {
    const store = this.flush();
    store.ends[this.parent] = store.size;
    this.parent = store.parents[this.parent];
  }

  text(text: string, escaping: Escaping): void {
    if (escaping === Escaping.Disabled && this.keepsEscaping) {
      (this.pendingSpans ??= []).push(this.pendingText.length, this.pendingText.length + text.length);
    }
    this.pendingText += text;
  }

  comment(text: string): void {
    this.flush().addString(NodeKind.Comment, 0, this.parent, text);
  }

  processingInstruction(target: QName, data: string): void {
    const store = this.flush();
    store.addString(NodeKind.ProcessingInstruction, store.nameTable.code(target), this.parent, data);
  }

  /** The root of the tree, once all its events are in. */
  finish(): XNode {
    if (this.store === undefined && this.pendingSpans === undefined) {
      return new TextDocument(this.pendingText, this.baseUri);
    }
    const store = this.flush();
    store.ends[this.root] = store.size;
    const tree = new TinyTree(store, this.root, this.baseUri);
    tree.unescapedSpans = this.unescapedSpans;
    tree.annotations = this.annotations;
    this.pool?.release(store);
    return new TinyNode(tree, this.root);
  }

  /** Takes a store only now that the tree proves to hold more than text, and writes the text that waits. */
  private flush(): NodeStore {
    let store = this.store;
    if (store === undefined) {
      store = this.store = this.pool?.acquire() ?? new NodeStore(64);
      this.root = store.size;
      if (this.isDocument) this.parent = store.add(NodeKind.Document, 0, -1, 0, 0, 0);
    }
    if (this.pendingText !== '') {
      const row = store.addString(NodeKind.Text, 0, this.parent, this.pendingText);
      if (this.pendingSpans !== undefined) (this.unescapedSpans ??= new Map()).set(row, this.pendingSpans);
      this.pendingText = '';
      this.pendingSpans = undefined;
    }
    return store;
  }
}
