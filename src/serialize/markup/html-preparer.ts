import { trimSpace } from '../../base/characters.js';
import { MATHML_NS, SVG_NS, XHTML_NS } from '../../base/namespaces.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';
import { Filter } from '../filter.js';
import type { Settings } from '../settings.js';
import { type Dialect, Trait } from './html-names.js';
import { FEW_PREFIXES, reboundPrefixes } from './rebound.js';
import { tagsOf } from './tags.js';

/** The changes that HTML makes to a tree before it is written: the content type, and HTML5's prefix normalization. */
export class HtmlPreparer extends Filter {
  private readonly contentType: string | undefined;
  private depth: number = 0;
  /** The depth of the content of the head that was given a meta element, or -1. */
  private headDepth: number = -1;
  /** How many elements are open from a discarded meta element down. */
  private discarded: number = 0;
  /** By the depth of an element's content: its namespaces, and what `withoutHtmlPrefixes` made of them. */
  private readonly scopes: NamespaceMap[] = [NamespaceMap.EMPTY];
  private readonly keptScopes: NamespaceMap[] = [NamespaceMap.EMPTY];

  constructor(
    next: Receiver,
    { parameters, encoding }: Settings,
    private readonly dialect: Dialect,
  ) {
    super(next);
    const included = parameters['include-content-type'] ?? true;
    this.contentType = included ? `${parameters['media-type'] ?? 'text/html'}; charset=${encoding}` : undefined;
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const traits = this.dialect.traitsOf(tagsOf(name));
    const inHead = this.depth === this.headDepth;
    if (this.discarded > 0 || (inHead && (traits & Trait.Meta) !== 0 && declaresContentType(attributes))) {
      this.discarded++;
      return;
    }
    if (this.dialect.isHtml5) {
      if (name.prefix !== '' && isUnprefixed(name.uri)) name = name.withPrefix('');
      namespaces = this.normalize(name, namespaces, attributes);
    }
    this.next.startElement(name, namespaces, attributes);
    this.depth++;
    if ((traits & Trait.Head) !== 0 && this.contentType !== undefined) this.addMeta(name, namespaces, this.contentType);
  }

  override endElement(): void {
    if (this.discarded > 0) {
      this.discarded--;
      return;
    }
    if (this.depth-- === this.headDepth) this.headDepth = -1;
    this.next.endElement();
  }

  override text(text: string, escaping: Escaping): void {
    if (this.discarded === 0) this.next.text(text, escaping);
  }

  override comment(text: string): void {
    if (this.discarded === 0) this.next.comment(text);
  }

  override processingInstruction(target: QName, data: string): void {
    if (this.discarded === 0) this.next.processingInstruction(target, data);
  }

  repeatFragment(fragment: object, inherited: NamespaceMap): boolean {
    // What is in a head may be discarded.
    return this.headDepth < 0 && this.next.repeatFragment?.(fragment, inherited) === true;
  }

  endFragment(fragment: object, inherited: NamespaceMap): void {
    this.next.endFragment?.(fragment, inherited);
  }

  private addMeta(head: QName, namespaces: NamespaceMap, contentType: string): void {
    const attributes = new AttributeList();
    attributes.add(new QName('', '', 'http-equiv'), 'Content-Type', Escaping.Needless);
    attributes.add(new QName('', '', 'content'), contentType, Escaping.Needed);
    this.next.startElement(new QName(head.prefix, head.uri, 'meta'), namespaces, attributes);
    this.next.endElement();
    this.headDepth = this.depth;
  }

  private normalize(name: QName, scope: NamespaceMap, attributes: AttributeList): NamespaceMap {
    const kept = this.withoutHtmlPrefixes(scope);
    if (kept === scope) return scope;
    let normalized = kept.put(name.prefix, name.uri);
    for (let i = 0; i < attributes.count; i++) {
      const { prefix, uri } = attributes.names[i];
      if (prefix !== '') normalized = normalized.put(prefix, uri);
    }
    return normalized;
  }

  /** Works from the parent's result, so that the time is that of the element's own declarations. */
  private withoutHtmlPrefixes(scope: NamespaceMap): NamespaceMap {
    const { scopes, keptScopes, depth } = this;
    if (scopes[depth + 1] === scope) return keptScopes[depth + 1];
    if (scopes[depth] === scope) return this.remember(scope, keptScopes[depth]);
    const isSmall = scope.size <= FEW_PREFIXES;
    const outer = isSmall ? NamespaceMap.EMPTY : scopes[depth];
    let kept = isSmall ? NamespaceMap.EMPTY : keptScopes[depth];
    let drops = kept !== outer;
    for (const prefix of reboundPrefixes(scope, outer)) {
      const uri = scope.get(prefix) ?? '';
      const isDropped = prefix !== '' && isUnprefixed(uri);
      drops ||= isDropped;
      kept = kept.put(prefix, isDropped ? '' : uri);
    }
    return this.remember(scope, drops ? kept : scope);
  }

  private remember(scope: NamespaceMap, kept: NamespaceMap): NamespaceMap {
    this.scopes[this.depth + 1] = scope;
    return (this.keptScopes[this.depth + 1] = kept);
  }
}

function isUnprefixed(uri: string): boolean {
  return uri === XHTML_NS || uri === SVG_NS || uri === MATHML_NS;
}

function declaresContentType({ count, names, values }: AttributeList): boolean {
  for (let i = 0; i < count; i++) {
    if (names[i].uri === '' && /^http-equiv$/i.test(names[i].local))
      return trimSpace(values[i]).toLowerCase() === 'content-type';
  }
  return false;
}
