import { normalizeSpace } from '../base/characters.js';
import { isAbsoluteUri, resolveUri } from '../base/uri.js';
import { Axis } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import type { XNode } from '../tree/node.js';

const CATALOG_NS = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** By the name of an entry: the attribute that it matches, and the one that it gives. */
const ENTRY_ATTRIBUTES: Readonly<Record<string, readonly [string, string]>> = {
  public: ['publicId', 'uri'],
  delegatePublic: ['publicIdStartString', 'catalog'],
  system: ['systemId', 'uri'],
  rewriteSystem: ['systemIdStartString', 'rewritePrefix'],
  systemSuffix: ['systemIdSuffix', 'uri'],
  delegateSystem: ['systemIdStartString', 'catalog'],
  uri: ['name', 'uri'],
  rewriteURI: ['uriStartString', 'rewritePrefix'],
  uriSuffix: ['uriSuffix', 'uri'],
  delegateURI: ['uriStartString', 'catalog'],
  nextCatalog: ['catalog', 'catalog'],
};

/** The entries that map a system identifier or a URI: whole, by its start, by its end and by delegation. */
type Family = readonly [string, string, string, string];
const SYSTEM: Family = ['system', 'rewriteSystem', 'systemSuffix', 'delegateSystem'];
const URI: Family = ['uri', 'rewriteURI', 'uriSuffix', 'delegateURI'];

interface Entry {
  readonly type: string;
  /** Normalized. */
  readonly match: string;
  /** Absolute. */
  readonly target: string;
  /** Whether a public identifier counts even where there is a system identifier. */
  readonly prefersPublic: boolean;
}

interface Query {
  readonly family: Family;
  readonly id?: string;
  readonly publicId?: string;
  readonly bases?: Iterable<string>;
}

/** A list of OASIS XML catalogs (version 1.1). Each file is read when a look-up first reaches it. */
export class Catalog {
  private readonly files = new Map<string, readonly Entry[]>();

  /** @param read gives the document at a URI, or undefined if it cannot be had: the catalog is then passed over */
  constructor(
    private readonly uris: readonly string[],
    private readonly read: (uri: string) => XNode | undefined,
  ) {}

  /**
   * Where a resource is to be found. As in libxml2, the entries for external identifiers serve any resource.
   * @param spellings the forms of its URI, the one that was written first
   * @param bases the files that may have named it by a relative reference, which a relative entry matches
   */
  resolve(spellings: readonly string[], publicId?: string, bases?: Iterable<string>): string | undefined {
    const ids = [...new Set(spellings)];
    const find = (search: (id: string) => string | undefined): string | undefined =>
      ids.reduce<string | undefined>((found, id) => found ?? search(id), undefined);
    return find((id) => this.resolveExternalId(publicId, id, bases)) ?? find((id) => this.resolveUri(id, bases));
  }

  /** Catalogs §7.1. */
  resolveExternalId(
    publicId: string | undefined,
    systemId: string | undefined,
    bases?: Iterable<string>,
  ): string | undefined {
    publicId &&= unwrapUrn(publicId) ?? normalizeSpace(publicId);
    const wrapped = systemId === undefined ? undefined : unwrapUrn(systemId);
    const id = systemId === undefined || wrapped !== undefined ? undefined : normalizeUri(systemId);
    return this.search(this.uris, { family: SYSTEM, id, publicId: publicId ?? wrapped, bases }, new Set()) ?? undefined;
  }

  /** Catalogs §7.2. */
  resolveUri(uri: string, bases?: Iterable<string>): string | undefined {
    if (unwrapUrn(uri) !== undefined) return this.resolveExternalId(undefined, uri);
    return this.search(this.uris, { family: URI, id: normalizeUri(uri), bases }, new Set()) ?? undefined;
  }

