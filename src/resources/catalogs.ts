import { isRecoverable, type WarningListener } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { RawResource } from '../expr/core/resources.js';
import type { XNode } from '../tree/node.js';
import { Catalog } from '../xml/catalog.js';
import { parseDocument } from '../xml/parse.js';
import type { Permission } from './access.js';
import type { ReadOptions } from './options.js';
import type { Platform } from './platform.js';
import { toUrl } from './reader.js';

/** How a resource was asked for, which is what a catalog matches. */
export interface Identifier {
  /** Before the URL class has normalized it. */
  readonly uri: string;
  readonly publicId?: string;
  /** The files in which it may have been written as a relative reference. */
  readonly bases?: Iterable<string>;
}

/** The XML catalogs of one call: those of its options, or else those that the environment names. */
export class Catalogs {
  /** By their URLs. */
  private readonly catalogs = new Map<string, Catalog>();

  /** @param readFile asks no catalog where a catalog is */
  constructor(
    private readonly platform: Platform,
    private readonly options: ReadOptions,
    private readonly limits: Limits,
    private readonly warn: WarningListener,
    private readonly readFile: (url: URL) => Omit<RawResource, 'uri'>,
  ) {}

  /** The place to which a catalog maps a URL, if any does. */
  lookUp(url: URL, { uri, publicId, bases }: Identifier, permission: Permission): URL | undefined {
    const { catalogs, access } = this.options;
    const plain = publicId === undefined && permission(url) ? url : undefined;
    const uris =
      catalogs?.map((name) => toUrl(String(name), this.platform).href) ??
      (access === 'none' ? [] : this.platform.catalogs(plain));
    if (uris.length === 0) return undefined;
    const key = uris.join(' ');
    let catalog = this.catalogs.get(key);
    if (catalog === undefined) {
      this.catalogs.set(key, (catalog = new Catalog(uris, (name) => this.readCatalog(name))));
    }
    const mapped = catalog.resolve([uri, url.href], publicId, bases);
    return mapped === undefined ? undefined : toUrl(mapped, this.platform);
  }

  /** A catalog that cannot be had is passed over (XML Catalogs §8). */
  private readCatalog(uri: string): XNode | undefined {
    try {
      const { content, encoding } = this.readFile(toUrl(uri, this.platform));
      return parseDocument(content, { baseUri: uri, documentUri: uri, encoding, limits: this.limits });
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.warn(error);
      return undefined;
    }
  }
}
