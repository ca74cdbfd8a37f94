import type { Deadline } from '../base/deadline.js';
import type { WarningListener } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { splitFragment, uriKey } from '../base/uri.js';
import type { RawResource } from '../expr/core/resources.js';
import { XNode } from '../tree/node.js';
import type { DomMirrors } from '../xml/dom.js';
import { isLocal, type Permission, Permissions } from './access.js';
import { DocumentParser, type Trust } from './document-parser.js';
import type { ReadingFeatures } from './features.js';
import { Finder } from './finder.js';
import type { Journal } from './journal.js';
import type { ReadOptions, Source } from './options.js';
import type { FileFacts, Platform } from './platform.js';
import { toUrl } from './reader.js';
import type { Zip } from './zip.js';

export interface LoaderServices {
  readonly platform: Platform;
  readonly features: ReadingFeatures;
}

/** The resources of one call, in the forms that it asks for. A resource that it asks for twice is the same. */
export class Loader {
  private readonly platform: Platform;
  private readonly permissions: Permissions;
  private readonly finder: Finder;
  private readonly parser: DocumentParser;

  constructor(
    { platform, features }: LoaderServices,
    private readonly journal: Journal,
    private readonly options: ReadOptions,
    limits: Limits,
    warn: WarningListener,
    deadline: Deadline,
  ) {
    this.platform = platform;
    this.permissions = new Permissions(options.access, platform);
    this.finder = new Finder(platform, features, journal, options, this.permissions, limits, warn, deadline);
    this.parser = new DocumentParser(
      platform,
      features,
      this.finder,
      options,
      this.permissions,
      limits,
      warn,
      deadline,
    );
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
  principal(source: Source, baseUri: string | undefined): { root: XNode; isFromFile: boolean } {
    const found = this.finder.locate(source, baseUri);
    const isFromFile = !(found instanceof XNode) && found.wasRead && isLocal(found.uri ?? '');
    if (isFromFile) this.allowFilesByDefault();
    return { root: this.parser.parse(found, 'module', this.xinclude), isFromFile };
  }

  /** The node that a caller's Source stands for. */
  source(source: Source, baseUri: string | undefined, trust: Trust, isHtml: boolean = false): XNode {
    if (source instanceof URL && !isHtml)
      return this.documentAt(source.href, this.permissions.supplied, trust, this.xinclude);
    const found = this.finder.locate(source, baseUri);
    return found instanceof XNode || !isHtml
      ? this.parser.parse(found, trust, this.xinclude)
      : this.parser.parseHtml(found);
  }

  document(uri: string, trust: Trust, xinclude: boolean = this.xinclude): XNode {
    return this.journal.remember(`${trust} ${xinclude} ${uriKey(this.toUrl(uri).href)}`, () =>
      this.documentAt(uri, this.permissions.program, trust, xinclude),
    );
  }

  html(uri: string): XNode {
    return this.journal.remember(`html ${uri}`, () => this.parser.parseHtml(this.read(uri)));
  }

  read(uri: string): RawResource {
    return this.journal.remember(`text ${uri}`, () => this.finder.read({ uri }, this.permissions.program));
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

  toUrl(uri: string): URL {
    return toUrl(uri, this.platform);
  }

  /** The document URI of a source is the one that was asked for, and its base URI is where it was found. */
  private documentAt(uri: string, permission: Permission, trust: Trust, xinclude: boolean): XNode {
    const found = this.finder.findDocument(uri, permission);
    const document = this.parser.parse(found, trust, xinclude);
    if (trust === 'source' && document !== found) document.tree.documentUri = splitFragment(this.toUrl(uri).href)[0];
    return document;
  }
}