  /** Null where the search was delegated and failed, which ends it. */
  private search(uris: readonly string[], query: Query, visited: Set<string>): string | null | undefined {
    for (const uri of uris) {
      const visit = `${uri} ${query.id} ${query.publicId}`;
      if (visited.has(visit)) continue;
      visited.add(visit);
      const found = this.searchFile(this.entries(uri), query, visited);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private searchFile(entries: readonly Entry[], query: Query, visited: Set<string>): string | null | undefined {
    const { family, id, publicId, bases = [] } = query;
    const matching = (type: string, test: (entry: Entry) => boolean): Entry[] =>
      entries.filter((entry) => entry.type === type && test(entry)).sort((a, b) => b.match.length - a.match.length);
    const delegate = (to: Entry[], narrowed: Query): string | null =>
      this.search(targets(to), narrowed, visited) ?? null;
    if (id !== undefined) {
      const isNamedBy = (match: string): boolean =>
        !isAbsoluteUri(match) && [...bases].some((base) => normalizeUri(resolveUri(match, base)) === id);
      const whole = matching(family[0], ({ match }) => match === id || isNamedBy(match)).at(0);
      if (whole !== undefined) return whole.target;
      const rewrite = matching(family[1], ({ match }) => id.startsWith(match)).at(0);
      if (rewrite !== undefined) return rewritten(rewrite, id);
      const suffix = matching(family[2], ({ match }) => id.endsWith(match)).at(0);
      if (suffix !== undefined) return suffix.target;
      const delegates = matching(family[3], ({ match }) => id.startsWith(match));
      if (delegates.length > 0) return delegate(delegates, { family, id, bases });
    }
    if (publicId !== undefined) {
      const applies = (entry: Entry): boolean => entry.prefersPublic || id === undefined;
      const whole = matching('public', (entry) => applies(entry) && entry.match === publicId).at(0);
      if (whole !== undefined) return whole.target;
      const delegates = matching('delegatePublic', (entry) => applies(entry) && publicId.startsWith(entry.match));
      if (delegates.length > 0) return delegate(delegates, { family, publicId });
    }
    return this.search(targets(entries.filter(({ type }) => type === 'nextCatalog')), query, visited);
  }

  private entries(uri: string): readonly Entry[] {
    let entries = this.files.get(uri);
    if (entries === undefined) {
      const elements = this.read(uri)?.select(Axis.Descendant, NodeFilter.ELEMENT, []) ?? [];
      this.files.set(uri, (entries = elements.flatMap((element) => readEntry(element, uri) ?? [])));
    }
    return entries;
  }
}

function targets(entries: readonly Entry[]): string[] {
  return entries.map(({ target }) => target);
}

/** What a catalog maps is trusted, so an identifier may not climb out of the place that it is rewritten to. */
function rewritten({ match, target }: Entry, id: string): string | null {
  const rest = id.slice(match.length);
  return /(^|\/|%2F|%5C)(\.|%2E){2}($|[/?#]|%2F|%5C)/.test(rest) ? null : target + rest;
}

function readEntry(element: XNode, catalogUri: string): Entry | undefined {
  const type = element.name?.local ?? '';
  const lineage = element.select(Axis.AncestorOrSelf, NodeFilter.ELEMENT, []);
  if (!Object.hasOwn(ENTRY_ATTRIBUTES, type) || lineage.some(({ name }) => name?.uri !== CATALOG_NS)) return undefined;
  const [match, target] = ENTRY_ATTRIBUTES[type].map((name) => element.attribute(name));
  if (match === undefined || target === undefined) return undefined;
  return {
    type,
    match: /public/i.test(type) ? normalizeSpace(match) : normalizeUri(match),
    target: resolveUri(target, element.baseUri ?? catalogUri),
    prefersPublic: lineage.map((node) => node.attribute('prefer')).find((value) => value !== undefined) !== 'system',
  };
}

/** Catalogs §6.3. */
function normalizeUri(uri: string): string {
  return uri
    .replace(/[^!#-;=?-[\]_a-z~\p{Cs}]/gu, (character) => encodeURIComponent(character))
    .replace(/%[0-9a-f]{2}/gi, (escape) => escape.toUpperCase());
}

/** The public identifier in a urn:publicid URN (Catalogs §6.4). */
function unwrapUrn(urn: string): string | undefined {
  if (!/^urn:publicid:/i.test(urn)) return undefined;
  const plain = urn.slice('urn:publicid:'.length).replaceAll('+', ' ').replaceAll(':', '//').replaceAll(';', '::');
  return plain.replace(/%(2[357BF]|3[ABF])/gi, (escape) => decodeURIComponent(escape));
}
