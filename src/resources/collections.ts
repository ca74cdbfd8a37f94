import type { Deadline } from '../base/deadline.js';
import { isRecoverable, type WarningListener, XPathError } from '../base/error.js';
import type { Admit } from '../expr/core/resources.js';
import { XNode } from '../tree/node.js';
import { stripSpace } from '../tree/strip.js';
import { BinaryValue } from '../value/atomic/binary.js';
import { DateTimeValue } from '../value/atomic/date-time.js';
import { NativeFunction } from '../value/coercion.js';
import type { Item } from '../value/item.js';
import { parseJson } from '../value/json/parse.js';
import { XMap } from '../value/map.js';
import { toItems, type Value } from '../value/sequence.js';
import { AtomicType } from '../value/types/atomic-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { decodeText } from '../xml/decode.js';
import type { Journal } from './journal.js';

import { type Member, membersOf } from './collection-members.js';
import { CollectionQuery } from './collection-query.js';
import type { Loader } from './loader.js';
import { isUrl } from '../base/realms.js';

const XML = 'application/xml';
const BINARY = 'application/octet-stream';

const TYPES_BY_EXTENSION: readonly (readonly [RegExp, string])[] = [
  [/\.(xml|xsl|xslt|xsd|xhtml|svg)$/i, XML],
  [/\.json$/i, 'application/json'],
  [/\.(txt|csv|md)$/i, 'text/plain'],
];

/** The members that the caller gives a collection, if any. The default collection has no URL. */
export type Supply = (url: URL | undefined) => readonly (URL | Item)[] | undefined;

interface Collection {
  /** A caller may supply items as well as URLs. */
  readonly members: readonly (Member | { readonly item: Item })[];
  readonly query: CollectionQuery;
}

/** fn:collection and fn:uri-collection: what the caller supplies, or else the resources that the URI names. */
export class Collections {
  constructor(
    private readonly loader: Loader,
    private readonly journal: Journal,
    private readonly supply: Supply,
    private readonly deadline: Deadline,
    private readonly warn: WarningListener,
  ) {}

  items(uri: string | undefined, admit: Admit): Item[] {
    const { members, query } = this.find(uri);
    const itemsOf = (member: Collection['members'][number]): readonly Item[] => {
      this.deadline.tick();
      if ('item' in member) return [admit(member.item, false)];
      const load = (): readonly Item[] => this.tolerating(member.url, query, () => this.load(member.url, query, admit));
      return query.flag('metadata') ? [this.metadata(member, query, load)] : load();
    };
    const { readAhead } = this.loader;
    if (readAhead === undefined) return members.flatMap(itemsOf);
    const items: (readonly Item[])[] = [];
    readAhead.forEach(
      members,
      (member) => items.push(itemsOf(member)),
      (member) => ('url' in member && !query.flag('metadata') ? member.url.href : undefined),
    );
    return items.flat();
  }

  uris(uri: string | undefined): string[] {
    return this.find(uri).members.flatMap((member) => {
      if ('url' in member) return [member.url.href];
      return member.item instanceof XNode ? (member.item.tree.documentUri ?? []) : [];
    });
  }

  private find(uri: string | undefined): Collection {
    const url = uri === undefined ? undefined : this.loader.toUrl(uri);
    // Remembered apart, since the rest may wait and start again.
    const supplied = this.journal.remember(`supply ${uri ?? ''}`, () => this.supplied(url));
    if (supplied !== undefined) return { members: supplied, query: new CollectionQuery('', this.deadline, this.warn) };
    if (url === undefined) {
      throw new XPathError('FODC0002', 'there is no default collection', { hint: 'supply the option collection' });
    }
    return this.journal.remember(`collection ${url.href}`, () => {
      const query = new CollectionQuery(url.search.slice(1), this.deadline, this.warn);
      return { members: membersOf(new URL(url.href.replace(/\?.*/, '')), query, this.loader), query };
    });
  }

  private supplied(url: URL | undefined): Collection['members'] | undefined {
    return this.supply(url)?.map((member) => (isUrl(member) ? { url: member } : { item: member }));
  }

  private tolerating(url: URL, { onError }: CollectionQuery, load: () => readonly Item[]): readonly Item[] {
    try {
      return load();
    } catch (error) {
      if (onError === 'fail' || !isRecoverable(error)) throw error;
      const message = `${url.href} is left out of the collection: ${error.message}`;
      if (onError === 'warning') this.warn(new XPathError(error.code, message, error));
      return [];
    }
  }

  private load(url: URL, query: CollectionQuery, admit: Admit): readonly Item[] {
    const { href } = url;
    const [type, ...parameters] = this.typeOf(url, query)
      .toLowerCase()
      .split(/\s*;\s*/);
    if (/[/+]xml$/.test(type)) return [this.document(href, query, admit)];
    if (type === 'text/html') return [admit(this.loader.html(href), true)];
    const { content, encoding } = this.loader.read(href);
    const isJson = /[/+]json$/.test(type);
    if (!isJson && !type.startsWith('text/')) {
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      return [new BinaryValue(AtomicType.Base64Binary, bytes)];
    }
    const charset = parameters.find((parameter) => parameter.startsWith('charset='))?.slice('charset='.length);
    const text = typeof content === 'string' ? content : decodeText(content, charset ?? encoding, href);
    return isJson ? toItems(parseJson(text, { limits: this.deadline.limits, uri: href })) : [text];
  }

  private document(href: string, query: CollectionQuery, admit: Admit): Item {
    const document = this.loader.document(href, 'source', query.flag('xinclude'));
    const xinclude = query.flag('xinclude') ?? this.loader.xinclude;
    if (!query.flag('strip-space')) return admit(document, xinclude !== this.loader.xinclude);
    const stripped = this.journal.remember(
      `strip ${xinclude} ${href}`,
      () => stripSpace(document, () => true) as XNode,
    );
    return admit(stripped, xinclude !== this.loader.xinclude || stripped.tree !== document.tree);
  }

  /** The query, or else the extension of a file, or else its first character, tells what kind of item it is. */
  private typeOf({ href, pathname }: URL, query: CollectionQuery): string {
    const known = query.contentType ?? TYPES_BY_EXTENSION.find(([extension]) => extension.test(pathname))?.[1];
    if (known !== undefined) return known;
    if (this.loader.mayBeXml(href)) return XML;
    return typeof this.loader.read(href).content === 'string' ? 'text/plain' : BINARY;
  }

  /** Saxon's map of a resource's properties. The resource itself is parsed only if `fetch` is called. */
  private metadata({ url, length }: Member, query: CollectionQuery, load: () => readonly Item[]): XMap {
    const file = this.loader.describe(url);
    const properties: Record<string, Value | undefined> = {
      name: url.href,
      'content-type': this.tolerating(url, query, () => [this.typeOf(url, query)]).at(0),
      length: file?.length ?? length,
      'last-modified': file && DateTimeValue.fromEpochMillis(file.modified, 0),
      ...file?.properties,
      fetch: new NativeFunction(undefined, [], SequenceType.ANY, () => [...load()]),
    };
    return XMap.of(Object.entries(properties).filter((entry): entry is [string, Value] => entry[1] !== undefined));
  }
}
