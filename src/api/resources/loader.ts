import type { Deadline } from '../../base/deadline.js';
import { isRecoverable, type WarningListener } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { RawResource } from '../../expr/core/resources.js';
import { serializeValue } from '../../serialize/serializer.js';
import { XNode } from '../../tree/node.js';
import { Catalog } from '../../xml/catalog.js';
import { type DomMirrors, treeFromDom } from '../../xml/dom.js';
import { ChunkedParser, parseDocument, parseFragment, type ParseOptions } from '../../xml/parse.js';
import { expandIncludes } from '../../xml/xinclude.js';
import type { PointerEvaluator } from '../../xml/xinclude/xpointer.js';
import { describeJs, wrongCall } from '../failures.js';
import { type Journal, settle } from '../journal.js';
import type { ReadOptions, Source } from '../options.js';
import type { LargeFile, Platform } from '../platform.js';
import { isDomNode } from '../values/kinds.js';
import { below, dtdModules, either, LOCAL_FILES, NOTHING, type Permission, permissionOf } from './access.js';
import { Reader, Refusal, unreadable } from './reader.js';

/** A stylesheet module is trusted as its stylesheet is. A source document may come from a stranger. */
export type Trust = 'module' | 'source';

export interface LoaderServices {
  readonly platform: Platform;
  readonly evaluatePointer: PointerEvaluator;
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

/** Finds and parses resources for one call: through `resolve`, then the catalogs, then `access`. */
export class Loader {
  readonly reader: Reader;
  readonly mirrors: DomMirrors = new Map();
  /** What the stylesheet or expression may read. */
  permission: Permission;
  /** What a URL that the caller supplied may be. */
  private readonly supplied: Permission;
  private readonly platform: Platform;
  /** By their URLs. */
  private readonly catalogs = new Map<string, Catalog>();

  constructor(
    private readonly services: LoaderServices,
    private readonly journal: Journal,
    private readonly options: ReadOptions,
    private readonly limits: Limits,
    private readonly warn: WarningListener,
    private readonly deadline: Deadline,
  ) {
    const platform = (this.platform = services.platform);
    this.reader = new Reader(platform, journal);
    this.permission = options.access === undefined ? platform.isOpen : permissionOf(options.access, platform);
    this.supplied = either(either(LOCAL_FILES, platform.isOpen), this.permission);
  }

  /** Applies the default for a stylesheet that was loaded from a file. */
  allowFilesByDefault(): void {
    if (this.options.access === undefined) this.permission = this.supplied;
  }

  /** The principal module of a stylesheet. A file URL that `resolve` serves with text does not count as a file. */
  principal(source: Source, baseUri: string | undefined): { root: XNode; isFromFile: boolean } {
    const found = this.locate(source, baseUri);
    const isFromFile = !(found instanceof XNode) && found.wasRead && found.uri?.startsWith('file:') === true;
    if (isFromFile) this.allowFilesByDefault();
    return { root: this.parse(found, 'module'), isFromFile };
  }

  /** The node that a caller's Source stands for. */
  source(source: Source, baseUri: string | undefined, trust: Trust, isHtml: boolean = false): XNode {
    if (source instanceof URL && !isHtml) return this.parse(this.findDocument(source, this.supplied), trust);
    const found = this.locate(source, baseUri);
    if (found instanceof XNode || !isHtml) return this.parse(found, trust);
    const { uri, content, encoding } = found;
    const { limits, deadline } = this;
    return this.platform.parseHtml(content, { baseUri: uri, documentUri: uri, encoding, limits, deadline });
  }

  document(uri: string, trust: Trust): XNode {
    return this.journal.remember(`${trust} ${uri}`, () =>
      this.parse(this.findDocument(this.toUrl(uri), this.permission), trust),
    );
  }

  read(uri: string): RawResource {
    return this.journal.remember(`text ${uri}`, () => this.readWith(uri, this.permission));
  }

  /** fn:parse-xml and fn:parse-xml-fragment. */
  parseText(text: string, baseUri: string | undefined, isFragment: boolean): XNode {
    const options = this.parseOptions(baseUri, this.permissionWithin(undefined), true);
    return (isFragment ? parseFragment : parseDocument)(text, { ...options, deadline: this.deadline });
  }

  toUrl(uri: string): URL {
    try {
      return URL.canParse(uri) ? new URL(uri) : new URL(uri, this.platform.currentUrl());
    } catch {
      throw unreadable(uri, 'it is not a valid URL');
    }
  }

  private locate(source: Source, baseUri: string | undefined): Found {
    return source instanceof URL ? this.find(source, this.supplied) : this.accept(source, baseUri);
  }

  private find(url: URL, permission: Permission, publicId?: string): Found {
    return this.redirect(url, permission, publicId, (target, permits) => this.readWhole(target, permits));
  }

  private findDocument(url: URL, permission: Permission): Found | LargeContent {
    return this.redirect(url, permission, undefined, (target, permits): Content | LargeContent => {
      const file = this.reader.largeFile(target, permits);
      return file === undefined ? this.readWhole(target, permits) : { uri: target.href, file, wasRead: true };
    });
  }

