import type { Deadline } from '../base/deadline.js';
import type { WarningListener } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { splitFragment, uriKey } from '../base/uri.js';
import type { RawResource } from '../expr/core/resources.js';
import { XNode } from '../tree/node.js';
import type { DomMirrors } from '../xml/dom.js';
import { isDomNode } from '../xml/js-kinds.js';
import { isLocal, type Permission, Permissions } from './access.js';
import type { Prefetcher, Readers } from './ahead/prefetcher.js';
import type { Identifier } from './catalogs.js';
import { DocumentParser, type Trust } from './document-parser.js';
import type { ReadingFeatures } from './features.js';
import { Finder, type Found, type LargeContent } from './finder.js';
import type { Journal } from './journal.js';
import type { ReadOptions, AsyncSource } from './options.js';
import type { OpenSource } from './open-source.js';
import type { FedSource, FileFacts, Platform } from './platform.js';
import { toUrl } from './reader.js';
import type { Zip } from './zip.js';
import type { Iter } from '../base/iterator.js';
import { isUrl } from '../base/realms.js';
import type { KeptParses } from '../xml/kept-parses.js';

export interface LoaderServices {
  readonly platform: Platform;
  readonly features: ReadingFeatures;
}

/** The resources of one call, in the forms that it asks for. A resource that it asks for twice is the same. */
export class Loader {
  private readonly platform: Platform;
  private readonly features: ReadingFeatures;
  private readonly permissions: Permissions;
  private readonly finder: Finder;
  private readonly parser: DocumentParser;
  private readonly newPrefetcher: () => Prefetcher | undefined;
  private prefetcher: Prefetcher | undefined = undefined;

  constructor(
    { platform, features }: LoaderServices,
    private readonly journal: Journal,
    private readonly options: ReadOptions,
    limits: Limits,
    warn: WarningListener,
    deadline: Deadline,
  ) {
    this.platform = platform;
    this.features = features;
    this.permissions = new Permissions(options.access, platform);
    const { permissions } = this;
    const readers = (listener: WarningListener, ahead: () => Prefetcher | undefined): Readers => {
      const Kind = journal.findings?.Finder ?? Finder;
      const finder = new Kind(platform, features, journal, options, permissions, limits, listener, deadline);

      const parser = new DocumentParser(
        platform,
        features,
        finder,
        options,
        permissions,
        limits,
        listener,
        deadline,
        ahead,
      );
      return { finder, parser };
    };
    ({ finder: this.finder, parser: this.parser } = readers(warn, () => this.readAhead));
    const nothing = (): undefined => undefined;
    this.newPrefetcher = () =>
      features.Prefetcher && new features.Prefetcher(journal, permissions, deadline, readers(nothing, nothing));
  }

  /** Undefined unless the call may wait. */
  get readAhead(): Prefetcher | undefined {
    return this.journal.mayWait ? (this.prefetcher ??= this.newPrefetcher()) : undefined;
  }

  get mirrors(): DomMirrors {
    return this.finder.mirrors;
  }

  get xinclude(): boolean {
    return Boolean(this.options.xinclude);
  }

  allowFilesByDefault(): void {
    this.permissions.allowFilesByDefault();
  }

  /** The principal module of a stylesheet. A file URL that `resolve` serves with text does not count as a file. */
  principal(source: AsyncSource, baseUri: string | undefined): { root: XNode; isFromFile: boolean } {
    const found = this.finder.locate(source, baseUri);
    const isFromFile = !(found instanceof XNode) && found.wasRead && isLocal(found.uri ?? '');
    if (isFromFile) this.allowFilesByDefault();
    return { root: this.parser.parse(found, 'module', this.xinclude), isFromFile };
  }

  module(found: Found): XNode {
    return this.parser.parse(found, 'module', false);
  }

  /** What the caller would be given for an identifier. */
  find(id: Identifier): Found {
    return this.finder.find(id, this.permissions.supplied);
  }

  /** What a caller's Source holds, unparsed. */
  locate(source: AsyncSource, baseUri: string | undefined): Found {
    return this.finder.locate(source, baseUri);
  }

  /** The node that a caller's Source stands for. */
  source(source: AsyncSource | FedSource, baseUri: string | undefined, trust: Trust, isHtml: boolean = false): XNode {
    if (isUrl(source) && !isHtml) return this.documentAt(source.href, this.permissions.supplied, trust, this.xinclude);
    const found = this.finder.locateDocument(source, baseUri);
    return 'content' in found && isHtml ? this.parser.parseHtml(found) : this.parser.parse(found, trust, this.xinclude);
  }

