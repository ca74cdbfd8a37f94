import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList, Escaping } from '../../tree/receiver.js';
import { Filter } from '../filter.js';
import { Trait } from '../markup/html-names.js';
import type { MarkupEmitter } from '../markup/markup-emitter.js';
import { tagsOf } from '../markup/tags.js';
import type { Draft } from './draft.js';
import { type Layout, Spacing } from './layout.js';

/** An open element, or the document. */
class Level {
  /** Children so far. The pieces of a text are one child. */
  children: number = 0;
  endsInText: boolean = false;
  endsInBlock: boolean = false;

  constructor(
    readonly outer: Level | undefined,
    readonly name: QName | undefined,
    readonly depth: number,
    public spacing: Spacing,
    /** Where its content begins in the list of line breaks. */
    readonly firstBreak: number,
  ) {}
}

/** Indentation as xsltproc has it, which depends on what comes later in an element. */
abstract class Xslt1Indenter extends Filter<MarkupEmitter> {
  protected level: Level = new Level(undefined, undefined, 0, Spacing.Free, 0);
  /** The positions in the draft of the line breaks that may yet be withdrawn. */
  protected readonly breaks: number[] = [];

  constructor(
    emitter: MarkupEmitter,
    protected readonly layout: Layout,
    protected readonly draft: Draft,
  ) {
    super(emitter);
  }

  /** Before any child but text. */
  protected abstract startChild(level: Level): void;

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const { level } = this;
    this.addChild();
    this.next.startElement(name, namespaces, attributes);
    const spacing = this.layout.spacingIn(name, attributes, level.spacing);
    this.level = new Level(level, name, level.depth + 1, spacing, this.breaks.length);
  }

  override endElement(): void {
    this.next.endElement();
    this.level = this.level.outer as Level;
  }

  override text(text: string, escaping: Escaping): void {
    const { level } = this;
    if (!level.endsInText) level.children++;
    level.endsInText = true;
    level.endsInBlock = false;
    this.next.text(text, escaping);
  }

  override comment(text: string): void {
    this.addChild();
    this.next.comment(text);
  }

  override processingInstruction(target: QName, data: string): void {
    this.addChild();
    this.next.processingInstruction(target, data);
  }

  override endDocument(): void {
    if (!this.level.endsInText) this.next.write('\n');
    this.next.endDocument();
    this.draft.release(0);
  }

  protected addTentativeBreak(text: string): void {
    this.next.flush();
    this.breaks.push(this.draft.position);
    this.draft.write(text);
  }

  private addChild(): void {
    const { level } = this;
    if (level.spacing === Spacing.Free) this.startChild(level);
    level.children++;
    level.endsInText = level.endsInBlock = false;
  }
}

/** An element that has any text is left as it is, with all its descendants. */
export class Xslt1XmlIndenter extends Xslt1Indenter {
  /** Outside all elements, only a comment is followed by a line break. */
  private followsComment: boolean = false;

  override comment(text: string): void {
    super.comment(text);
    this.followsComment = this.level.depth === 0;
  }

  override endElement(): void {
    const { level } = this;
    if (level.spacing === Spacing.Free && level.children > 0) {
      this.addTentativeBreak(this.layout.lineStart(level.depth - 1));
    }
    super.endElement();
  }

  override text(text: string, escaping: Escaping): void {
    const { level, breaks } = this;
    if (level.depth > 0) {
      level.spacing = Spacing.Suppressed;
      while (breaks.length > level.firstBreak) this.draft.withdraw(breaks.pop() as number);
    }
    super.text(text, escaping);
  }

  protected startChild(level: Level): void {
    if (level.depth > 0) this.addTentativeBreak(this.layout.lineStart(level.depth));
    else if (this.followsComment && !level.endsInText) this.next.write('\n');
    this.followsComment = false;
  }
}

/** Line breaks go after a block, and inside the tags of one that has several children, but never next to text. */
export class Xslt1HtmlIndenter extends Xslt1Indenter {
  override endElement(): void {
    const { level, breaks } = this;
    if (breaks.length > level.firstBreak) {
      const afterStartTag = breaks.pop() as number;
      if (level.children === 1) this.draft.withdraw(afterStartTag);
    }
    const isBlock = this.isBlock(level);
    if (isBlock && level.children > 1 && !level.endsInText && takesBreaks(level)) this.next.write('\n');
    super.endElement();
    this.level.endsInBlock = isBlock;
  }

  protected startChild(level: Level): void {
    if (!takesBreaks(level)) return;
    if (level.endsInBlock) this.next.write('\n');
    else if (level.children === 0 && this.isBlock(level)) this.addTentativeBreak('\n');
  }

  private isBlock({ name }: Level): boolean {
    return ((this.layout.dialect?.traitsOf(tagsOf(name as QName)) ?? 0) & Trait.Block4) !== 0;
  }
}

function takesBreaks({ name, spacing }: Level): boolean {
  return spacing === Spacing.Free && name !== undefined && name.local !== 'p';
}
