import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { Settings } from '../settings.js';
import type { ChunkWriter } from '../sink.js';
import type { Dialect } from './html-names.js';
import { Pending } from './markup-emitter.js';
import { ParserContext } from './parser-context.js';
import { type Tags, tagsOf } from './tags.js';
import { guardedComment, guardedInstruction } from './text-guard.js';
import { UriAttributes } from './uri-attributes.js';
import { XmlEmitter } from './xml-emitter.js';

/** The xhtml output method (Serialization 3.1 §6). */
export class XhtmlEmitter extends XmlEmitter {
  private readonly uris: UriAttributes;
  protected override readonly context: ParserContext = new ParserContext();

  constructor(
    settings: Settings,
    writer: ChunkWriter,
    private readonly dialect: Dialect,
  ) {
    super(settings, writer);
    this.uris = new UriAttributes(settings, true);
  }

  override repeatFragment(fragment: object, inherited: NamespaceMap): boolean {
    return this.context.isPlain && super.repeatFragment(fragment, inherited);
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    super.startElement(name, namespaces, attributes);
    this.context.enter(this.open, this.depth);
  }

  override endElement(): void {
    this.writeEndTag();
    this.context.leave(this.depth + 1);
  }

  override comment(text: string): void {
    super.comment(guardedComment(text, this.context));
  }

  override processingInstruction(target: QName, data: string): void {
    const text = guardedInstruction(target.local, data, this.context);
    if (text !== data) {
      this.settings.warn(
        'SERE0015',
        `the processing instruction ${target.local} is escaped, as HTML would end it early`,
      );
    }
    super.processingInstruction(target, text);
  }

  private writeEndTag(): void {
    const tags = this.open[this.depth - 1];
    const { pending } = this;
    const isEmpty = pending !== Pending.Nothing && pending !== Pending.Text;
    if (!isEmpty || (this.dialect.traitsOf(tags) & this.dialect.voids) === 0) return this.endWith(tags.end);
    if (this.dialect.isHtml5) return this.endXmlElement();
    this.pending = Pending.Nothing;
    this.endWith(pending === Pending.WholeTag ? `${tags.open} />` : pending === Pending.Bracket ? ' />' : '" />');
  }

  protected override writeAttributes(element: Tags, attributes: AttributeList): Pending {
    if (this.dialect.traitsOf(element) === 0) return super.writeAttributes(element, attributes);
    for (let i = 0; i < attributes.count; i++) {
      const uri = this.uris.encode(element, attributes, i);
      const value =
        uri === undefined
          ? this.attributeValue(attributes.values[i], attributes.escapings[i])
          : this.escapers.attribute.escape(uri);
      this.out += `${tagsOf(attributes.names[i]).attribute}${value}"`;
    }
    return Pending.Bracket;
  }

  protected override startOutermostElement(tags: Tags): void {
    const isPage = !this.hasElement && !this.hasText && tags.name.local.toLowerCase() === 'html';
    super.startOutermostElement(tags);
    if (!isPage || !this.dialect.isHtml5 || this.settings.parameters['doctype-system']) return;
    if (this.dialect.traitsOf(tags) !== 0) this.writeDoctypeLine(tags.name.local);
  }
}