  private readWhole(url: URL, permission: Permission): Content {
    return { ...this.reader.read(url, permission), wasRead: true };
  }

  /** What `resolve` serves for a URL, or else what is read where it or a catalog leads. */
  private redirect<T>(
    url: URL,
    permission: Permission,
    publicId: string | undefined,
    read: (url: URL, permission: Permission) => T,
  ): Found | T {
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
    const mapped = served ?? this.lookUp(url, permission, publicId);
    return read(mapped ?? url, mapped === undefined ? permission : this.supplied);
  }

  private readWith(uri: string, permission: Permission, publicId?: string): RawResource {
    const found = this.find(this.toUrl(uri), permission, publicId);
    if (!(found instanceof XNode)) return { ...found, uri: found.uri ?? uri };
    return { uri, content: serializeValue(found, { method: 'xml', 'omit-xml-declaration': true }, {}) };
  }

  private lookUp(url: URL, permission: Permission, publicId: string | undefined): URL | undefined {
    const { catalogs, access } = this.options;
    const plain = publicId === undefined && permission(url) ? url : undefined;
    const uris =
      catalogs?.map((uri) => this.toUrl(String(uri)).href) ?? (access === 'none' ? [] : this.platform.catalogs(plain));
    if (uris.length === 0) return undefined;
    const key = uris.join(' ');
    let catalog = this.catalogs.get(key);
    if (catalog === undefined) this.catalogs.set(key, (catalog = new Catalog(uris, (uri) => this.readCatalog(uri))));
    const mapped = catalog.resolve(url.href, publicId);
    return mapped === undefined ? undefined : this.toUrl(mapped);
  }

  /** A catalog that cannot be had is passed over (XML Catalogs §8). */
  private readCatalog(uri: string): XNode | undefined {
    try {
      const { content, encoding } = this.reader.read(this.toUrl(uri), this.supplied);
      return parseDocument(content, { baseUri: uri, documentUri: uri, encoding, limits: this.limits });
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.warn(error);
      return undefined;
    }
  }

  private accept(source: Source, uri: string | undefined): Found {
    if (typeof source === 'string' || source instanceof Uint8Array) {
      return { uri, content: source, wasRead: false };
    }
    if (source instanceof XNode) return source;
    if (isDomNode(source)) return treeFromDom(source, uri, this.mirrors);
    throw wrongCall(`a source must be XML text, bytes, a URL or a node, but is ${describeJs(source)}`);
  }

  private parse(found: Found | LargeContent, trust: Trust): XNode {
    if (found instanceof XNode) return found;
    if (trust === 'module') return this.parseWith(found, this.permission, true);
    const permission = this.permissionWithin(found.wasRead ? found.uri : undefined);
    const parse = (part: Found | LargeContent): XNode =>
      part instanceof XNode ? part : this.parseWith(part, permission, this.options.loadDtd !== false, this.deadline);
    if (!this.options.xinclude) return parse(found);
    return expandIncludes(parse(found), {
      limits: this.limits,
      deadline: this.deadline,
      readDocument: (uri) => parse(this.find(this.toUrl(uri), permission)),
      read: (uri) => this.readWith(uri, permission),
      identify: (uri) => this.identify(uri),
      md5: this.platform.md5,
      evaluate: this.services.evaluatePointer,
    });
  }

  private parseWith(
    found: Content | LargeContent,
    permission: Permission,
    loadsDtd: boolean,
    deadline?: Deadline,
  ): XNode {
    const options = { ...this.parseOptions(found.uri, permission, loadsDtd), documentUri: found.uri, deadline };
    if (!('file' in found)) return parseDocument(found.content, { ...options, encoding: found.encoding });
    const parser = new ChunkedParser(options, found.file.length);
    found.file.forEachChunk((chunk) => parser.write(chunk));
    return parser.end();
  }

  /** What the entities and inclusions of a source document may be, given the place that it was read from. */
  private permissionWithin(uri: string | undefined): Permission {
    if (this.options.access !== undefined) return this.permission;
    return uri?.startsWith('file:') ? below(new URL('.', uri), this.platform) : NOTHING;
  }

  private parseOptions(baseUri: string | undefined, permission: Permission, loadsDtd: boolean): ParseOptions {
    const loadEntity: ParseOptions['loadEntity'] = (systemId, publicId, kind) => {
      if (kind === 'dtd' && !loadsDtd) return undefined;
      try {
        const entity = this.readWith(systemId, permission, publicId);
        const isMapped = entity.uri !== this.toUrl(systemId).href && entity.uri.startsWith('file:');
        if (isMapped) permission = either(permission, dtdModules(new URL('.', entity.uri), this.platform));
        return entity;
      } catch (error) {
        if (kind !== 'dtd' || !isRecoverable(error)) throw error;
        if (!(error instanceof Refusal)) this.warn(error);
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
