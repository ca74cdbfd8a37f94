import { cached } from '../../base/cached.js';
import { detached } from '../../base/detached.js';
import { unitAt } from '../../base/string-methods.js';
import type { AttributeDeclarations } from '../dtd/declarations.js';
import { isNameChar, isNameStart, nameEnd } from './characters.js';
import type { Scanner } from './scanner.js';

/** Marks the last start tag that had some attribute, so that a repeated one is found with no search. */
export interface Stamp {
  row: number;
}

/** A name as tags spell it, with what the parser has worked out about it. There is one for each spelling. */
export class TagName implements Stamp {
  readonly prefix: string;
  readonly local: string;
  /** The prefix that the name declares as an attribute: '' for xmlns, and undefined for an ordinary name. */
  readonly declares: string | undefined;
  readonly isXmlId: boolean;
  row: number = -1;
  /** The index of the namespaces in which `code` and `expanded` were found. */
  scope: number = -1;
  /** Its code as an element, or as an attribute with a prefix. */
  code: number = 0;
  /** Shared by the spellings of one expanded name. */
  expanded: Stamp = this;
  /** Its code in no namespace, as an attribute or a target; 0 until that is needed. */
  plainCode: number = 0;
  /** What the DTD says of the attributes of this element. */
  attributes: AttributeDeclarations | undefined = undefined;
  /** As a namespace declaration: it last bound `boundUri` in `scope`, which gave the namespaces `boundScope`. */
  boundUri: string = '';
  boundScope: number = 0;
  /** The UTF-16 units of `lexical`, which are read faster here than in a string. */
  readonly units: number[] = [];
  /** The names that last came in these places, and so are likely to come there again. */
  firstChild: TagName | undefined = undefined;
  nextSibling: TagName | undefined = undefined;
  firstAttribute: TagName | undefined = undefined;
  nextAttribute: TagName | undefined = undefined;

  constructor(
    readonly lexical: string,
    readonly hash: number,
    public nextInBucket: TagName | undefined,
  ) {
    const colon = lexical.indexOf(':');
    this.prefix = colon < 0 ? '' : lexical.slice(0, colon);
    this.local = lexical.slice(colon + 1);
    this.declares = this.prefix === 'xmlns' ? this.local : lexical === 'xmlns' ? '' : undefined;
    this.isXmlId = lexical === 'xml:id';
    for (let i = 0; i < lexical.length; i++) this.units.push(unitAt(lexical, i));
  }

  /** Whether a text holds this name at an offset, perhaps as the start of a longer one. */
  standsAt(text: string, at: number): boolean {
    const { units } = this;
    for (let i = 0; i < units.length; i++) if (unitAt(text, at + i) !== units[i]) return false;
    return true;
  }
}

/** Unknown to a document, so that it cannot choose names that collide. */
const SEED = (Math.random() * 0x3fffffff) | 0;

/** Recognises the names of one document where they stand in its text, without making strings of them. */
export class TagNames {
  private buckets: (TagName | undefined)[] = new Array<undefined>(32).fill(undefined);
  private count: number = 0;
  /** That of the last name that was not found. */
  private lastHash: number = 0;
  private stamps: Map<string, Stamp> | undefined = undefined;

  /** The qualified name at an offset. */
  read(input: Scanner, start: number, what: string): TagName {
    return this.find(input.text, start) ?? this.add(input, start, nameEnd(input.text, start), this.lastHash, what);
  }

  /** The name at an offset, if it has been read before. */
  find(text: string, start: number): TagName | undefined {
    let hash = SEED;
    let end = start;
    for (const { length } = text; end < length; end++) {
      const unit = unitAt(text, end);
      if (!isNameChar(unit)) break;
      hash = Math.imul(hash ^ unit, 0x01000193);
    }
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    for (let name = this.buckets[hash & (this.buckets.length - 1)]; name !== undefined; name = name.nextInBucket) {
      if (name.hash === hash && name.lexical.length === end - start && name.standsAt(text, start)) return name;
    }
    this.lastHash = hash;
    return undefined;
  }

  /** What the spellings of an expanded name share. */
  stampOf(key: string): Stamp {
    return cached((this.stamps ??= new Map<string, Stamp>()), key, () => ({ row: -1 }));
  }

  /** Forgets what the names remember of the rows and namespaces of a store. */
  forgetStore(): void {
    this.stamps?.forEach((stamp) => (stamp.row = -1));
    for (let name of this.buckets) {
      for (; name !== undefined; name = name.nextInBucket) name.row = name.scope = -1;
    }
  }

  private add(input: Scanner, start: number, end: number, hash: number, what: string): TagName {
    const lexical = detached(input.text.slice(start, end));
    if (!isNameStart(unitAt(lexical, 0))) {
      const isBare = input.text[start - 1] === '<';
      throw input.expected(what, start, isBare ? 'write &lt; for a less-than sign' : undefined);
    }
    const colon = lexical.indexOf(':');
    if (colon === 0 || (colon > 0 && (lexical.includes(':', colon + 1) || !isNameStart(unitAt(lexical, colon + 1))))) {
      throw input.error(`"${lexical}" is not a qualified name: expected name or prefix:name`, start, end);
    }
    if (++this.count * 2 > this.buckets.length) this.grow();
    const bucket = hash & (this.buckets.length - 1);
    return (this.buckets[bucket] = new TagName(lexical, hash, this.buckets[bucket]));
  }

  private grow(): void {
    const buckets = new Array<TagName | undefined>(this.buckets.length * 4).fill(undefined);
    for (let name of this.buckets) {
      while (name !== undefined) {
        const next: TagName | undefined = name.nextInBucket;
        const bucket = name.hash & (buckets.length - 1);
        name.nextInBucket = buckets[bucket];
        buckets[bucket] = name;
        name = next;
      }
    }
    this.buckets = buckets;
  }
}
