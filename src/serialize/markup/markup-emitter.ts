import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';
import { type Escaper, Expansion } from '../expansion.js';
import type { Settings } from '../settings.js';
import { CHUNK_LENGTH, type ChunkWriter } from '../sink.js';
import { cdataSections, type Escapers } from './escapers.js';
import type { ParserContext } from './parser-context.js';
import { reboundPrefixes } from './rebound.js';
import { type Tags, tagsOf } from './tags.js';
import { guardedSections } from './text-guard.js';

const MOST_SCOPES = 32;

/** What must be written before anything else is. */
export enum Pending {
  Nothing,
  /** All of a start tag that has no attributes. */
  WholeTag,
  /** The end of a start tag. */
  Bracket,
  /** The end of an attribute value and of its start tag. */
  QuoteAndBracket,
  /** Text that is held until all its pieces are there. */
  Text,
}

/** The text of a constant element, which holds wherever its parent and the namespaces are the same. */
interface WrittenFragment {
  readonly text: string;
  readonly parent: Tags;
  readonly scope: NamespaceMap;
  readonly inherited: NamespaceMap;
}

/** What the xml, xhtml and html methods share: tags, namespace declarations and escaped text. */
export abstract class MarkupEmitter implements Receiver {
  protected out: string = '';
  protected pending: Pending = Pending.Nothing;
  protected depth: number = 0;
  /** The open elements, outermost first. */
  protected readonly open: Tags[] = [];
  /** Whether each text node is wanted whole, by `writeHeld`. */
  protected holdsText: boolean;
  protected undeclaresPrefixes: boolean = false;
  protected readonly expansion: Expansion | undefined;
  /** Where the output is for an HTML parser. */
  protected readonly context: ParserContext | undefined = undefined;
  private held: string = '';
  private readonly fragments = new Map<object, WrittenFragment>();
  /** The output that came before the fragment being recorded; undefined if none is, or if it has been flushed. */
  private beforeFragment: string | undefined = undefined;
  private scope: NamespaceMap = NamespaceMap.EMPTY;
  private readonly outerScopes: NamespaceMap[] = [];
  /** By scope, the declarations that last led to it. Elements tend to repeat a few. */
  private readonly declared = new Map<NamespaceMap, { readonly outer: NamespaceMap; readonly text: string }>();
  private readonly cdataElements: ReadonlySet<string>;
  private readonly checksNames: boolean;
  private readonly textEscaper: Escaper;
  private readonly attributeEscaper: Escaper;

  constructor(
    protected readonly settings: Settings,
    protected readonly escapers: Escapers,
    private readonly writer: ChunkWriter,
  ) {
    this.expansion = Expansion.of(settings);
    this.cdataElements = new Set(settings.parameters['cdata-section-elements']);
    this.holdsText = this.expansion !== undefined || this.cdataElements.size > 0;
    this.checksNames = !settings.charset.isUnicode;
    this.textEscaper = escapers.text;
    this.attributeEscaper = escapers.attribute;
  }

  /** Writes any document type declaration. */
  protected abstract startOutermostElement(tags: Tags): void;
  protected abstract noteOutermostText(text: string): void;
  /** Writes at least one attribute, and gives what is left to write of the start tag. */
  protected abstract writeAttributes(element: Tags, attributes: AttributeList): Pending;
  abstract comment(text: string): void;
  abstract processingInstruction(target: QName, data: string): void;
  abstract endElement(): void;

  startDocument(): void {}

