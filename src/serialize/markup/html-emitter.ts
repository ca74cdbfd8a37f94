import { isAllSpace } from '../../base/characters.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import { describeCharacter } from '../charset.js';
import type { Settings } from '../settings.js';
import type { ChunkWriter } from '../sink.js';
import { htmlEscapers } from './escapers.js';
import { type Dialect, htmlTraits, Trait } from './html-names.js';
import { MarkupEmitter, Pending } from './markup-emitter.js';
import { needsEndTag, ParserContext } from './parser-context.js';
import { type Tags, tagsOf } from './tags.js';
import { guardedComment, guardedInstruction } from './text-guard.js';
import { UriAttributes } from './uri-attributes.js';

const BOOLEAN_ATTRIBUTE = Trait.NoNamespace | Trait.BooleanAttribute;
const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/;

/** The html output method (Serialization 3.1 §7). */
export class HtmlEmitter extends MarkupEmitter {
  private readonly uris: UriAttributes;
  protected override readonly context: ParserContext = new ParserContext();
  private readonly alwaysHoldsText: boolean;
  /** The depth of the content of the script or style element that is open, or 0. */
  private rawDepth: number = 0;
  private hasElement: boolean = false;
  private hasText: boolean = false;

  constructor(
    settings: Settings,
    writer: ChunkWriter,
    private readonly dialect: Dialect,
  ) {
    super(settings, htmlEscapers(settings, dialect.isHtml5), writer);
    this.uris = new UriAttributes(settings, false);
    this.alwaysHoldsText = this.holdsText;
  }

  override repeatFragment(fragment: object, inherited: NamespaceMap): boolean {
    return this.rawDepth === 0 && this.context.isPlain && super.repeatFragment(fragment, inherited);
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    super.startElement(name, namespaces, attributes);
    const traits = htmlTraits(tagsOf(name));
    if ((traits & Trait.SteersParser) === 0) return;
    this.context.enter(this.open, this.depth);
    if ((this.dialect.traitsOf(tagsOf(name)) & Trait.RawText) !== 0 && this.rawDepth === 0 && !this.context.isForeign) {
      this.rawDepth = this.depth;
      this.holdsText = true;
    }
  }

  endElement(): void {
    const tags = this.open[this.depth - 1];
    const traits = this.dialect.traitsOf(tags);
    if (traits !== 0 || this.settings.xslt1) this.endWith((traits & this.dialect.voids) === 0 ? tags.end : '');
    else if (needsEndTag(tags)) this.endWith(tags.end);
    else this.endXmlElement();
    this.context.leave(this.depth + 1);
    if (this.depth < this.rawDepth) {
      this.rawDepth = 0;
      this.holdsText = this.alwaysHoldsText;
    }
  }

  comment(text: string): void {
    this.write(`<!--${guardedComment(this.literal(text, 'a comment'), this.context)}-->`);
  }

  processingInstruction(target: QName, data: string): void {
    this.settings.checkName(target);
    if (data.includes('>')) {
      this.settings.fail('SERE0015', `the processing instruction ${target.local} holds ">", which ends it in HTML`);
    }
    const text = guardedInstruction(target.local, this.literal(data, 'a processing instruction'), this.context);
    this.write(`<?${target.local}${data === '' ? '' : ' '}${text}>`);
  }

  protected writeAttributes(element: Tags, attributes: AttributeList): Pending {
    const isHtml = this.dialect.traitsOf(element) !== 0;
    let { out } = this;
    let inQuotes = false;
    for (let i = 0; i < attributes.count; i++) {
      const tags = tagsOf(attributes.names[i]);
      const value = attributes.values[i];
      if (isHtml && isMinimized(tags, value)) {
        out += (inQuotes ? '" ' : ' ') + tags.name.local;
        inQuotes = false;
        continue;
      }
      out += inQuotes ? tags.nextAttribute : tags.attribute;
      inQuotes = true;
      const uri = isHtml ? this.uris.encode(element, attributes, i) : undefined;
      if (this.rawDepth > 0) out += this.raw(uri ?? value).replaceAll('"', '&#34;');
      else if (uri === undefined) out += this.attributeValue(value, attributes.escapings[i]);
      else out += this.escapers.attribute.escape(uri);
    }
    this.out = out;
    return inQuotes ? Pending.QuoteAndBracket : Pending.Bracket;
  }

  protected override writeHeld(text: string): void {
    if (this.rawDepth === 0) super.writeHeld(text);
    else this.out += this.raw(text);
  }

  protected override unescaped(text: string): string {
    if (this.rawDepth > 0) this.context.note(text);
    return super.unescaped(text);
  }

  protected override takesCdata(element: Tags): boolean {
    return this.dialect.traitsOf(element) === 0 && super.takesCdata(element);
  }

  protected startOutermostElement(tags: Tags): void {
    if (this.hasElement) return;
    this.hasElement = true;
    const { 'doctype-public': publicId, 'doctype-system': systemId, version } = this.settings.parameters;
    const isPage = !this.hasText && this.dialect.traitsOf(tags) !== 0 && tags.name.local.toLowerCase() === 'html';
    if (publicId || systemId || (isPage && this.dialect.isHtml5)) this.writeDoctype('html', publicId, systemId);
    else if (this.settings.xslt1 && !this.dialect.isHtml5 && version)
      this.writeDoctype('html', ...transitional(version));
  }

  protected noteOutermostText(text: string): void {
    this.hasText ||= !isAllSpace(text);
  }

  /** The content of a script or style element is not escaped, yet it must not end the element and go on as markup. */
  private raw(text: string): string {
    const element = this.open[this.rawDepth - 1].name.local.toLowerCase();
    const guard = (part: string): string => this.context.guardCode(this.literal(part, `a ${element} element`), element);
    return this.expansion?.expand(text, guard) ?? guard(text);
  }

  private literal(text: string, where: string): string {
    const control = this.dialect.isHtml5 ? null : CONTROL.exec(text);
    if (control !== null) {
      this.settings.fail('SERE0014', `${describeCharacter(control[0].charCodeAt(0))} is not allowed in HTML 4`);
    }
    return this.settings.encodable(text, where);
  }
}

/** The public and system identifiers that xsltproc writes where it is given a version and no document type. */
function transitional(version: string): [string, string] {
  return version === '4.01'
    ? ['-//W3C//DTD HTML 4.01 Transitional//EN', 'http://www.w3.org/TR/1999/REC-html401-19991224/loose.dtd']
    : ['-//W3C//DTD HTML 4.0 Transitional//EN', 'http://www.w3.org/TR/REC-html40/loose.dtd'];
}

function isMinimized(attribute: Tags, value: string): boolean {
  if ((htmlTraits(attribute) & BOOLEAN_ATTRIBUTE) !== BOOLEAN_ATTRIBUTE) return false;
  return value.toLowerCase() === attribute.name.local.toLowerCase();
}
