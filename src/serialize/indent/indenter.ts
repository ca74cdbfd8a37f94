import { isAllSpace } from '../../base/characters.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping } from '../../tree/receiver.js';
import { Filter } from '../filter.js';
import type { MarkupEmitter } from '../markup/markup-emitter.js';
import { type Layout, Spacing } from './layout.js';

/** What came last, whitespace aside. */
enum Last {
  Nothing,
  StartTag,
  EndTag,
  /** Text, or a tag of an inline element. */
  Content,
}

/** Starts a line between two tags that have nothing but whitespace between them, as Saxon does. */
export class Indenter extends Filter<MarkupEmitter> {
  private last: Last;
  private spacing: Spacing = Spacing.Free;
  /** Whitespace that indentation will replace, if a tag comes next. */
  private space: string = '';
  private readonly outerSpacings: Spacing[] = [];
  private readonly inlines: boolean[] = [];

  constructor(
    emitter: MarkupEmitter,
    private readonly layout: Layout,
    private readonly hasDeclaration: boolean,
  ) {
    super(emitter);
    this.last = hasDeclaration ? Last.EndTag : Last.Nothing;
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const inline = this.layout.isInline(name);
    this.separate(!inline && (this.last === Last.StartTag || this.last === Last.EndTag));
    this.next.startElement(name, namespaces, attributes);
    this.inlines.push(inline);
    this.outerSpacings.push(this.spacing);
    this.spacing = this.layout.spacingIn(name, attributes, this.spacing);
    this.last = inline ? Last.Content : Last.StartTag;
  }

  override endElement(): void {
    const inline = this.inlines.pop();
    this.separate(!inline && this.last === Last.EndTag);
    this.next.endElement();
    this.spacing = this.outerSpacings.pop() as Spacing;
    this.last = inline ? Last.Content : Last.EndTag;
  }

  override text(text: string, escaping: Escaping): void {
    if (this.last !== Last.Content && escaping !== Escaping.Disabled && isAllSpace(text)) {
      this.space += text;
      return;
    }
    this.separate(false);
    this.next.text(text, escaping);
    this.last = Last.Content;
  }

  override comment(text: string): void {
    this.startLeaf();
    this.next.comment(text);
  }

  override processingInstruction(target: QName, data: string): void {
    this.startLeaf();
    this.next.processingInstruction(target, data);
  }

  override endDocument(): void {
    this.separate(this.hasDeclaration && this.last === Last.EndTag);
    this.next.endDocument();
  }

  /** Straight after a start tag, text may yet follow, and whitespace would change it. */
  private startLeaf(): void {
    this.separate(this.last === Last.EndTag);
    if (this.last === Last.Nothing) this.last = Last.EndTag;
  }

  private separate(startsLine: boolean): void {
    if (startsLine && this.spacing === Spacing.Free) this.next.write(this.layout.lineStart(this.inlines.length));
    else if (this.space !== '') this.next.text(this.space, Escaping.Needed);
    this.space = '';
  }
}
