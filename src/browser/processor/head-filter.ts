import { Filter } from '../../serialize/filter.js';
import type { Serializer } from '../../serialize/serializer.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';

function is(name: QName, local: string): boolean {
  return name.local.toLowerCase() === local;
}

function add(attributes: AttributeList, local: string, value: string): void {
  attributes.add(new QName('', '', local), value, Escaping.Needed);
}

/** A list that may be changed. The one that a receiver is given is its sender's. */
function copyOf({ count, names, values }: AttributeList): AttributeList {
  const copy = new AttributeList();
  for (let i = 0; i < count; i++) copy.add(names[i], values[i], Escaping.Needed);
  return copy;
}

/** What Chromium adds to a page: a meta element for the encoding, unless the head has one. */
export class HeadFilter extends Filter {
  private depth: number = 0;
  private isInPage: boolean = false;
  /** The content of the head, held back until it is known whether it has that meta element. */
  private head: { readonly name: QName; readonly scope: NamespaceMap; readonly content: TreeBuilder } | undefined;
  private hasMeta: boolean = false;

  constructor(
    private readonly writer: Receiver,
    private readonly serializer: Serializer,
    private readonly encoding: string,
    private readonly hasXhtmlDoctype: boolean,
  ) {
    super(writer);
    this.head = undefined;
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    if (this.depth++ === 0) {
      this.isInPage = is(name, 'html');
    } else if (this.head !== undefined && !this.hasMeta && is(name, 'meta')) {
      attributes = this.restateEncoding(attributes);
    }
    this.next.startElement(name, namespaces, attributes);
    if (this.depth !== 2 || !this.isInPage || !is(name, 'head')) return;
    this.isInPage = false;
    if (this.serializer.method !== 'html' && !this.hasXhtmlDoctype) return;
    this.head = { name, scope: namespaces, content: new TreeBuilder(undefined, undefined, true) };
    (this.next = this.head.content).startDocument();
  }

  override endElement(): void {
    if (--this.depth === 1 && this.head !== undefined) {
      const { name, scope, content } = this.head;
      this.head = undefined;
      this.next = this.writer;
      if (!this.hasMeta) this.addMeta(name, scope);
      content.finish().copyTo(this.next);
    }
    this.next.endElement();
  }

  private restateEncoding(attributes: AttributeList): AttributeList {
    const copy = copyOf(attributes);
    const find = (local: string): number => copy.names.findIndex((name) => is(name, local));
    const isContentType = copy.values[find('http-equiv')]?.toLowerCase() === 'content-type';
    const at = find(isContentType ? 'content' : 'charset');
    const pattern = isContentType ? /(charset\s*=\s*["']?)[^\s;"']*/i : /^().*/s;
    const isHtml = this.serializer.method === 'html';
    this.hasMeta = isHtml ? at >= 0 && pattern.test(copy.values[at]) : isContentType;
    if (isHtml && this.hasMeta) copy.values[at] = copy.values[at].replace(pattern, (_, start) => start + this.encoding);
    return copy;
  }

  private addMeta(head: QName, scope: NamespaceMap): void {
    const attributes = new AttributeList();
    const isHtml = this.serializer.method === 'html';
    if (isHtml) add(attributes, 'charset', this.encoding);
    else {
      add(attributes, 'http-equiv', 'Content-Type');
      add(attributes, 'content', `text/html; charset=${this.encoding}`);
    }
    this.next.startElement(new QName('', isHtml ? '' : head.uri, 'meta'), scope, attributes);
    this.next.endElement();
  }
}
