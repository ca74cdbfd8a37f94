import { existsSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { wrongCall } from '../../base/failures.js';
import { createLibrary, type Library } from '../../api/library.js';
import type { RunOptions } from '../../api/options.js';
import type { Fetched, LargeFile, Platform } from '../../resources/platform.js';
import { below, LOCAL_FILES, type Permission } from '../../resources/access.js';
import { Sequence } from '../../api/values/sequence.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { parseHtml } from '../../node/html.js';
import { fetchSync } from '../../node/http.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { XNode } from '../../tree/node.js';
import { stripSpace } from '../../tree/strip.js';
import { parseJson } from '../../value/json/parse.js';
import { decodeText, decodeXml } from '../../xml/decode.js';
import type { Call, CallOptions } from '../call.js';
import { reasonOf } from '../output/descriptors.js';
import type { TimeLimit } from './time-limit.js';
import { cached } from '../../base/cached.js';
import { Chunks } from '../../xml/chunks.js';
import { isBatch } from './jobs.js';
import { Overflow, Pipe } from './pipe.js';
import { withProgress } from './progress.js';

const SYSTEM_CATALOG = '/etc/xml/catalog';

/** An operand as a URL. A scheme has at least two letters, where a drive has one. */
export function toUrl(operand: string): URL {
  const isUrl = /^(jar:)?(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(operand) && URL.canParse(operand);
  return isUrl ? new URL(operand) : pathToFileURL(operand);
}

/** The library, set up to read what the command line names and allows. */
export class Inputs {
  readonly library: Library;
  /** The options that every call of the library gets. */
  readonly options: RunOptions;
  readonly limits: Limits;
  private readonly isAllowed: Permission;
  /** By URL, the sources whose encoding --encoding gives. */
  private readonly recoded = new Set<string>();

  constructor(
    private readonly call: Call,
    private readonly timeLimit: TimeLimit,
    onWarning: (warning: XPathError) => void,
    onTrace: (text: string) => void,
    private readonly overflow: Overflow,
  ) {
    const { options } = call;
    const places = (options.allowRead ?? []).map(toUrl).filter((url) => !options.nonet || LOCAL_FILES(url));
    const permissions = places.map((place) => below(place, NODE_PLATFORM));
    this.isAllowed = (url) => permissions.some((permits) => permits(url));
    const trace = (url: URL): void => void (options.loadTrace && onTrace(`Loaded URL="${url.href}"`));
    const platform: Platform = {
      ...NODE_PLATFORM,
      isOpen: (url) => LOCAL_FILES(url) || this.isAllowed(url),
      catalogs: (plain) => catalogsOf(options, plain),
      largeFile: (url, least) => {
        const isPipe = url.protocol === 'file:' && isStream(url.href);
        const file = isPipe ? this.pipe(url.href) : NODE_PLATFORM.largeFile?.(url, least);
        return file && this.watched(file, this.recoded.has(url.href) ? options.encoding : undefined, () => trace(url));
      },
      fetch: (url) => {
        const fetched = this.fetch(url);
        trace(url);
        return this.recoded.has(url.href) ? { ...fetched, encoding: options.encoding } : fetched;
      },
    };
    this.library = createLibrary(platform);
    this.options = {
      resolve:
        places.length > 0 || options.path !== undefined || call.stamps !== undefined
          ? (url) => this.resolve(url)
          : undefined,
      limits: limitsOf(options),
      xinclude: options.xinclude,
      missingDocuments: options.missingDocuments,
      loadDtd: !options.novalid,
      environment: options.allowEnv ? process.env : undefined,
      dtdDefaults: !options.nodtdattr,
      xincludeModules: options.xincludestyle,
      currentDateTime: options.now?.instant ?? call.now,
      implicitTimezone: options.now?.offset,
      randomSeed: options.seedRand,
      onWarning,
      onTrace,
    };
    this.limits = { ...DEFAULT_LIMITS, ...this.options.limits };
  }

  /** The URL of a file, or the bytes of a stream, which goes by the name - in the current folder. */
  open(operand: string): { source: URL | Uint8Array; baseUri: string | undefined } {
    if (!isStream(operand)) return { source: toUrl(operand), baseUri: undefined };
    return { source: this.read(operand), baseUri: pathToFileURL('-').href };
  }

  /** A source, as the options say to read it. */
  context(operand: string): XNode | Sequence {
    const { json, html, encoding } = this.call.options;
    if (!json && !html) return this.document(operand, encoding);
    const url = toUrl(operand);
    if (url.protocol !== 'file:') {
      if (html) return this.stripped(this.library.parseXml(url, { ...this.options, html }));
      return this.library.evaluate('json-doc($url)', { ...this.options, variables: { url } });
    }
    const bytes = this.read(operand);
    const uri = toUrl(isStream(operand) ? '-' : operand).href;
    const { limits } = this;
    if (html) return this.stripped(parseHtml(bytes, { baseUri: uri, documentUri: uri, encoding, limits }));
    return new Sequence(parseJson(decodeText(bytes, encoding, uri), { limits, uri }));
  }

  document(operand: string, encoding?: string): XNode {
    const { source, baseUri } = this.open(operand);
    if (encoding !== undefined && source instanceof URL) this.recoded.add(NODE_PLATFORM.canonical(source).href);
    const content = encoding === undefined || source instanceof URL ? source : decodeXml(source, encoding, baseUri);
    return this.stripped(this.library.parseXml(content, { ...this.options, baseUri }));
  }

  /** Under a time limit, whatever may block is read in a way that can be given up. */
  private fetch(url: URL): Fetched {
    const { patience } = this.timeLimit;
    if (patience !== undefined && /^https?:$/.test(url.protocol)) return fetchSync(url, patience);
    if (url.protocol === 'file:' && isStream(url.href)) return { content: this.pipe(url.href).whole() };
    return NODE_PLATFORM.fetch(url, false, undefined) as Fetched;
  }

  private stripped(document: XNode): XNode {
    return this.call.options.stripSpace ? (stripSpace(document, () => true) as XNode) : document;
  }

  private read(operand: string): Uint8Array {
    if (isStream(operand)) return this.pipe(operand).whole();
    try {
      return readFileSync(toUrl(operand));
    } catch (error) {
      throw new XPathError('FODC0002', `cannot read ${operand}: ${reasonOf(error)}`, { cause: error });
    }
  }

  private pipe(operand: string): Pipe {
    const path = operand === '-' || operand === '/dev/stdin' ? '/dev/stdin' : fileURLToPath(toUrl(operand));
    const consumed = cached(this.call.consumed, path, () => ({
      blocks: [],
      length: 0,
      isAtEnd: false,
      isForgotten: false,
    }));
    return new Pipe(path, consumed, this.timeLimit, this.overflow);
  }

  /** A batch shows its own progress. */
  private watched(file: LargeFile, encoding: string | undefined, onRead?: () => void): LargeFile {
    const chunks = (size: number): Chunks<Uint8Array> => {
      onRead?.();
      return isBatch(this.call) ? file.chunks(size) : withProgress(file.chunks(size), file.length);
    };
    return { length: file.length, encoding, chunks, reaches: file.reaches?.bind(file) };
  }

  /**
   * A URL that this gives is read even for an entity of a source. The option `access` could not do that for one
   * folder without doing it for all that the stylesheet may read.
   */
  private resolve(url: URL): URL | undefined {
    const isFile = LOCAL_FILES(url);
    if (isFile) this.stamp(url);
    if (!isFile || !existsSync(url)) {
      const name = url.pathname.replace(/.*\//, '');
      const candidates = (this.call.options.path ?? []).map((folder) => new URL(`./${name}`, toUrl(join(folder, '/'))));
      const found = candidates.find((candidate) => name !== '' && existsSync(candidate));
      if (found !== undefined) return this.stamp(found);
    }
    return this.isAllowed(NODE_PLATFORM.canonical(url)) ? url : undefined;
  }

  private stamp(url: URL): URL {
    const { stamps } = this.call;
    if (stamps?.has(url.href) === false) stamps.set(url.href, stampOf(url.href));
    return url;
  }
}

export function statOf(operand: string): ReturnType<typeof statSync> {
  try {
    return statSync(toUrl(operand));
  } catch {
    // Reading it will give the reason.
    return undefined;
  }
}

/** Text that changes when a file does. */
export function stampOf(operand: string): string {
  const stats = statOf(operand);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

/** Whether an operand can be read only once. */
export function isStream(operand: string): boolean {
  if (operand === '-' || operand === '/dev/stdin') return true;
  const stats = statOf(operand);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/**
 * As in libxml2, XML_CATALOG_FILES replaces the system's catalog, even if it is empty. A file that is there is not
 * sought in the system's catalog, which then need not be read at all.
 */
function catalogsOf({ catalog = [], catalogs }: CallOptions, plain: URL | undefined): string[] {
  const isThere = plain?.protocol === 'file:' && existsSync(plain);
  const hasSystem = !isThere && process.env.XML_CATALOG_FILES === undefined && existsSync(SYSTEM_CATALOG);
  const defaults = hasSystem ? [pathToFileURL(SYSTEM_CATALOG).href] : NODE_PLATFORM.catalogs(plain);
  const sgml = (catalogs && process.env.SGML_CATALOG_FILES?.split(delimiter).filter(Boolean)) || [];
  return [...[...catalog, ...sgml].map((file) => toUrl(file).href), ...defaults];
}

function limitsOf({ limit = {}, timeout, maxdepth, maxparserdepth, huge }: CallOptions): Partial<Limits> {
  const entries = Object.entries(limit).map(([name, text]): [string, number] => {
    if (text.trim() !== '' && Number(text) >= 0) return [name, Number(text)];
    throw wrongCall(`the limit ${name} must be a number that is not negative, but is "${text}"`);
  });
  if (timeout !== undefined) entries.push(['time', timeout * 1000]);
  if (maxdepth !== undefined) entries.push(['recursion', maxdepth]);
  if (maxparserdepth) entries.push(['documentDepth', maxparserdepth]);
  return { ...(huge && { documentDepth: Infinity, entityExpansion: Infinity }), ...Object.fromEntries(entries) };
}
