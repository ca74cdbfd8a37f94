import type { Deadline } from '../base/deadline.js';
import { isRecoverable, type WarningListener } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { normalizeUrl, splitFragment, uriKey } from '../base/uri.js';
import type { RawResource } from '../expr/core/resources.js';
import { serializeValue } from '../serialize/serializer.js';
import { XNode } from '../tree/node.js';
import type { Catalog } from '../xml/catalog.js';
import { type DomMirrors, treeFromDom } from '../xml/dom.js';
import { ChunkedParser, parseDocument, parseFragment, type ParseOptions } from '../xml/parse.js';
import { lacking } from '../base/lacking.js';
import { describeJs, wrongCall } from '../base/failures.js';
import { type Journal, settle } from './journal.js';
import type { ReadOptions, Source } from './options.js';
import type { FileFacts, LargeFile, Platform } from './platform.js';
import { isDomNode } from '../xml/js-kinds.js';
import {
  dtdModules,
  either,
  isDtdPart,
  isLocal,
  LOCAL_FILES,
  neighbours,
  NOTHING,
  type Permission,
  permissionOf,
} from './access.js';
import type { Archives } from './archives.js';
import { partsOf } from './archive-url.js';
import { pointerEvaluatorOf, type ReadingFeatures } from './features.js';
import { Reader, Refusal, unreadable } from './reader.js';
import type { Zip } from './zip.js';

/** A stylesheet module is trusted as its stylesheet is. A source document may come from a stranger. */
export type Trust = 'module' | 'source';

export interface LoaderServices {
  readonly platform: Platform;
  readonly features: ReadingFeatures;
}

interface Content {
  readonly uri: string | undefined;
  readonly content: string | Uint8Array;
  readonly encoding?: string;
  /** Whether the platform read it: only then has it a folder of its own. */
  readonly wasRead: boolean;
}

type Found = Content | XNode;

/** A document that is parsed as it is read. */
interface LargeContent {
  readonly uri: string;
  readonly file: LargeFile;
  readonly wasRead: true;
}

/** How a resource was asked for, which is what a catalog matches. */
interface Identifier {
  /** Before the URL class has normalized it. */
  readonly uri: string;
  readonly publicId?: string;
  /** The files in which it may have been written as a relative reference. */
  readonly bases?: Iterable<string>;
}

/** Finds and parses resources for one call: through `resolve`, then the catalogs, then `access`. */
export class Loader {
  readonly mirrors: DomMirrors = new Map();
  /** What the stylesheet or expression may read. */
  permission: Permission;
  /** What a URL that the caller supplied may be. */
  private readonly supplied: Permission;
  private readonly platform: Platform;
  private readonly reader: Reader;
  private readonly features: ReadingFeatures;
  private openArchives: Archives | undefined = undefined;
  /** By their URLs. */
  private readonly catalogs = new Map<string, Catalog>();

  constructor(
    { platform, features }: LoaderServices,
    private readonly journal: Journal,
    private readonly options: ReadOptions,
    private readonly limits: Limits,
    private readonly warn: WarningListener,
    private readonly deadline: Deadline,
  ) {
    this.platform = platform;
    this.features = features;
    this.reader = new Reader(platform, journal);

    this.permission = options.access === undefined ? platform.isOpen : permissionOf(options.access, platform);
    this.supplied = either(either(LOCAL_FILES, platform.isOpen), this.permission);
  }

  get xinclude(): boolean {
    return Boolean(this.options.xinclude);
  }

  /** Applies the default for a stylesheet that was loaded from a file. */
  allowFilesByDefault(): void {
    if (this.options.access === undefined) this.permission = this.supplied;
  }

  /** The principal module of a stylesheet. A file URL that `resolve` serves with text does not count as a file. */
  principal(source: Source, baseUri: string | undefined): { root: XNode; isFromFile: boolean } {
    const found = this.locate(source, baseUri);
    const isFromFile = !(found instanceof XNode) && found.wasRead && isLocal(found.uri ?? '');
    if (isFromFile) this.allowFilesByDefault();
    return { root: this.parse(found, 'module'), isFromFile };
  }