  endDocument(): void {
    this.flush();
  }

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    if (this.pending !== Pending.Nothing) this.settle();
    const tags = tagsOf(name);
    if (this.checksNames) this.checkNames(name, attributes);
    if (this.depth === 0) this.startOutermostElement(tags);
    const outer = this.scope;
    this.outerScopes[this.depth] = outer;
    this.open[this.depth++] = tags;
    if (namespaces !== outer) {
      this.scope = namespaces;
      this.out += tags.open + this.declarations(namespaces, outer);
    } else if (attributes.count > 0) this.out += tags.open;
    else {
      this.pending = Pending.WholeTag;
      return;
    }
    this.pending = attributes.count === 0 ? Pending.Bracket : this.writeAttributes(tags, attributes);
  }

  text(text: string, escaping: Escaping): void {
    if (this.depth === 0) this.noteOutermostText(text);
    if (this.holdsText && escaping !== Escaping.Disabled) return this.hold(text);
    if (this.pending !== Pending.Nothing) this.settle();
    if (escaping === Escaping.Needed) this.out += this.textEscaper.escape(text);
    else this.out += escaping === Escaping.Needless ? text : this.unescaped(text);
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  repeatFragment(fragment: object, inherited: NamespaceMap): boolean {
    if (this.depth === 0) return false;
    if (this.pending !== Pending.Nothing) this.settle();
    const known = this.fragments.get(fragment);
    if (known === undefined) {
      this.beforeFragment = this.out;
      this.out = '';
      return false;
    }
    if (known.parent !== this.open[this.depth - 1] || known.scope !== this.scope || known.inherited !== inherited)
      return false;
    this.write(known.text);
    return true;
  }

  endFragment(fragment: object, inherited: NamespaceMap): void {
    const { out: text, beforeFragment, scope } = this;
    if (beforeFragment === undefined) return;
    // Reading a character flattens the rope, once, where each repetition would otherwise walk it.
    text.charCodeAt(0);
    this.fragments.set(fragment, { text, parent: this.open[this.depth - 1], scope, inherited });
    this.out = beforeFragment + text;
    this.beforeFragment = undefined;
  }

  /** Writes markup or indentation as it is. */
  write(markup: string): void {
    if (this.pending !== Pending.Nothing) this.settle();
    this.out += markup;
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  /** Hands on everything so far. An element that is open then counts as having content. */
  flush(): void {
    if (this.pending !== Pending.Nothing) this.settle();
    const out = (this.beforeFragment ?? '') + this.out;
    this.beforeFragment = undefined;
    this.out = '';
    this.writer.write(out);
  }

  /** Ends an element with an end tag, or with an empty-element tag if it has no content. */
  protected endXmlElement(): void {
    const tags = this.open[this.depth - 1];
    const { pending } = this;
    if (pending === Pending.Nothing || pending === Pending.Text) return this.endWith(tags.end);
    this.pending = Pending.Nothing;
    this.endWith(pending === Pending.WholeTag ? tags.empty : pending === Pending.Bracket ? '/>' : '"/>');
  }

  protected endWith(markup: string): void {
    if (this.pending !== Pending.Nothing) this.settle();
    this.out += markup;
    if (this.out.length > CHUNK_LENGTH) this.flush();
    this.scope = this.outerScopes[--this.depth];
  }

  protected attributeValue(value: string, escaping: Escaping): string {
    if (this.expansion !== undefined) return this.expansion.expand(value, (part) => this.attributeEscaper.escape(part));
    return escaping === Escaping.Needless ? value : this.attributeEscaper.escape(value);
  }

  protected writeHeld(text: string): void {
    if (this.depth > 0 && this.takesCdata(this.open[this.depth - 1])) {
      this.out += this.cdata(this.expansion?.normalize(text) ?? text);
    } else {
      this.out +=
        this.expansion?.expand(text, (part) => this.textEscaper.escape(part)) ?? this.textEscaper.escape(text);
    }
  }

  protected takesCdata(element: Tags): boolean {
    return this.cdataElements.has(element.name.key);
  }

  protected writeDoctype(name: string, publicId: string | undefined, systemId: string | undefined): void {
    const { xslt1 } = this.settings;
    // To an HTML parser, ">" ends the declaration even between quotes.
    if (this.context !== undefined) systemId = systemId?.replaceAll('>', '%3E');
    let ids = publicId ? `PUBLIC "${publicId}"` : 'SYSTEM';
    if (systemId) ids += systemId.includes('"') ? ` '${systemId}'` : ` "${systemId}"`;
    const doctype = publicId || systemId ? `<!DOCTYPE ${name}${xslt1 ? ' ' : '\n  '}${ids}>\n` : `<!DOCTYPE ${name}>\n`;
    this.out += this.settings.encodable(doctype, 'the document type declaration');
  }

  private settle(): void {
    const { pending } = this;
    this.pending = Pending.Nothing;
    if (pending === Pending.WholeTag) this.out += this.open[this.depth - 1].start;
    else if (pending === Pending.QuoteAndBracket) this.out += '">';
    else if (pending === Pending.Bracket) this.out += '>';
    else this.writeHeld(this.held);
  }

  private cdata(text: string): string {
    const parts = this.context === undefined ? [text] : guardedSections(text, this.context);
    return parts.map((part) => cdataSections(part, this.escapers.reference)).join('');
  }

  private hold(text: string): void {
    if (this.pending === Pending.Text) {
      this.held += text;
      return;
    }
    if (this.pending !== Pending.Nothing) this.settle();
    this.pending = Pending.Text;
    this.held = text;
  }

  protected unescaped(text: string): string {
    const normalized = this.expansion?.normalize(text, false) ?? text;
    return this.settings.charset.isUnicode ? normalized : this.escapers.disabled.escape(normalized);
  }

  private declarations(scope: NamespaceMap, outer: NamespaceMap): string {
    const known = this.declared.get(scope);
    if (known?.outer === outer) return known.text;
    let declared = '';
    const declare = (prefix: string, uri: string): void => {
      const name = prefix === '' ? 'xmlns' : `xmlns:${this.settings.encodable(prefix, 'a namespace prefix')}`;
      declared += ` ${name}="${this.attributeEscaper.escape(uri)}"`;
    };
    this.settings.deadline?.tick();
    for (const prefix of reboundPrefixes(scope, outer)) {
      const uri = scope.get(prefix);
      if (uri !== undefined && uri !== outer.get(prefix)) declare(prefix, uri);
    }
    for (const prefix of this.undeclaresPrefixes ? reboundPrefixes(outer, scope) : ['']) {
      if (scope.get(prefix) === undefined && outer.get(prefix) !== undefined) declare(prefix, '');
    }
    if (this.declared.size === MOST_SCOPES) this.declared.clear();
    this.declared.set(scope, { outer, text: declared });
    return declared;
  }

  private checkNames(name: QName, attributes: AttributeList): void {
    this.settings.checkName(name);
    for (let i = 0; i < attributes.count; i++) this.settings.checkName(attributes.names[i]);
  }
}
