import { normalizeSpace } from '../../../base/characters.js';
import type { Site } from '../../../base/location.js';
import { Forwarder } from '../../../expr/core/forwarder.js';
import { Outputter } from '../../../expr/core/outputter.js';
import type { Runtime } from '../../../expr/core/runtime.js';
import { NodeKind, Kinds } from '../../../tree/kinds.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import { XNode, XML_ID } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { Escaping } from '../../../tree/receiver.js';
import type { Item } from '../../../value/item.js';
import { assessAttribute } from './attribute.js';
import { TreeCheck } from './tree-check.js';
import type { Validate } from './validate.js';
import { Writers } from './writers.js';

/** Validates each outermost node that it is given, and writes it to another Outputter. Other items pass as they are. */
export class ValidatingOutputter extends Outputter {
  /** Set while an outermost document or element is open. */
  private writers: Writers | undefined = undefined;
  private depth: number = 0;

  constructor(
    private readonly instruction: Validate,
    private readonly runtime: Runtime,
    private readonly target: Outputter,
  ) {
    // Each outermost node brings a receiver of its own.
    super(runtime.stores, new Forwarder(target), runtime.temporary === 0);
  }

  override get isInContent(): boolean {
    return this.depth > 0 || this.target.isInContent;
  }

  override startDocument(baseUri: string | undefined): void {
    if (this.depth++ === 0) this.begin(true, baseUri);
    super.startDocument(baseUri);
  }

  override endDocument(original?: XNode): void {
    super.endDocument(original);
    if (--this.depth > 0) return;
    this.target.endDocument(original);
    this.writers = undefined;
  }

  override startElement(name: QName, namespaces: NamespaceMap, inherits: boolean, baseUri?: string, site?: Site): void {
    const writers = this.depth++ === 0 ? this.begin(false, baseUri) : (this.writers as Writers);
    super.startElement(name, namespaces, inherits, baseUri);
    writers.startTag = site ?? this.instruction.site;
  }

  override endElement(): void {
    super.endElement();
    if (--this.depth === 0) this.writers = undefined;
  }

  override attribute(name: QName, value: string, escaping: Escaping, site?: Site): void {
    if (this.writers !== undefined) {
      this.writers.noteAttribute(name, site);
      return super.attribute(name, value, escaping);
    }
    const text = name.key === XML_ID ? normalizeSpace(value) : value;
    const annotation = assessAttribute(this.instruction, name, text, this.runtime);
    this.target.attribute(name, text, escaping, site, annotation);
  }

  override text(text: string, escaping: Escaping, site?: Site): void {
    const { writers } = this;
    if (writers === undefined) return super.text(text, escaping);
    writers.nextText = site;
    super.text(text, escaping);
    writers.nextText = undefined;
  }

  override copy(node: XNode, copyNamespaces: boolean, baseUri?: string, preserves?: boolean, site?: Site): void {
    const isDocument = node.kind === NodeKind.Document;
    const isOutermost = this.writers === undefined && (isDocument || node.kind === NodeKind.Element);
    const writers = isOutermost ? this.begin(isDocument, baseUri) : this.writers;
    if (writers !== undefined) writers.copy = site;
    super.copy(node, copyNamespaces, baseUri, preserves, site);
    if (writers !== undefined) writers.copy = undefined;
    if (!isOutermost) return;
    if (isDocument) {
      this.receiver.endDocument();
      this.target.endDocument(node);
    }
    this.writers = undefined;
  }

  protected override collect(item: Item): void {
    const kind = item instanceof XNode ? 1 << item.kind : 0;
    if (kind & (Kinds.Document | Kinds.Element | Kinds.Attribute))
      return this.copy(item as XNode, true, (item as XNode).baseUri);
    this.target.append(item);
  }

  private begin(isDocument: boolean, baseUri: string | undefined): Writers {
    const { target } = this;
    const writers = (this.writers = new Writers(baseUri));
    const forwarder = new Forwarder(target);
    forwarder.baseUri = baseUri;
    this.receiver = new TreeCheck(this.instruction, isDocument, this.runtime, writers, forwarder);
    if (isDocument) {
      target.startDocument(baseUri);
      target.preserveTypes();
    }
    return writers;
  }
}