  /** A source that can be read piece by piece. Undefined for a node, for HTML and under XInclude. */
  open(source: AsyncSource | FedSource, baseUri: string | undefined, chunkSize?: number): OpenSource | undefined {
    if (this.options.html) return undefined;
    if (isUrl(source)) return this.openAt(source.href, this.permissions.supplied, chunkSize);
    if (isDomNode(source)) return undefined;
    const found = this.finder.locateDocument(source, baseUri);
    return this.opened(
      found,
      found instanceof XNode ? undefined : found.uri,
      () => this.parser.parse(found, 'source', false),
      chunkSize,
    );
  }

  /** As `open`, for a URI that a stylesheet asks for. */
  openDocument(uri: string, chunkSize?: number): OpenSource | undefined {
    return this.openAt(uri, this.permissions.program, chunkSize);
  }

  document(uri: string, trust: Trust, xinclude: boolean = this.xinclude, kept?: KeptParses): XNode {
    return this.journal.remember(`${trust} ${xinclude} ${uriKey(this.toUrl(uri).href)}`, () =>
      this.documentAt(uri, this.permissions.program, trust, xinclude, kept),
    );
  }

  html(uri: string): XNode {
    return this.journal.remember(`html ${uri}`, () => this.parser.parseHtml(this.read(uri)));
  }

  read(uri: string): RawResource {
    return this.journal.remember(`text ${uri}`, () => this.finder.read({ uri }, this.permissions.program));
  }

  /** A text that is too large to read whole, in blocks of lines. */
  openText(uri: string, encoding: string | undefined): Iter<string> | undefined {
    const { openText } = this.features;
    if (openText === undefined) return undefined;
    const file = this.journal.remember(`large ${uri}`, () => this.finder.findLarge(uri, this.permissions.program));
    return file && openText(file, encoding);
  }

  /** Whether a resource begins as XML does. */
  mayBeXml(uri: string): boolean {
    const { content } = this.read(uri);
    if (typeof content === 'string') return /^\s*</.test(content);
    const encoding = content[0] === 0xff ? 'utf-16le' : content[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return /^\s*</.test(new TextDecoder(encoding).decode(content.subarray(0, 512)));
  }

  list(url: URL, recurse: boolean): URL[] | undefined {
    return this.finder.list(url, recurse);
  }

  describe(url: URL): FileFacts | undefined {
    return this.finder.describe(url);
  }

  archive(url: URL): Zip {
    return this.finder.findArchive(url, this.permissions.program).zip;
  }

  parseText(text: string, baseUri: string | undefined, isFragment: boolean): XNode {
    return this.parser.parseText(text, baseUri, isFragment);
  }

  /** Where the catalogs lead from a name. */
  mapped(uri: string): URL | undefined {
    return this.finder.mapped(uri);
  }

  toUrl(uri: string): URL {
    return toUrl(uri, this.platform);
  }

  private openAt(uri: string, permission: Permission, chunkSize: number | undefined): OpenSource | undefined {
    if (this.xinclude || this.features.OpenSource === undefined) return undefined;
    const found = this.finder.findDocument(uri, permission, 0);
    // A small file is parsed sooner in one piece.
    const tree = (): XNode =>
      'file' in found ? this.documentAt(uri, permission, 'source', false) : this.parseAt(uri, found, 'source', false);
    return this.opened(found, this.documentUri(uri), tree, chunkSize);
  }

  private opened(
    found: Found | LargeContent,
    documentUri: string | undefined,
    tree: () => XNode,
    chunkSize: number | undefined,
  ): OpenSource | undefined {
    const { OpenSource } = this.features;
    if (found instanceof XNode || this.xinclude || OpenSource === undefined) return undefined;
    return new OpenSource(found, this.parser.sourceOptions(found), documentUri, tree, chunkSize);
  }

  private documentAt(uri: string, permission: Permission, trust: Trust, xinclude: boolean, kept?: KeptParses): XNode {
    return this.parseAt(uri, this.finder.findDocument(uri, permission), trust, xinclude, kept);
  }

  private parseAt(uri: string, found: Found | LargeContent, trust: Trust, xinclude: boolean, kept?: KeptParses): XNode {
    const document = this.parser.parse(found, trust, xinclude, kept);
    if (trust === 'source' && document !== found) document.tree.documentUri = this.documentUri(uri);
    return document;
  }

  /** The document URI of a source is the one that was asked for, and its base URI is where it was found. */
  private documentUri(uri: string): string {
    return splitFragment(this.toUrl(uri).href)[0];
  }
}
