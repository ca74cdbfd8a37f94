import type { Deadline } from '../base/deadline.js';
import { isRecoverable, type WarningListener } from '../base/error.js';
import { lacking } from '../base/lacking.js';
import type { Limits } from '../base/limits.js';
import { Suspension } from '../base/task.js';
import { XNode } from '../tree/node.js';
import { parseFragment, type ParseOptions, parseWhole } from '../xml/parse.js';
import type { XIncludeOptions } from '../xml/xinclude.js';
import type { Prefetcher } from './ahead/prefetcher.js';
import { dtdModules, either, isDtdPart, isLocal, NOTHING, type Permission, type Permissions } from './access.js';
import { pointerEvaluatorOf, type ReadingFeatures } from './features.js';
import type { Content, Finder, Found, LargeContent } from './finder.js';
import type { ReadOptions } from './options.js';
import type { Platform } from './platform.js';
import { Refusal, toUrl } from './reader.js';
import { merged } from '../base/merged.js';
import type { KeptParses } from '../xml/kept-parses.js';

/** A stylesheet module is trusted as its stylesheet is. A source document may come from a stranger. */
export type Trust = 'module' | 'source';

/** Parses what has been found, with the entities and inclusions that it may read. */
export class DocumentParser {
  constructor(
    private readonly platform: Platform,
    private readonly features: ReadingFeatures,
    private readonly finder: Finder,
    private readonly options: ReadOptions,
    private readonly permissions: Permissions,
    private readonly limits: Limits,
    private readonly warn: WarningListener,
    private readonly deadline: Deadline,
    private readonly prefetcher: () => Prefetcher | undefined,
  ) {}

  parse(found: Found | LargeContent, trust: Trust, xinclude: boolean, kept?: KeptParses): XNode {
    if (found instanceof XNode) return found;
    const isModule = trust === 'module';
    const permission = isModule ? this.permissions.program : this.permissionWithin(found);
    const parse = (part: Found | LargeContent): XNode =>
      part instanceof XNode ? part : this.parseWith(part, permission, trust);
    if (!(isModule ? this.options.xincludeModules : xinclude)) return this.parseWith(found, permission, trust, kept);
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
    const options: XIncludeOptions = {
      limits: this.limits,
      deadline: this.deadline,
      readDocument: (uri) => parse(noting(() => this.finder.find({ uri, bases }, permission))),
      read: (uri) => noting(() => this.finder.read({ uri, bases }, permission)),
      identify: (uri) => this.finder.identify(uri),
      md5: this.platform.md5,
      evaluate: pointerEvaluatorOf(this.features),
    };
    const document = parse(found);
    let expanded: XNode;
    try {
      expanded = expandIncludes(document, options);
    } catch (error) {
      if (!(error instanceof Suspension)) throw error;
      throw this.prefetcher()?.inclusions(document, options, bases, permission) ?? error;
    }
    // Each had a fallback, or else it was an error.
    for (const refusal of refusals) this.warn(refusal.skipped('the inclusion'));
    return expanded;
  }

  parseHtml({ uri, content, encoding }: Omit<Content, 'wasRead'>): XNode {
    const { limits, deadline } = this;
    return this.platform.parseHtml(content, { baseUri: uri, documentUri: uri, encoding, limits, deadline });
  }

  /** fn:parse-xml and fn:parse-xml-fragment. */
  parseText(text: string, baseUri: string | undefined, isFragment: boolean): XNode {
    const options = this.parseOptions(baseUri, this.permissions.within(undefined), true);
    return (isFragment ? parseFragment : parseWhole)(text, merged(options, { deadline: this.deadline }));
  }

  /** The options with which a source document is parsed. */
  sourceOptions(found: Content | LargeContent): ParseOptions {
    return this.documentOptions(found, this.permissionWithin(found), 'source');
  }

  private permissionWithin({ wasRead, uri }: Content | LargeContent): Permission {
    return this.permissions.within(wasRead ? uri : undefined);
  }

  private parseWith(found: Content | LargeContent, permission: Permission, trust: Trust, kept?: KeptParses): XNode {
    // Only a platform with files finds large content, and it has the feature.
    const parse = (options: ParseOptions): XNode =>
      this.features[trust === 'module' ? 'parseModule' : 'parseInPieces']?.(found, options) ??
      parseWhole((found as Content).content, options);
    const options = this.documentOptions(found, permission, trust);
    return kept === undefined || 'file' in found ? parse(options) : kept.parse(found.content, options, parse);
  }

  private documentOptions(found: Content | LargeContent, permission: Permission, trust: Trust): ParseOptions {
    const { loadDtd, dtdDefaults }: ReadOptions = trust === 'source' ? this.options : {};
    // A spread that more properties follow is slow enough to show in the loading of small documents.
    return Object.assign(this.parseOptions(found.uri, permission, loadDtd !== false), {
      documentUri: found.uri,
      encoding: ('file' in found ? found.file : found).encoding,
      deadline: trust === 'source' ? this.deadline : undefined,
      dtdDefaults,
    });
  }

  private parseOptions(baseUri: string | undefined, permission: Permission, loadsDtd: boolean): ParseOptions {
    const bases = new Set(baseUri === undefined ? [] : [baseUri]);
    let parts = NOTHING;
    const loadEntity: ParseOptions['loadEntity'] = (systemId, publicId, kind) => {
      if (kind === 'dtd' && !loadsDtd) return undefined;
      try {
        const url = toUrl(systemId, this.platform);
        const permits = isDtdPart(url) ? either(permission, parts) : permission;
        const entity = this.finder.read({ uri: systemId, publicId, bases }, permits);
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
    return { baseUri, limits: this.limits, warn: this.warn, loadEntity, identify: (uri) => this.finder.identify(uri) };
  }
}
