import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { XML_NS } from '../../base/namespaces.js';
import type { Annotation } from '../../tree/annotations.js';
import { Annotations } from '../../tree/annotations.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NodeKind } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { StorePool } from '../../tree/node-store.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import { Tree, XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';
import { XArray } from '../../value/array.js';
import { describeItem } from '../../value/describe.js';
import { isAtomic, type Item } from '../../value/item.js';
import { isItemArray, iterate, SequenceView, toItems, type Value } from '../../value/sequence.js';
import type { ContentRules } from './content-rules.js';
import { fixElementName, fixAttributes } from './namespace-fixup.js';

/**
 * Where expressions push their results. Inside a document or element it constructs complex content (XSLT 3.0 §5.7.1)
 * and fixes up namespaces; outside one it collects items, building a tree for each document or element. The `_site` of
 * an event is that of its instruction, which only one that validates has a use for.
 */
export class Outputter {
  /** The results at the outermost level. */
  readonly items: Item[] = [];
  /** Under `xslt1`, called for an attribute or namespace that has no place, in place of raising the error. */
  recover: ((error: XPathError) => void) | undefined = undefined;
  /** Whether the destination is a serializer. */
  isFinal: boolean = false;
  /** Whether what it is given is only noted, so that a template must not write to it yet. */
  isScript: boolean = false;
  protected receiver: Receiver;
  private builder: TreeBuilder | undefined = undefined;
  /** For each open node, what the enclosing one handed down to it. */
  private readonly open: NamespaceMap[] = [];
  private inherited: NamespaceMap = NamespaceMap.EMPTY;
  /** The element whose start tag is still open. */
  private pendingName: QName | undefined = undefined;
  private pendingNamespaces: NamespaceMap = NamespaceMap.EMPTY;
  private pendingInherits: boolean = true;
  private pendingRules: ContentRules | undefined = undefined;
  /** Those of the last node that had any. All the nodes of one tree are made by one language. */
  private rules: ContentRules | undefined = undefined;
  private outermostRules: ContentRules | undefined = undefined;
  /** By depth, what the open elements that have rules inherit. */
  private legacies: NamespaceMap[] | undefined = undefined;
  private attributes: AttributeList | undefined = undefined;
  /** The depths of the documents that are open. */
  private documentDepths: number[] | undefined = undefined;
  private afterAtomic: boolean = false;
  /** How many of the open nodes, from the outermost, keep the types of their content. All others strip them. */
  private preserving: number = 0;
  /** Those of the open start tag, by the key of an attribute, or '' for the element. */
  private pendingTypes: Map<string, Annotation> | undefined = undefined;

  /** With a receiver, the one outermost document goes to it and not to `items`. */
  constructor(
    private readonly stores: StorePool,
    private readonly destination: Receiver | undefined = undefined,
    /** Whether the nodes that are collected remember disable-output-escaping, being bound for a final result. */
    private readonly keepsEscaping: boolean = false,
  ) {
    this.receiver = destination as Receiver;
  }

  /** Whether what is written becomes the content of a node, and so loses its identity. */
  get isInContent(): boolean {
    return this.open.length > 0;
  }

  append(item: Item): void {
    if (this.open.length === 0) this.collect(item);
    else if (item instanceof XNode) this.copy(item, true, undefined, true);
    else if (isAtomic(item)) {
      const text = typeof item === 'string' ? item : item.toString();
      this.text(this.afterAtomic ? ` ${text}` : text, Escaping.Needed);
      this.afterAtomic = true;
    } else if (item instanceof XArray) for (const member of item.members()) this.appendValue(member);
    else {
      // At the top of a final result, it is the serializer that has no way to write it.
      const code = this.isFinal && this.open.length === 1 ? 'SENR0001' : 'XTDE0450';
      throw new XPathError(this.codeFor(code), 'a map or function cannot be the content of a node');
    }
  }

  appendValue(value: Value): void {
    if (isItemArray(value)) for (let i = 0; i < value.length; i++) this.append(value[i]);
    else if (value instanceof SequenceView) {
      const items = iterate(value);
      for (let item = items.next(); item !== undefined; item = items.next()) this.append(item);
    } else this.append(value);
  }

  /** Raises the error that `appendValue` would raise for an item that has no place here, but writes nothing. */
  checkPlaces(value: Value): void {
    if (this.open.length === 0 || this.recover !== undefined) return;
    let isInStartTag = this.isInStartTag();
    for (const item of toItems(value)) {
      if (!(item instanceof XNode)) {
        if (isAtomic(item)) isInStartTag &&= item.toString() === '';
        else if (!(item instanceof XArray)) this.append(item);
      } else if (item.kind === NodeKind.Attribute || item.kind === NodeKind.Namespace) {
        if (!isInStartTag) this.misplaced(describeItem(item));
      } else
        isInStartTag &&=
          item.kind === NodeKind.Document ? !item.hasChildren : item.kind === NodeKind.Text && item.stringValue === '';
    }
  }

  /** Gives the rules of the node which has just started. */
  follow(rules: ContentRules): void {
    this.rules = rules;
    if (this.open.length === 1) this.outermostRules = rules;
    if (!this.isInStartTag()) return;
    this.pendingRules = rules;
    const legacies = (this.legacies ??= []);
    const depth = this.open.length - 1;
    if (rules.isNested && depth > 0) this.inherited = legacies[depth - 1] ?? this.inherited;
    legacies[depth] = this.inherited;
  }

  /** Says that the node which has just started keeps the types of its content, as under validation="preserve". */
  preserveTypes(annotation?: Annotation): void {
    if (this.preserving === this.open.length - 1) this.preserving++;
    else annotation = this.strip(annotation, false);
    if (annotation !== undefined && this.isInStartTag()) (this.pendingTypes ??= new Map()).set('', annotation);
  }

  /** Gives a type to an attribute of the open start tag. */
  annotateAttribute(name: QName, annotation: Annotation): void {
    const kept = this.preserving === this.open.length ? annotation : this.strip(annotation, true);
    if (kept !== undefined) (this.pendingTypes ??= new Map()).set(name.key, kept);
  }

  /** Writes a deep copy. The base URI is used where the copy has no parent. */
  copy(node: XNode, copyNamespaces: boolean, baseUri?: string, preserves: boolean = false, site?: Site): void {
    switch (node.kind) {
      case NodeKind.Attribute:
        if (preserves && this.preserving === this.open.length) this.pendingRules?.checkDetached(node);
        return this.attribute(
          node.name as QName,
          node.stringValue,
          Escaping.Needed,
          site,
          preserves ? node.annotation : this.strip(node.annotation, true),
        );
      case NodeKind.Namespace:
        return this.namespace(node.name?.local ?? '', node.stringValue);
      case NodeKind.Comment:
        return this.comment(node.stringValue);
      case NodeKind.ProcessingInstruction:
        return this.processingInstruction(node.name as QName, node.stringValue, baseUri);
      case NodeKind.Text:
        if (node instanceof LeafNode) return this.text(node.stringValue, node.escaping);
        if (this.open.length === 0) return this.text(node.stringValue, Escaping.Needed);
    }
    this.stores.deadline?.tick();
    const outermost = this.open.length === 0;
    if (outermost) this.startTree(baseUri, node.kind === NodeKind.Document);
    else if (this.pendingName !== undefined && (node.kind !== NodeKind.Document || node.hasChildren)) this.flush();
    this.afterAtomic = false;
    const { inherited } = this;
    const keepsTypes = preserves && this.preserving === this.open.length;
    const checkType = preserves && !copyNamespaces ? checkDetachable : undefined;
    const isExact = copyNamespaces && inherited.size === 0 && node.tree.annotations === undefined;
    const dropsIds = this.rules !== undefined;
    node.copyTo(
      this.receiver,
      isExact ? undefined : { inherited, copyAll: copyNamespaces, keepsTypes, checkType, dropsIds },
    );
    if (outermost) this.endTree(node.kind === NodeKind.Document ? node : undefined);
  }

  startDocument(baseUri: string | undefined): void {
    if (this.open.length === 0) this.startTree(baseUri, true);
    (this.documentDepths ??= []).push(this.open.push(this.inherited));
    this.afterAtomic = false;
  }

  /** @param original the document that this is a copy of, whose unparsed entities it keeps */
  endDocument(original?: XNode): void {
    this.documentDepths?.pop();
    if (this.preserving === this.open.length) this.preserving--;
    this.open.pop();
    this.afterAtomic = false;
    if (this.open.length > 0) return;
    if (this.receiver === this.destination?.delegate?.()) this.receiver = this.destination;
    this.receiver.endDocument();
    this.endTree(original);
  }

  startElement(
    name: QName,
    namespaces: NamespaceMap,
    inherits: boolean,
    baseUri: string | undefined,
    _site?: Site,
  ): void {
    if (this.pendingName !== undefined) this.flush();
    else if (this.open.length === 0) this.startTree(baseUri, false);
    this.open.push(this.inherited);
    this.pendingName = name;
    this.pendingNamespaces = namespaces;
    this.pendingInherits = inherits;
    this.afterAtomic = false;
  }

  endElement(): void {
    if (this.pendingName !== undefined) this.flush();
    this.receiver.endElement();
    if (this.preserving === this.open.length) this.preserving--;
    this.inherited = this.open.pop() as NamespaceMap;
    this.afterAtomic = false;
    if (this.open.length === 0) this.endTree(undefined);
  }

  attribute(name: QName, value: string, escaping: Escaping, _site?: Site, annotation?: Annotation): void {
    if (this.open.length === 0) {
      const prefixed =
        name.uri !== '' && name.prefix === '' ? name.withPrefix(name.uri === XML_NS ? 'xml' : 'ns0') : name;
      const node = LeafNode.parentless(NodeKind.Attribute, prefixed, value);
      if (annotation !== undefined) (node.tree.annotations = new Annotations(0)).set(0, annotation);
      return this.collect(node);
    }
    if (!this.isInStartTag()) return this.misplaced(`the attribute ${name.lexical}`);
    const attributes = (this.attributes ??= new AttributeList());
    const earlier = attributes.indexOf(name.key);
    if (earlier < 0) attributes.add(name, value, escaping);
    else {
      this.pendingRules?.checkDuplicate(name, this.pendingName as QName);
      attributes.set(earlier, name, value, escaping);
      this.pendingTypes?.delete(name.key);
    }
    if (annotation !== undefined) this.annotateAttribute(name, annotation);
    this.afterAtomic = false;
  }

  namespace(prefix: string, uri: string): void {
    if (this.open.length === 0) {
      const name = prefix === '' ? undefined : new QName('', '', prefix);
      return this.collect(LeafNode.parentless(NodeKind.Namespace, name, uri));
    }
    if (!this.isInStartTag()) return this.misplaced(`the namespace node for ${uri}`);
    const earlier = this.pendingNamespaces.get(prefix);
    if (earlier !== undefined && earlier !== uri) {
      return this.reject('XTDE0430', `the prefix "${prefix}" cannot be bound to both ${earlier} and ${uri}`);
    }
    if (prefix === '' && this.pendingName?.uri === '') {
      return this.reject('XTDE0440', `${this.pendingName.local} is in no namespace, so cannot have a default one`);
    }
    this.pendingNamespaces = this.pendingNamespaces.put(prefix, uri);
    this.afterAtomic = false;
  }

  text(text: string, escaping: Escaping, _site?: Site): void {
    this.afterAtomic = false;
    if (this.open.length === 0) {
      const kept = this.keepsEscaping ? escaping : Escaping.Needed;
      this.collect(new LeafNode(new Tree(undefined), 0, NodeKind.Text, undefined, text, undefined, kept));
    } else if (text !== '') {
      if (this.pendingName !== undefined) this.flush();
      this.receiver.text(text, escaping);
    }
  }

  comment(text: string): void {
    if (this.startLeaf()) this.receiver.comment(text);
    else this.collect(LeafNode.parentless(NodeKind.Comment, undefined, text));
  }

  processingInstruction(target: QName, data: string, baseUri: string | undefined): void {
    if (this.startLeaf()) this.receiver.processingInstruction(target, data);
    else this.collect(LeafNode.parentless(NodeKind.ProcessingInstruction, target, data, baseUri));
  }

  /** See Receiver. */
  repeatFragment(fragment: object): boolean {
    return this.startLeaf() && this.receiver.repeatFragment?.(fragment, this.inherited) === true;
  }

  endFragment(fragment: object): void {
    if (this.open.length > 0) this.receiver.endFragment?.(fragment, this.inherited);
  }

  protected collect(item: Item): void {
    this.items.push(item);
  }

  /** XSLT leaves a stripped node its is-id and is-idrefs properties, and XQuery does not. */
  private strip(annotation: Annotation | undefined, isAttribute: boolean): Annotation | undefined {
    return this.rules === undefined ? annotation?.stripped?.(isAttribute) : undefined;
  }

  /** Whether a leaf has a parent here. */
  private startLeaf(): boolean {
    if (this.pendingName !== undefined) this.flush();
    this.afterAtomic = false;
    return this.open.length > 0;
  }

  private startTree(baseUri: string | undefined, isDocument: boolean): void {
    if (this.destination === undefined)
      this.receiver = this.builder = new TreeBuilder(baseUri, this.stores, this.keepsEscaping);

    if (isDocument) this.receiver.startDocument();
  }

  private endTree(original: XNode | undefined): void {
    if (this.builder === undefined) return;
    const root = this.builder.finish();
    if (original !== undefined) root.tree.unparsedEntities = original.tree.unparsedEntities;
    this.collect(root);
  }

  private isInDocument(): boolean {
    return (
      this.documentDepths !== undefined && this.documentDepths[this.documentDepths.length - 1] === this.open.length
    );
  }

  private isInStartTag(): boolean {
    return this.pendingName !== undefined && !this.isInDocument();
  }

  private misplaced(what: string): void {
    if (this.isInDocument()) this.reject('XTDE0420', `${what} cannot be a child of a document node`);
    else this.reject('XTDE0410', `${what} comes after the children of its element`);
  }

  /** The document of a query's result has rules that no constructor has. */
  private codeFor(code: string): string {
    return (this.open.length === 1 ? this.outermostRules : this.rules)?.codeFor(code) ?? code;
  }

  private reject(code: string, message: string): void {
    const error = new XPathError(this.codeFor(code), message);
    if (this.recover === undefined) throw error;
    this.recover(error);
  }

  /** Closes the start tag, with namespace fixup (XSLT 3.0 §5.7.3). */
  private flush(): void {
    let name = this.pendingName as QName;
    const own = this.pendingNamespaces;
    const attributes = this.attributes ?? NO_ATTRIBUTES;
    const xslt1 = this.recover !== undefined;
    let inScope = own.inherit(this.pendingRules?.outerNamespaces(this.inherited, name, attributes) ?? this.inherited);
    if (name.prefix === '' ? inScope.defaultUri !== name.uri : inScope.get(name.prefix) !== name.uri) {
      name = fixElementName(name, own, inScope, xslt1);
      inScope = inScope.put(name.prefix, name.uri);
    }
    if (attributes.count > 0) inScope = fixAttributes(attributes, inScope, xslt1);
    this.pendingRules = undefined;
    this.pendingName = undefined;
    this.receiver.startElement(name, inScope, attributes);
    if (this.open.length <= 2) this.receiver = this.receiver.delegate?.() ?? this.receiver;
    if (this.pendingTypes !== undefined) {
      for (const [key, type] of this.pendingTypes)
        this.receiver.annotate?.(type, key === '' ? undefined : attributes.indexOf(key));
      this.pendingTypes = undefined;
    }
    attributes.count = 0;
    if (this.pendingInherits) this.inherited = inScope;
    // What it does not inherit does not pass through it either (XSLT 3.0 §5.7.1).
    else if (this.rules === undefined) this.inherited = this.inherited.sharedWith(inScope);
  }
}

const NO_ATTRIBUTES = new AttributeList();

function checkDetachable(tree: TinyTree, row: number): void {
  tree.annotations?.at(row)?.checkDetachable?.(new TinyNode(tree, row));
}