  /** The node that a caller's Source stands for. */
  source(source: Source, baseUri: string | undefined, trust: Trust, isHtml: boolean = false): XNode {
    if (source instanceof URL && !isHtml) return this.documentAt(source.href, this.supplied, trust, this.xinclude);
    const found = this.locate(source, baseUri);
    return found instanceof XNode || !isHtml ? this.parse(found, trust) : this.parseHtml(found);
  }

  document(uri: string, trust: Trust, xinclude: boolean = this.xinclude): XNode {
    return this.journal.remember(`${trust} ${xinclude} ${uriKey(this.toUrl(uri).href)}`, () =>
      this.documentAt(uri, this.permission, trust, xinclude),
    );
  }

  html(uri: string): XNode {
    return this.journal.remember(`html ${uri}`, () => this.parseHtml(this.read(uri)));
  }

  read(uri: string): RawResource {
    return this.journal.remember(`text ${uri}`, () => this.readWith({ uri }, this.permission));
  }

  /** Whether a resource begins as XML does. */
  mayBeXml(uri: string): boolean {
    const { content } = this.read(uri);
    if (typeof content === 'string') return /^\s*</.test(content);
    const encoding = content[0] === 0xff ? 'utf-16le' : content[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return /^\s*</.test(new TextDecoder(encoding).decode(content.subarray(0, 512)));
  }

  /** The files of a folder; undefined if the URL is not that of a folder. */
  list(url: URL, recurse: boolean): URL[] | undefined {
    const list = (target: URL, permits: Permission): string[] | undefined =>
      target.protocol === 'jar:' ? undefined : this.reader.list(target, recurse, permits);
    // `resolve` expects files, so it is not asked about a folder that can be read as it stands.
    const own = this.reader.allows(url, this.permission) ? list(url, this.permission) : undefined;
    const files = own ?? this.redirect({ uri: url.href }, this.permission, list);
    return Array.isArray(files) ? files.map((file) => new URL(file)) : undefined;
  }

  /** Undefined unless the URL is that of a file that may be read. */
  describe(url: URL): FileFacts | undefined {
    return this.reader.allows(url, this.permission) ? this.reader.describe(url, this.permission) : undefined;
  }

  archive(url: URL): Zip {
    return this.findArchive(url, this.permission).zip;
  }

  /** fn:parse-xml and fn:parse-xml-fragment. */
  parseText(text: string, baseUri: string | undefined, isFragment: boolean): XNode {
    const options = this.parseOptions(baseUri, this.permissionWithin(undefined), true);
    return (isFragment ? parseFragment : parseDocument)(text, { ...options, deadline: this.deadline });
  }

  toUrl(uri: string): URL {
    try {
      return normalizeUrl(URL.canParse(uri) ? uri : new URL(uri, this.platform.currentUrl()).href);
    } catch {
      throw unreadable(uri, 'it is not a valid URL');
    }
  }

  private get archives(): Archives {
    const Opener = this.features.Archives ?? lacking('FODC0002', 'zip archives');
    return (this.openArchives ??= new Opener(this.reader, this.platform.inflate, this.deadline));
  }

  private locate(source: Source, baseUri: string | undefined): Found {
    return source instanceof URL ? this.find({ uri: source.href }, this.supplied) : this.accept(source, baseUri);
  }

  /** The document URI of a source is the one that was asked for, and its base URI is where it was found. */
  private documentAt(uri: string, permission: Permission, trust: Trust, xinclude: boolean): XNode {
    const found = this.redirect({ uri }, permission, (target, permits): Content | LargeContent => {
      const file = target.protocol === 'jar:' ? undefined : this.reader.largeFile(target, permits);
      return file === undefined ? this.readWhole(target, permits) : { uri: target.href, file, wasRead: true };
    });
    const document = this.parse(found, trust, xinclude);
    if (trust === 'source' && document !== found) document.tree.documentUri = splitFragment(this.toUrl(uri).href)[0];
    return document;
  }

  private find(id: Identifier, permission: Permission): Found {
    return this.redirect(id, permission, (target, permits) => this.readWhole(target, permits));
  }

  private readWhole(url: URL, permission: Permission): Content {
    if (url.protocol !== 'jar:') return { ...this.reader.read(url, permission), wasRead: true };
    const { zip, wasRead } = this.findArchive(partsOf(url).archive, permission);
    return { uri: url.href, content: this.archives.extract(url, zip), wasRead };
  }

  /** An archive is found as any other resource is, by its own URL. */
  private findArchive(url: URL, permission: Permission): { zip: Zip; wasRead: boolean } {
    const found = this.redirect({ uri: url.href }, permission, (target, permits) => ({
      ...this.archives.file(target, permits),
      wasRead: true,
    }));
    const { content, wasRead } = found instanceof XNode ? { content: '', wasRead: false } : found;
    return { zip: this.archives.open(url, content), wasRead };
  }

  /** What `resolve` serves for a URL, or else what is read where it or a catalog leads. */
  private redirect<T>(
    id: Identifier,
    permission: Permission,
    read: (url: URL, permission: Permission) => T,
  ): Found | T {
    const url = this.toUrl(id.uri);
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
    if (served !== undefined && !(served instanceof URL)) return this.accept(served, url.href);
    const mapped = served ?? this.lookUp(url, id, permission);
    return read(mapped ?? url, mapped === undefined ? permission : this.supplied);
  }

  private readWith(id: Identifier, permission: Permission): RawResource {
    const { uri } = id;
    const found = this.find(id, permission);
    if (!(found instanceof XNode)) return { ...found, uri: found.uri ?? uri };
    return { uri, content: serializeValue(found, { method: 'xml', 'omit-xml-declaration': true }, {}) };
  }

  private lookUp(url: URL, { uri, publicId, bases }: Identifier, permission: Permission): URL | undefined {
    const { catalogs, access } = this.options;
    const plain = publicId === undefined && permission(url) ? url : undefined;
    const uris =
      catalogs?.map((name) => this.toUrl(String(name)).href) ??
      (access === 'none' ? [] : this.platform.catalogs(plain));
    if (uris.length === 0) return undefined;
    const key = uris.join(' ');
    let catalog = this.catalogs.get(key);
    if (catalog === undefined) {
      const Catalogs = this.features.Catalog ?? lacking('FODC0002', 'catalogs');
      this.catalogs.set(key, (catalog = new Catalogs(uris, (name) => this.readCatalog(name))));
    }
    const mapped = catalog.resolve([uri, url.href], publicId, bases);
    return mapped === undefined ? undefined : this.toUrl(mapped);
  }

  /** A catalog that cannot be had is passed over (XML Catalogs §8). */
  private readCatalog(uri: string): XNode | undefined {
    try {
      const { content, encoding } = this.readCatalogFile(this.toUrl(uri));
      return parseDocument(content, { baseUri: uri, documentUri: uri, encoding, limits: this.limits });
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.warn(error);
      return undefined;
    }
  }

  /** No catalog is asked where a catalog is. */
  private readCatalogFile(url: URL): Omit<RawResource, 'uri'> {
    if (url.protocol !== 'jar:') return this.reader.read(url, this.supplied);
    const { content } = this.archives.file(partsOf(url).archive, this.supplied);
    return { content: this.archives.extract(url, this.archives.open(url, content)) };
  }

  private accept(source: Source, uri: string | undefined): Found {
    if (typeof source === 'string' || source instanceof Uint8Array) {
      return { uri, content: source, wasRead: false };
    }
    if (source instanceof XNode) return source;
    if (isDomNode(source)) return treeFromDom(source, uri, this.mirrors);
    throw wrongCall(`a source must be XML text, bytes, a URL or a node, but is ${describeJs(source)}`);
  }

  private parseHtml({ uri, content, encoding }: Omit<Content, 'wasRead'>): XNode {
    const { limits, deadline } = this;
    return this.platform.parseHtml(content, { baseUri: uri, documentUri: uri, encoding, limits, deadline });
  }

  private parse(found: Found | LargeContent, trust: Trust, xinclude: boolean = this.xinclude): XNode {
    if (found instanceof XNode) return found;
    const isModule = trust === 'module';
    const permission = isModule ? this.permission : this.permissionWithin(found.wasRead ? found.uri : undefined);
    const parse = (part: Found | LargeContent): XNode =>
      part instanceof XNode ? part : this.parseWith(part, permission, trust);
    if (!(isModule ? this.options.xincludeModules : xinclude)) return parse(found);
    const refusals: Refusal[] = [];
    const noting = <T>(read: () => T): T => {
      try {
        return read();
      } catch (error) {
        if (error instanceof Refusal) refusals.push(error);
        throw error;
      }
    };
    const bases = found.uri === undefined ? [] : [found.uri];
    const expandIncludes = this.features.expandIncludes ?? lacking('FODC0002', 'XInclude');
    const expanded = expandIncludes(parse(found), {
      limits: this.limits,
      deadline: this.deadline,
      readDocument: (uri) => parse(noting(() => this.find({ uri, bases }, permission))),
      read: (uri) => noting(() => this.readWith({ uri, bases }, permission)),
      identify: (uri) => this.identify(uri),
      md5: this.platform.md5,
      evaluate: pointerEvaluatorOf(this.features),
    });
    // Each had a fallback, or else it was an error.
    for (const refusal of refusals) this.warn(refusal.skipped('the inclusion'));
    return expanded;
  }

  private parseWith(found: Content | LargeContent, permission: Permission, trust: Trust): XNode {
    const { loadDtd, dtdDefaults }: ReadOptions = trust === 'source' ? this.options : {};
    const deadline = trust === 'source' ? this.deadline : undefined;
    const options = {
      ...this.parseOptions(found.uri, permission, loadDtd !== false),
      documentUri: found.uri,
      deadline,
      dtdDefaults,
    };
    if (!('file' in found)) return parseDocument(found.content, { ...options, encoding: found.encoding });

    const parser = new ChunkedParser(options, found.file.length);
    found.file.forEachChunk((chunk) => parser.write(chunk));
    return parser.end();
  }

  /** What the entities and inclusions of a source document may be, given the place that it was read from. */
  private permissionWithin(uri: string | undefined): Permission {
    return this.options.access === undefined ? neighbours(uri, this.platform) : this.permission;
  }

  private parseOptions(baseUri: string | undefined, permission: Permission, loadsDtd: boolean): ParseOptions {
    const bases = new Set(baseUri === undefined ? [] : [baseUri]);
    let parts = NOTHING;
    const loadEntity: ParseOptions['loadEntity'] = (systemId, publicId, kind) => {
      if (kind === 'dtd' && !loadsDtd) return undefined;
      try {
        const url = this.toUrl(systemId);
        const permits = isDtdPart(url) ? either(permission, parts) : permission;
        const entity = this.readWith({ uri: systemId, publicId, bases }, permits);
        if (entity.uri !== url.href && isLocal(entity.uri) && !bases.has(entity.uri))
          parts = either(parts, dtdModules(entity.uri, this.platform));
        if (kind === 'dtd') bases.add(entity.uri);
        return entity;
      } catch (error) {
        if (kind !== 'dtd' || !isRecoverable(error)) throw error;
        this.warn(error instanceof Refusal ? error.skipped('the DTD') : error);
        return undefined;
      }
    };
    return { baseUri, limits: this.limits, warn: this.warn, loadEntity, identify: (uri) => this.identify(uri) };
  }

  /** One name for a resource that has been read, however its URL is spelt. */
  private identify(uri: string): string {
    const url = this.toUrl(uri);
    url.search = url.hash = '';
    return (
      this.platform.identify?.(url) ??
      url.href.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    );
  }
}
