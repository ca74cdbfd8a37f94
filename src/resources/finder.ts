import type { Deadline } from '../base/deadline.js';
import type { WarningListener } from '../base/error.js';
import { describeJs, wrongCall } from '../base/failures.js';
import { lacking } from '../base/lacking.js';
import type { Limits } from '../base/limits.js';
import { merged } from '../base/merged.js';
import { isArrayBuffer, isBytes, isUrl } from '../base/realms.js';
import type { RawResource } from '../expr/core/resources.js';
import { serializeValue } from '../serialize/serializer.js';
import { XNode } from '../tree/node.js';
import { type DomMirrors, treeFromDom } from '../xml/dom.js';
import { isDomNode } from '../xml/js-kinds.js';
import type { Permission, Permissions } from './access.js';
import { partsOf } from './archive-url.js';
import type { Archives } from './archives.js';
import type { Catalogs, Identifier } from './catalogs.js';
import type { ReadingFeatures } from './features.js';
import { type Journal, settle } from './journal.js';
import type { ReadOptions, AsyncSource } from './options.js';
import { FedSource, type FileFacts, type LargeFile, type Platform } from './platform.js';
import { Reader, toUrl, unreadable } from './reader.js';
import type { Zip } from './zip.js';

export interface Content {
  readonly uri: string | undefined;
  readonly content: string | Uint8Array;
  readonly encoding?: string;
  /** Whether the platform read it: only then has it a folder of its own. */
  readonly wasRead: boolean;
}

export type Found = Content | XNode;

/** A document that is parsed as it is read. */
export interface LargeContent {
  readonly uri: string | undefined;
  readonly file: LargeFile;
  readonly wasRead: boolean;
}

