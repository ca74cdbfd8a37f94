import { XHTML_NS, XMLNS_NS } from '../base/namespaces.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { QName } from '../tree/qname.js';
import type { AttributeList, Escaping, Receiver } from '../tree/receiver.js';

interface DomParent {
  appendChild(child: unknown): unknown;
}

interface DomElement extends DomParent {
  /** Where an HTML template keeps its children. */
  readonly content?: DomParent;
  setAttribute(name: string, value: string): void;
  setAttributeNS(uri: string | null, name: string, value: string): void;
}

/** What is used of a W3C Document, whichever library made it. */
export interface DomDocument<Fragment = unknown> {
  readonly contentType?: string;
  createDocumentFragment(): Fragment;
  createElementNS(uri: string | null, name: string): unknown;
  createTextNode(text: string): unknown;
  createComment(text: string): unknown;
  createProcessingInstruction(target: string, data: string): unknown;
}

/** Builds a DOM fragment from the events of a Receiver. */
export class DomBuilder<Fragment> implements Receiver {
  private readonly fragment: Fragment;
  /** The fragment, and then each open element. */
  private readonly parents: DomParent[];
  private readonly scopes: NamespaceMap[] = [NamespaceMap.EMPTY];
  protected depth: number = 0;
  private pendingText: string = '';

  /** @param makesHtml whether an element in no namespace becomes an HTML element */
  constructor(
    private readonly owner: DomDocument<Fragment>,
    private readonly makesHtml: boolean,
  ) {
    this.fragment = owner.createDocumentFragment();
    this.parents = [this.fragment as DomParent];
  }

  startDocument(): void {}

  endDocument(): void {}

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const becomesHtml = this.makesHtml && name.uri === '';
    const uri = becomesHtml ? XHTML_NS : name.uri || null;
    const element = this.owner.createElementNS(
      uri,
      becomesHtml ? name.local.toLowerCase() : name.lexical,
    ) as DomElement;
    if (namespaces !== this.scopes[this.depth]) this.declare(element, namespaces, becomesHtml);
    for (let i = 0; i < attributes.count; i++) {
      const attribute = attributes.names[i];
      if (becomesHtml && attribute.uri === '') element.setAttribute(attribute.local, attributes.values[i]);
      else element.setAttributeNS(attribute.uri || null, attribute.lexical, attributes.values[i]);
    }
    this.append(element);
    this.parents[++this.depth] = uri === XHTML_NS && name.local === 'template' ? (element.content ?? element) : element;
    this.scopes[this.depth] = namespaces;
  }

  endElement(): void {
    this.flush();
    this.depth--;
  }

  text(text: string, _escaping: Escaping): void {
    this.pendingText += text;
  }

  comment(text: string): void {
    this.append(this.owner.createComment(text));
  }

  processingInstruction(target: QName, data: string): void {
    this.append(this.owner.createProcessingInstruction(target.local, data));
  }

  /** The fragment, once all its events are in. */
  finish(): Fragment {
    this.flush();
    return this.fragment;
  }

  /** A DOM keeps a namespace that no name uses only as an xmlns attribute. */
  private declare(element: DomElement, { prefixes, uris, defaultUri }: NamespaceMap, becomesHtml: boolean): void {
    const outer = this.scopes[this.depth];
    if (defaultUri !== outer.defaultUri && !becomesHtml) element.setAttributeNS(XMLNS_NS, 'xmlns', defaultUri);
    prefixes.forEach((prefix, i) => {
      if (prefix !== '' && outer.get(prefix) !== uris[i]) element.setAttributeNS(XMLNS_NS, `xmlns:${prefix}`, uris[i]);
    });
  }

  private append(node: unknown): void {
    this.flush();
    this.parents[this.depth].appendChild(node);
  }

  private flush(): void {
    if (this.pendingText === '') return;
    this.parents[this.depth].appendChild(this.owner.createTextNode(this.pendingText));
    this.pendingText = '';
  }
}
