import { Filter } from '../../serialize/filter.js';
import { htmlTraits, Trait } from '../../serialize/markup/html-names.js';
import { tagsOf } from '../../serialize/markup/tags.js';
import type { Serializer } from '../../serialize/serializer.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping } from '../../tree/receiver.js';

const VOID = Trait.Empty4 | Trait.Void5;

/** HTML's void elements as Chromium writes them: with no content, and those that are new in HTML5 as blocks. */
export class VoidFilter extends Filter<Serializer> {
  private readonly open: QName[] = [];
  /** How many elements are open from a void one down. */
  private voidDepth: number = 0;
  private wantsBreak: boolean = false;

  constructor(
    serializer: Serializer,
    private readonly indents: boolean,
  ) {
    super(serializer);
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    if (this.voidDepth > 0) return void this.voidDepth++;
    this.breakLine();
    this.next.startElement(name, namespaces, attributes);
    const traits = name.uri === '' && this.next.method === 'html' ? htmlTraits(tagsOf(name)) & VOID : 0;
    if (traits === 0) return void this.open.push(name);
    this.voidDepth = 1;
    // Nothing is broken in p and pre, which Chromium knows by their first letter.
    this.wantsBreak = this.indents && traits === Trait.Void5 && this.open.at(-1)?.local.startsWith('p') === false;
  }

  override endElement(): void {
    if (this.voidDepth === 0) {
      this.open.pop();
      this.wantsBreak = false;
    } else if (--this.voidDepth > 0) return;
    this.next.endElement();
  }

  override text(text: string, escaping: Escaping): void {
    if (this.voidDepth > 0) return;
    this.wantsBreak = false;
    this.next.text(text, escaping);
  }

  override comment(text: string): void {
    if (this.voidDepth > 0) return;
    this.breakLine();
    this.next.comment(text);
  }

  override processingInstruction(target: QName, data: string): void {
    if (this.voidDepth > 0) return;
    this.breakLine();
    this.next.processingInstruction(target, data);
  }

  private breakLine(): void {
    if (this.wantsBreak) this.next.text('\n', Escaping.Needed);
    this.wantsBreak = false;
  }
}
