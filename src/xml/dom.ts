import { normalizeSpace } from '../base/characters.js';
import { XPathError } from '../base/error.js';
import { XHTML_NS } from '../base/namespaces.js';
import { NodeKind } from '../tree/kinds.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import { NodeStore } from '../tree/node-store.js';
import { XML_ID, type XNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import { TinyNode } from '../tree/tiny-node.js';
import { AttributeType, TinyTree } from '../tree/tiny-tree.js';
import { ForeignNames, withDeclaration } from './foreign-names.js';

/** What is read of a node of a W3C DOM, whichever library made it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue?: string | null;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
  readonly localName?: string | null;
  readonly parentNode?: DomNode | null;
  readonly firstChild?: DomNode | null;
  readonly nextSibling?: DomNode | null;
  readonly previousSibling?: DomNode | null;
  readonly ownerElement?: DomNode | null;
  readonly ownerDocument?: DomNode | null;
  readonly attributes?: ArrayLike<DomNode> | null;
  readonly contentType?: string;
  readonly documentURI?: string | null;
  hasAttributes?(): boolean;
}

enum DomType {
  Element = 1,
  Attribute,
  Text,
  CdataSection,
  ProcessingInstruction = 7,
  Comment,
  Document,
  Fragment = 11,
}

/** The trees that mirror DOMs, by their roots. */
export type DomMirrors = Map<DomNode, DomMirror>;

/**
 * The counterpart of a DOM node in a snapshot of its whole tree. Calls that share `mirrors` share the snapshot, so
 * nodes keep their identity and order. The HTML elements of an HTML document are in no namespace.
 */
export function treeFromDom(node: DomNode, baseUri?: string, mirrors: DomMirrors = new Map()): XNode {
  let root = node;
  for (let up = node.ownerElement ?? node.parentNode; up; up = up.parentNode) root = up;
  let mirror = mirrors.get(root);
  if (mirror === undefined) mirrors.set(root, (mirror = new DomMirror(root, baseUri)));
  const found = mirror.find(node);
  if (found !== undefined) return found;
  // Empty text and namespace declarations have no place in the tree, so they stand alone.
  const alone = new DomMirror(node, baseUri).find(node);
  if (alone === undefined) throw new XPathError('XPTY0004', `XPath has no node for the DOM node ${node.nodeName}`);
  return alone;
}

/** The DOM node that a node mirrors, if any. For text that is several DOM nodes, it is the first. */
export function domNodeOf(node: XNode): unknown {
  return node instanceof TinyNode ? node.tree.hostNodes?.[node.index] : undefined;
}

/** A tiny tree with the content of a DOM tree. */
export class DomMirror {
  private readonly store: NodeStore = new NodeStore(256);
  private readonly names: ForeignNames = new ForeignNames();
  private readonly hosts: DomNode[] = [];
  private readonly ids: Map<number, AttributeType> = new Map();
  private readonly isHtml: boolean;
  private readonly tree: TinyTree;
  private rows: Map<DomNode, number> | undefined = undefined;

  /** @param asDocument whether to put a document node around a root that is not one */
  constructor(root: DomNode, baseUri: string | undefined, asDocument: boolean = false) {
    const document = root.ownerDocument ?? root;
    this.isHtml = document.contentType === 'text/html';
    const hasDocument = root.nodeType === DomType.Document || root.nodeType === DomType.Fragment;
    this.addTree(root, asDocument && !hasDocument ? this.addDocument(document) : -1);
    this.store.ends[0] = this.store.size;
    const uri = document.documentURI && !document.documentURI.startsWith('about:') ? document.documentURI : undefined;
    this.tree = new TinyTree(this.store, 0, baseUri ?? uri);
    this.tree.hostNodes = this.hosts;
    if (root === document) this.tree.documentUri = uri;
    if (this.ids.size > 0) this.tree.attributeTypes = this.ids;
  }

  get root(): XNode {
    return new TinyNode(this.tree, 0);
  }

  find(node: DomNode): XNode | undefined {
    if (node === this.hosts[0]) return this.root;
    const rows = (this.rows ??= new Map(this.hosts.map((host, row) => [host, row])));
    let row = rows.get(node);
    for (let at = node; row === undefined && isText(at) && at.previousSibling && isText(at.previousSibling);) {
      row = rows.get((at = at.previousSibling));
    }
    return row === undefined ? undefined : new TinyNode(this.tree, row);
  }

  private addTree(root: DomNode, outer: number): void {
    const store = this.store;
    let parent = outer;
    for (let node: DomNode | null | undefined = root; ;) {
      const row = this.addNode(node, parent);
      if (row >= 0) parent = row;
      node = row >= 0 ? node.firstChild : parent === outer ? undefined : node.nextSibling;
      while (!node) {
        if (parent === outer) return;
        store.ends[parent] = store.size;
        node = this.hosts[parent] === root ? undefined : this.hosts[parent].nextSibling;
        parent = store.parents[parent];
      }
    }
  }

  private addDocument(node: DomNode): number {
    this.hosts.push(node);
    return this.store.add(NodeKind.Document, 0, -1, 0, 0, 0);
  }

  /** Gives the row of a node that may have children, and -1 for any other. */
  private addNode(node: DomNode, parent: number): number {
    const type: DomType = node.nodeType;
    if (type === DomType.Element) return this.addElement(node, parent);
    if (type === DomType.Document || type === DomType.Fragment) return this.addDocument(node);
    if (type === DomType.Text || type === DomType.CdataSection) this.addText(node, parent);
    else if (type === DomType.Comment) this.addLeaf(NodeKind.Comment, undefined, node, parent);
    else if (type === DomType.Attribute) {
      this.names.scope = NamespaceMap.EMPTY;
      this.addAttribute(node, parent);
    } else if (type === DomType.ProcessingInstruction && node.nodeName !== 'xml') {
      this.addLeaf(NodeKind.ProcessingInstruction, this.names.plain(node.nodeName), node, parent);
    }
    return -1;
  }

  private addText(node: DomNode, parent: number): void {
    const { kinds, parents, strings, pieces, stops, size } = this.store;
    const text = node.nodeValue ?? '';
    const last = size - 1;
    if (parent < 0) this.addLeaf(NodeKind.Text, undefined, node, parent);
    else if (kinds[last] === NodeKind.Text && parents[last] === parent) {
      stops[last] = (strings[pieces[last]] += text).length;
    } else if (text !== '' && (parent > 0 || this.hosts[0].nodeType !== DomType.Document)) {
      this.addLeaf(NodeKind.Text, undefined, node, parent);
    }
  }

  private addElement(node: DomNode, parent: number): number {
    const { store, names } = this;
    const outer = parent < 0 ? 0 : store.stops[parent];
    // A browser makes an object for `attributes`, even for none.
    const attributes = node.hasAttributes?.() === false ? [] : (node.attributes ?? []);
    const count = attributes.length;
    const ordinary: DomNode[] = [];
    names.scope = store.namespaceMaps[outer];
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      const scope = withDeclaration(names.scope, attribute.nodeName, attribute.nodeValue ?? '');
      if (scope === undefined) ordinary.push(attribute);
      else names.scope = scope;
    }
    const uri = node.namespaceURI ?? '';
    const name = names.element(node.prefix ?? '', this.isHtml && uri === XHTML_NS ? '' : uri, localOf(node));
    const row = store.add(NodeKind.Element, store.nameTable.code(name), parent, 0, 0, 0);
    this.hosts.push(node);
    for (const attribute of ordinary) this.addAttribute(attribute, row);
    store.stops[row] = names.scope === store.namespaceMaps[outer] ? outer : store.addNamespaces(names.scope);
    return row;
  }

  private addAttribute(node: DomNode, parent: number): void {
    const name = this.names.attribute(node.prefix ?? '', node.namespaceURI ?? '', localOf(node));
    if (this.isHtml && name.key === 'id') this.ids.set(this.store.size, AttributeType.Id);
    this.addLeaf(NodeKind.Attribute, name, node, parent);
  }

  private addLeaf(kind: NodeKind, name: QName | undefined, node: DomNode, parent: number): void {
    const text = node.nodeValue ?? '';
    const code = name === undefined ? 0 : this.store.nameTable.code(name);
    this.store.addString(kind, code, parent, name?.key === XML_ID ? normalizeSpace(text) : text);
    this.hosts.push(node);
  }
}

function isText(node: DomNode): boolean {
  return node.nodeType === DomType.Text || node.nodeType === DomType.CdataSection;
}

function localOf(node: DomNode): string {
  return node.localName ?? node.nodeName;
}
