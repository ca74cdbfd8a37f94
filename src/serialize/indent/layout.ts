import { XHTML_NS } from '../../base/namespaces.js';
import { XML_SPACE } from '../../tree/node.js';
import { nameKey, QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import { type Dialect, htmlTraits, Trait } from '../markup/html-names.js';
import { tagsOf } from '../markup/tags.js';
import type { Settings } from '../settings.js';

/** Indentation stops growing here, or the output of a deep document would be quadratic in size. */
const MAX_LEVEL = 100;

/** Whether whitespace may be changed in the content of an element. */
export enum Spacing {
  Free,
  /** By xml:space, which a descendant can undo. */
  Preserved,
  Suppressed,
}

/** The specification's constraints on where indentation may go. */
export class Layout {
  private readonly suppressed: ReadonlySet<string>;
  /** By key, since making the key to match takes as long as the name's URI is. */
  private readonly verdicts = new Map<string, boolean>();
  private readonly lineStarts: string[] = ['\n'];
  private readonly step: number;

  constructor(
    settings: Settings,
    readonly dialect: Dialect | undefined,
  ) {
    const keys = settings.parameters['suppress-indentation'] ?? [];
    this.suppressed = new Set(keys.map((key) => this.matchingKey(QName.fromKey(key))));
    this.step = settings.indentSpaces() ?? (settings.xslt1 ? 2 : 3);
  }

  lineStart(level: number): string {
    const { lineStarts } = this;
    if (level > MAX_LEVEL) level = MAX_LEVEL;
    while (lineStarts.length <= level) lineStarts.push('\n'.padEnd(1 + lineStarts.length * this.step));
    return lineStarts[level];
  }

  /** Whether whitespace next to an element's tags would show. */
  isInline(name: QName): boolean {
    if (this.dialect === undefined) return false;
    const tags = tagsOf(name);
    const traits = this.dialect.traitsOf(tags);
    return traits === 0 ? (htmlTraits(tags) & Trait.Island) !== 0 : (traits & Trait.Block5) === 0;
  }

  spacingIn(name: QName, attributes: AttributeList, outer: Spacing): Spacing {
    if (outer === Spacing.Suppressed) return outer;
    if (this.suppressed.size > 0 && this.suppresses(name)) return Spacing.Suppressed;
    if (this.dialect !== undefined && (this.dialect.traitsOf(tagsOf(name)) & Trait.Formatted) !== 0) {
      return Spacing.Suppressed;
    }
    const at = attributes.indexOf(XML_SPACE);
    if (at < 0) return outer;
    return attributes.values[at].trim() === 'preserve' ? Spacing.Preserved : Spacing.Free;
  }

  private suppresses(name: QName): boolean {
    let verdict = this.verdicts.get(name.key);
    if (verdict === undefined) this.verdicts.set(name.key, (verdict = this.suppressed.has(this.matchingKey(name))));
    return verdict;
  }

  private matchingKey({ uri, local, key }: QName): string {
    if (this.dialect === undefined) return key;
    const isHtml = uri === XHTML_NS && this.dialect.isHtml5;
    return nameKey(isHtml ? '' : uri, local.toLowerCase());
  }
}
