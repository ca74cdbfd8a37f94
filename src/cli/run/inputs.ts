import { closeSync, existsSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { wrongCall } from '../../api/failures.js';
import { createLibrary, type Library } from '../../api/library.js';
import type { RunOptions } from '../../api/options.js';
import type { Platform } from '../../api/platform.js';
import { below, LOCAL_FILES, type Permission } from '../../api/resources/access.js';
import { Sequence } from '../../api/values/sequence.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { parseHtml } from '../../node/html.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { XNode } from '../../tree/node.js';
import { stripSpace } from '../../tree/strip.js';
import { parseJson } from '../../value/json/parse.js';
import { decodeText } from '../../xml/decode.js';
import type { Call, CallOptions } from '../call.js';
import { readAll, reasonOf } from '../output/descriptors.js';
import { OptimizerPatience } from './optimizer-patience.js';

const SYSTEM_CATALOG = '/etc/xml/catalog';

/** An operand as a URL. A scheme has at least two letters, where a drive has one. */
export function toUrl(operand: string): URL {
  const isUrl = /^(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(operand) && URL.canParse(operand);
  return isUrl ? new URL(operand) : pathToFileURL(operand);
}

/** The library, set up to read what the command line names and allows. */
export class Inputs {
  readonly library: Library;
  readonly patience: OptimizerPatience = new OptimizerPatience();
  /** The options that every call of the library gets. */
  readonly options: RunOptions;
  private readonly isAllowed: Permission;

  constructor(
    private readonly call: Call,
    onWarning: (warning: XPathError) => void,
    onTrace: (text: string) => void,
  ) {
    const { options } = call;
    const places = (options.allowRead ?? []).map(toUrl).filter((url) => !options.nonet || LOCAL_FILES(url));
    const permissions = places.map((place) => below(place, NODE_PLATFORM));
    this.isAllowed = (url) => permissions.some((permits) => permits(url));
    const platform: Platform = {
      ...NODE_PLATFORM,
      isOpen: (url) => LOCAL_FILES(url) || this.isAllowed(url),
      catalogs: (plain) => catalogsOf(options, plain),
      fetch: (url, mayWait, signal) => {
        const fetched = NODE_PLATFORM.fetch(url, mayWait, signal);
        if ('content' in fetched) this.patience.noteRead(fetched.content.length);
        return fetched;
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
      loadDtd: !options.novalid,
      environment: options.allowEnv ? process.env : undefined,
      currentDateTime: call.now,
      onWarning,
      onTrace,
    };
  }

  /** The URL of a file, or the bytes of a stream, which goes by the name - in the current folder. */
  open(operand: string): { source: URL | Uint8Array; baseUri: string | undefined } {
    if (!isStream(operand)) return { source: toUrl(operand), baseUri: undefined };
    return { source: this.read(operand), baseUri: pathToFileURL('-').href };
  }

  /** A source, as the options say to read it. */
  context(operand: string): XNode | Sequence {
    const { json, html } = this.call.options;
    if (!json && !html) return this.document(operand);
    const bytes = this.read(operand);
    const uri = toUrl(isStream(operand) ? '-' : operand).href;
    const limits = { ...DEFAULT_LIMITS, ...this.options.limits };
    if (html) return this.stripped(parseHtml(bytes, { baseUri: uri, documentUri: uri, limits }));
    return new Sequence(parseJson(decodeText(bytes, undefined, uri), { limits, uri }));
  }

  document(operand: string): XNode {
    const { source, baseUri } = this.open(operand);
    return this.stripped(this.library.parseXml(source, { ...this.options, baseUri }));
  }

  private stripped(document: XNode): XNode {
    return this.call.options.stripSpace ? (stripSpace(document, () => true) as XNode) : document;
  }

  private read(operand: string): Uint8Array {
    const bytes = this.call.consumed.get(operand) ?? readOperand(operand);
    if (isStream(operand)) this.call.consumed.set(operand, bytes);
    return bytes;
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

function readOperand(operand: string): Uint8Array {
  const isStandard = operand === '-' || operand === '/dev/stdin';
  try {
    if (isStandard) return readAll(0);
    const descriptor = openSync(toUrl(operand), 'r');
    try {
      return readAll(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    const name = isStandard ? 'standard input' : operand;
    throw new XPathError('FODC0002', `cannot read ${name}: ${reasonOf(error)}`, { cause: error });
  }
}

/**
 * As in libxml2, XML_CATALOG_FILES replaces the system's catalog, even if it is empty. A file that is there is not
 * sought in the system's catalog, which then need not be read at all.
 */
function catalogsOf({ catalog = [] }: CallOptions, plain: URL | undefined): string[] {
  const isThere = plain?.protocol === 'file:' && existsSync(plain);
  const hasSystem = !isThere && process.env.XML_CATALOG_FILES === undefined && existsSync(SYSTEM_CATALOG);
  const defaults = hasSystem ? [pathToFileURL(SYSTEM_CATALOG).href] : NODE_PLATFORM.catalogs(plain);
  return [...catalog.map((file) => toUrl(file).href), ...defaults];
}

function limitsOf({ limit = {}, timeout, maxdepth }: CallOptions): Partial<Limits> {
  const entries = Object.entries(limit).map(([name, text]): [string, number] => {
    if (text.trim() !== '' && Number(text) >= 0) return [name, Number(text)];
    throw wrongCall(`the limit ${name} must be a number that is not negative, but is "${text}"`);
  });
  if (timeout !== undefined) entries.push(['time', timeout * 1000]);
  if (maxdepth !== undefined) entries.push(['recursion', maxdepth]);
  return Object.fromEntries(entries);
}
