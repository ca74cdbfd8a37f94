import { isStream, stampOf, toUrl } from './operands.js';
import { catalogsOf, limitsOf } from './settings.js';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createLibrary, type Library } from '../../api/library.js';
import type { EvaluateOptions, RunOptions, SchemaAwareOptions, XPathOptions } from '../../api/options.js';
import { FedSource, type Fetched, type LargeFile, type Platform } from '../../resources/platform.js';
import { below, LOCAL_FILES, type Permission } from '../../resources/access.js';
import { Sequence } from '../../api/values/sequence.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { parseHtml } from '../../node/html.js';
import { fetchSync } from '../../node/http.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import { XNode } from '../../tree/node.js';
import { stripSpace } from '../../tree/strip.js';
import { parseJson } from '../../value/json/parse.js';
import { decodeText, decodeXml } from '../../xml/decode.js';
import type { Call } from '../call.js';
import { reasonOf } from '../output/descriptors.js';
import type { TimeLimit } from './time-limit.js';
import { cached } from '../../base/cached.js';
import type { Chunks } from '../../xml/chunks.js';
import { isBatch } from './jobs.js';
import type { Overflow } from './pipe.js';
import { Pipe } from './pipe.js';
import { withProgress } from './progress.js';
import { fullEngine } from '../../api/full-engine.js';
import { schemasNamedBy } from '../../api/validation/index.js';
import { type Engine, Session } from '../../api/session.js';
import { XPathProgram } from '../../api/xpath.js';
import type { OpenSource } from '../../resources/open-source.js';

export interface UnreadSource {
  readonly source: URL | FedSource;
  readonly baseUri: string | undefined;
}

/** The library, set up to read what the command line names and allows. */
export class Inputs {
  readonly library: Library;
  /** The options that every call of the library gets. */
  readonly options: RunOptions;
  readonly limits: Limits;
  private readonly platform: Platform;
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
    this.platform = platform;
    this.library = createLibrary(platform);
    this.options = {
      resolve:
        places.length > 0 || options.path !== undefined || call.stamps !== undefined
          ? (url) => this.resolve(url)
          : undefined,
      limits: limitsOf(options),
      xinclude: options.xinclude,
      missingDocuments: options.missingDocuments,
      invalidOutput: options.invalidOutput,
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

  newEngine(): Engine {
    return fullEngine(this.platform);
  }

  /** For a compilation, whose runs inherit them. */
  schemaOptions(more: readonly URL[] = []): SchemaAwareOptions {
    const { schema = [], validation } = this.call.options;
    const schemas = [...schema.map((operand) => this.open(operand).source), ...more];
    return { schemas: schemas.length > 0 ? schemas : undefined, validation };
  }

  /** For a run under --use-schema-location. */
  schemasNamedBy(source: unknown, scope?: SchemaScope): URL[] | undefined {
    if (!this.call.options.useSchemaLocation || !(source instanceof XNode)) return undefined;
    const session = new Session(this.newEngine(), { ...this.options, ...this.schemaOptions() });
    return schemasNamedBy(session, source, scope);
  }

  /** An expression that may use only the variables that are given. */
  program(xpath: string, options: XPathOptions & EvaluateOptions): XPathProgram {
    return new XPathProgram(this.newEngine(), xpath, options, Object.keys(options.variables ?? {}));
  }

  /** An XML source that is left for the library to read in the best way. */
  unread(operand: string): UnreadSource {
    const { encoding } = this.call.options;
    if (isStream(operand))
      return { source: new FedSource(this.watched(this.pipe(operand), encoding)), baseUri: pathToFileURL('-').href };
    const source = toUrl(operand);
    if (encoding !== undefined) this.recoded.add(NODE_PLATFORM.canonical(source).href);
    return { source, baseUri: undefined };
  }

  /** The same, for a look before the run. */
  opened({ source, baseUri }: UnreadSource): OpenSource | undefined {
    return new Session(this.newEngine(), this.options).loader.open(source, baseUri);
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

  read(operand: string): Uint8Array {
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
    return {
      length: file.length,
      encoding,
      chunks,
      reaches: file.reaches?.bind(file),
      ifShort: file.ifShort?.bind(file),
    };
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
