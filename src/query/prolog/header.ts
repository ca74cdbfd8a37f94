import type { IToken } from 'chevrotain';
import type { Site, SourceText } from '../../base/location.js';
import { Span } from '../../base/location.js';
import type { QuerySettings } from '../context.js';
import type { DecimalFormatDeclaration } from './decimal-formats.js';
import { normalizeSpace } from '../../base/characters.js';
import type { WarningListener } from '../../base/error.js';
import { XPathError, isRecoverable } from '../../base/error.js';
import { XML_NS, XMLNS_NS } from '../../base/namespaces.js';
import { resolveUri } from '../../base/uri.js';
import { stringValueOf, endOf } from '../../syntax/tokens.js';
import { requireCollation, reportIgnored } from '../../value/collation/registry.js';

export const VERSIONS: readonly string[] = ['1.0', '3.0', '3.1'];

/** An import of a module or a schema. */
export interface Import {
  readonly namespace: string;
  readonly locations: readonly string[];
  readonly site: Site;
}

/** What a module says before its variables and functions (XQuery 3.1 §4.1 to §4.14). */
export class Header {
  /** Undefined in a main module. */
  targetNamespace: string | undefined = undefined;
  readonly decimalFormats: DecimalFormatDeclaration[] = [];
  /** With their locations as they are written. */
  readonly imports: Record<'module' | 'schema', Import[]> = { module: [], schema: [] };
  private readonly declared = new Set<string>();
  private modulePrefix: string | undefined = undefined;
  private collationUri: IToken | undefined = undefined;

  constructor(
    private readonly source: SourceText,
    public settings: QuerySettings,
    private readonly report: (error: XPathError) => void,
  ) {}

  /** The base URI may be declared after what is resolved against it. */
  importsOf(kind: 'module' | 'schema'): Import[] {
    const { baseUri } = this.settings;
    return this.imports[kind].map((one) => ({
      ...one,
      locations: one.locations.map((uri) => resolveUri(uri, baseUri)),
    }));
  }

  /** Called after the last declaration. */
  finish(warn: WarningListener): void {
    const token = this.collationUri;
    if (token === undefined) return;
    try {
      const collation = requireCollation(uriOf(token), this.settings.baseUri);
      reportIgnored(collation, warn, this.spanOf(token));
      this.settings = { ...this.settings, defaultCollation: collation.uri };
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.fail('XQST0038', error.message, token, error.hint);
    }
  }

  version(token: IToken): void {
    const version = stringValueOf(token);
    if (!VERSIONS.includes(version))
      this.fail('XQST0031', `the version of XQuery must be one of ${VERSIONS.join(', ')}, but is "${version}"`, token);
  }

  encoding(token: IToken): void {
    if (!/^[A-Za-z][\w.-]*$/.test(stringValueOf(token)))
      this.fail('XQST0087', `${token.image} cannot be the name of an encoding`, token);
  }

  library(prefix: IToken, uri: IToken): void {
    this.targetNamespace = this.moduleNamespace(uri);
    this.bind(prefix, uri);
    this.modulePrefix = prefix.image;
  }

  bind(prefix: IToken, uri: IToken): void {
    const { image } = prefix;
    if (image === 'xml' || image === 'xmlns')
      return this.fail('XQST0070', `the prefix ${image} cannot be declared`, prefix);
    const namespaces = this.settings.namespaces.put(image, this.bindable(uri));
    this.set(prefix, `the prefix ${image}`, 'XQST0033', { namespaces });
  }

  defaultNamespace(kind: 'element' | 'function', token: IToken): void {
    const uri = this.bindable(token);
    const namespaces = this.settings.namespaces.put('', uri);
    const changes =
      kind === 'element' ? { defaultElementNamespace: uri, namespaces } : { defaultFunctionNamespace: uri };
    this.set(token, `the default ${kind} namespace`, 'XQST0066', changes);
  }

  baseUri(word: IToken, uri: IToken): void {
    this.set(word, 'base-uri', 'XQST0032', { baseUri: resolveUri(uriOf(uri), this.settings.baseUri) });
  }

  collation(word: IToken, uri: IToken): void {
    this.set(word, 'the default collation', 'XQST0038', {});
    this.collationUri = uri;
  }

  decimalFormat(declaration: DecimalFormatDeclaration): void {
    this.decimalFormats.push(declaration);
  }

  /** @param code that of the error if `what` is declared a second time */
  set(token: IToken, what: string, code: string, changes: Partial<QuerySettings>): void {
    if (this.declared.has(what)) return this.fail(code, `${what} is declared twice`, token);
    this.declared.add(what);
    this.settings = { ...this.settings, ...changes };
  }

  importSchema(prefix: IToken | undefined, isDefault: boolean, uri: IToken, locations: readonly IToken[]): void {
    if (prefix !== undefined && uriOf(uri) === '') {
      const hint = 'write: import schema default element namespace ""';
      return this.fail('XQST0057', 'a prefix cannot be bound to a schema that has no target namespace', prefix, hint);
    }
    if (prefix !== undefined) this.bind(prefix, uri);
    if (isDefault) this.defaultNamespace('element', uri);
    this.addImport('schema', 'XQST0058', uri, locations);
  }

  importModule(prefix: IToken | undefined, uri: IToken, locations: readonly IToken[]): void {
    const namespace = this.moduleNamespace(uri);
    if (namespace === '') return;
    const isBound = prefix?.image === this.modulePrefix && namespace === this.targetNamespace;
    if (prefix !== undefined && !isBound) this.bind(prefix, uri);
    this.addImport('module', 'XQST0047', uri, locations);
  }

  private addImport(kind: 'module' | 'schema', code: string, uri: IToken, locations: readonly IToken[]): void {
    const namespace = uriOf(uri);
    if (this.imports[kind].some((other) => other.namespace === namespace)) {
      return this.fail(
        code,
        `the ${kind} "${namespace}" is imported twice`,
        uri,
        'one import can list several locations',
      );
    }
    this.imports[kind].push({ namespace, locations: locations.map(uriOf), site: this.spanOf(uri) });
  }

  private moduleNamespace(token: IToken): string {
    const uri = uriOf(token);
    if (uri === '') this.fail('XQST0088', 'the namespace of a library module cannot be empty', token);
    return uri;
  }

  private bindable(token: IToken): string {
    const uri = uriOf(token);
    if (uri === XML_NS || uri === XMLNS_NS) this.fail('XQST0070', `the namespace ${uri} cannot be declared`, token);
    return uri;
  }

  private spanOf(token: IToken): Span {
    return new Span(this.source, token.startOffset, endOf(token));
  }

  private fail(code: string, message: string, token: IToken, hint?: string): void {
    this.report(new XPathError(code, message, { location: this.spanOf(token).locate(), hint }));
  }
}

/** The value of a URILiteral (XQuery 3.1 §2.4.5). */
export function uriOf(token: IToken): string {
  return normalizeSpace(stringValueOf(token));
}