/** Finds the resources of one call: through `resolve`, then the catalogs, then `access`. */
export class Finder {
  readonly mirrors: DomMirrors = new Map();
  private readonly reader: Reader;
  private openArchives: Archives | undefined = undefined;
  private readonly catalogs: Catalogs | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly features: ReadingFeatures,
    protected readonly journal: Journal,
    private readonly options: ReadOptions,
    private readonly permissions: Permissions,
    limits: Limits,
    warn: WarningListener,
    private readonly deadline: Deadline,
  ) {
    this.reader = new Reader(platform, journal);
    if (options.catalogs?.length && !features.Catalogs) lacking('FODC0002', 'catalogs');
    this.catalogs =
      features.Catalogs && new features.Catalogs(platform, options, limits, warn, (url) => this.readCatalog(url));
  }

  locate(source: AsyncSource, baseUri: string | undefined): Found {
    return isUrl(source) ? this.find({ uri: source.href }, this.permissions.supplied) : this.accept(source, baseUri);
  }

  mapped(uri: string): URL | undefined {
    return URL.canParse(uri) ? this.catalogs?.lookUp(new URL(uri), { uri }, () => false) : undefined;
  }

  /** As `locate`, for a source document that is not a URL. */
  locateDocument(source: AsyncSource | FedSource, uri: string | undefined): Found | LargeContent {
    return source instanceof FedSource ? { uri, file: source.file, wasRead: false } : this.locate(source, uri);
  }

  find(id: Identifier, permission: Permission): Found {
    return this.redirect(id, permission, (target, permits) => this.readWhole(target, permits));
  }

  /** As `find`, but a large file is left to be read as it is parsed. */
  findDocument(uri: string, permission: Permission, least?: number): Found | LargeContent {
    return this.redirect(
      { uri },
      permission,
      (target, permits) => this.large(target, permits, least) ?? this.readWhole(target, permits),
    );
  }

  /** Undefined, with nothing read, unless a URI leads to a large file. */
  findLarge(uri: string, permission: Permission): LargeContent | undefined {
    const found = this.redirect({ uri }, permission, (target, permits) => this.large(target, permits));
    return found !== undefined && 'file' in found ? found : undefined;
  }

  /** A resource as text or bytes, even where it is served as a node. */
  read(id: Identifier, permission: Permission): RawResource {
    const { uri } = id;
    const found = this.find(id, permission);
    if (!(found instanceof XNode)) return merged(found, { uri: found.uri ?? uri });
    return { uri, content: serializeValue(found, { method: 'xml', 'omit-xml-declaration': true }, {}) };
  }

  /** An archive is found as any other resource is, by its own URL. */
  findArchive(url: URL, permission: Permission): { zip: Zip; wasRead: boolean } {
    const found = this.redirect({ uri: url.href }, permission, (target, permits) => ({
      ...this.archives.file(target, permits),
      wasRead: true,
    }));
    const { content, wasRead } = found instanceof XNode ? { content: '', wasRead: false } : found;
    return { zip: this.archives.open(url, content), wasRead };
  }

  /** The files of a folder; undefined if the URL is not that of a folder. */
  list(url: URL, recurse: boolean): URL[] | undefined {
    const list = (target: URL, permits: Permission): string[] | undefined =>
      target.protocol === 'jar:' ? undefined : this.reader.list(target, recurse, permits);
    // `resolve` expects files, so it is not asked about a folder that can be read as it stands.
    const own = this.reader.allows(url, this.permissions.program) ? list(url, this.permissions.program) : undefined;
    const files = own ?? this.redirect({ uri: url.href }, this.permissions.program, list);
    return Array.isArray(files) ? files.map((file) => new URL(file)) : undefined;
  }

  /** Undefined unless the URL is that of a file that may be read. */
  describe(url: URL): FileFacts | undefined {
    return this.reader.allows(url, this.permissions.program)
      ? this.reader.describe(url, this.permissions.program)
      : undefined;
  }

  /** One name for a resource that has been read, however its URL is spelt. */
  identify(uri: string): string {
    const url = toUrl(uri, this.platform);
    url.search = url.hash = '';
    return (
      this.platform.identify?.(url) ??
      url.href.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    );
  }

  protected get archives(): Archives {
    const Opener = this.features.Archives ?? lacking('FODC0002', 'zip archives');
    return (this.openArchives ??= new Opener(this.reader, this.platform.inflate, this.deadline));
  }

  /** What `resolve` serves for a URL, or else what is read where it or a catalog leads. */
  private redirect<T>(
    id: Identifier,
    permission: Permission,
    read: (url: URL, permission: Permission) => T,
  ): Found | T {
    const url = toUrl(id.uri, this.platform);
    const { resolve } = this.options;
    const served =
      resolve &&
      this.journal.remember(`resolve ${url.href}`, () =>
        settle(
          () => resolve(new URL(url)),
          (source) => source ?? undefined,
          (error) => {
            throw unreadable(url, error);
          },
        ),
      );
    if (served !== undefined && !isUrl(served)) return this.accept(served, url.href, true);
    const mapped = served ?? this.catalogs?.lookUp(url, id, permission);
    if (mapped !== undefined) return read(mapped, this.permissions.supplied);
    return read(this.journal.relocation?.(url, permission) ?? url, permission);
  }

  private large(url: URL, permission: Permission, least?: number): LargeContent | undefined {
    const file = url.protocol === 'jar:' ? undefined : this.reader.largeFile(url, permission, least);
    return file && { uri: url.href, file, wasRead: true };
  }

  private readWhole(url: URL, permission: Permission): Content {
    if (url.protocol !== 'jar:') return merged(this.reader.read(url, permission), { wasRead: true });
    const { zip, wasRead } = this.findArchive(partsOf(url).archive, permission);
    return { uri: url.href, content: this.archives.extract(url, zip), wasRead };
  }

  private readCatalog(url: URL): Omit<RawResource, 'uri'> {
    if (url.protocol !== 'jar:') return this.reader.read(url, this.permissions.supplied);
    const { content } = this.archives.file(partsOf(url).archive, this.permissions.supplied);
    return { content: this.archives.extract(url, this.archives.open(url, content)) };
  }

  private accept(source: AsyncSource, uri: string | undefined, isServed: boolean = false): Found {
    if (typeof source === 'string' || isBytes(source)) {
      return { uri, content: source, wasRead: false };
    }
    if (isArrayBuffer(source)) return this.accept(new Uint8Array(source), uri);
    if (source instanceof XNode) return source;
    if (isDomNode(source)) return treeFromDom(source, uri, this.mirrors);
    const body = this.features.readBody?.(source, uri, isServed, this.journal, this.deadline);
    if (body !== undefined) return body;
    throw wrongCall(`a source must be XML text, bytes, a URL or a node, but is ${describeJs(source)}`);
  }
}
