import { isRecoverable, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { FN_NS, XML_NS, XS_NS, XSI_NS } from '../../base/namespaces.js';
import { resolveUri, uriKey } from '../../base/uri.js';
import { functionsDocument } from '../../schema/aware/functions-schema.js';
import { compileXsd } from '../../schema/compile.js';
import type { Schema } from '../../schema/components/schema.js';
import type { SchemaLoader } from '../../schema/reading/read-schema.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { PARSE_ERROR } from '../../xml/options.js';
import type { Session } from '../session.js';
import type { Compiled, Supplied } from './supplied.js';

const REFUSAL_HINT =
  'give a copy of it as another schema, map it to a copy with a catalog, or allow it with the option access (--allow-read on the command line)';

export function outermostOf(node: XNode): XNode | undefined {
  return node.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT);
}

export function targetNamespaceOf(document: XNode): string {
  return outermostOf(document)?.attribute('targetNamespace')?.trim() ?? '';
}

/** The parser's errors have a place, and those of a resource that cannot be read have none. */
export function isMalformation(error: unknown): error is XPathError {
  return isRecoverable(error) && error.code === PARSE_ERROR && error.location !== undefined;
}

/** Reads the documents that some schema documents include and import, within the permissions of a call. */
export class XsdLoader implements SchemaLoader {
  private readonly byUri = new Map<string, XNode | undefined>();
  private readonly namespaces = new Set([XML_NS, XS_NS, XSI_NS]);
  /** By the element that names it, why a document could not be read. */
  private readonly failures = new Map<XNode, XPathError>();

  /**
   * @param read documents that need not be read again, by the keys of their URIs
   * @param loaders of the documents that may read more than the call may
   */
  constructor(
    private readonly session: Session,
    private readonly given: readonly XNode[],
    private readonly read?: Compiled['read'],
    private readonly loaders: Supplied['loaders'] = new Map(),
  ) {
    for (const document of given) {
      this.namespaces.add(targetNamespaceOf(document));
      const uri = document.parent === undefined ? document.tree.documentUri : undefined;
      // Several texts share the option baseUri, which then stands for none of them.
      if (uri !== undefined) this.byUri.set(uriKey(uri), this.byUri.has(uriKey(uri)) ? undefined : document);
    }
  }

  /** XSD lets a document be missing. Where a component is then missing too, that is the likely cause, and comes first. */
  compile(): Compiled {
    let schema: Schema;
    try {
      schema = compileXsd(this.given, this);
    } catch (error) {
      const unread = this.unread();
      const lacks = ({ code }: XPathError): boolean => /^src-(resolve|redefine\.1)/.test(code);
      if (unread.length === 0 || !isRecoverable(error) || !error.errors.some(lacks)) throw error;
      unread[0].errors = [...unread, ...error.errors];
      throw unread[0];
    }
    this.unread().forEach(this.session.warn);
    return { schema, documents: this.given, read: this.byUri };
  }

  load(location: string, from: XNode): XNode | undefined {
    try {
      const uri = resolveUri(location, from.baseUri);
      const key = uriKey(uri);
      const loader = this.loaders.get(from.tree) ?? this.session.loader;
      const document = this.byUri.get(key) ?? this.read?.get(key) ?? loader.document(uri, 'module', false);
      if (loader !== this.session.loader) this.loaders.set(document.tree, loader);
      this.byUri.set(key, document);
      this.namespaces.add(targetNamespaceOf(document));
      return document;
    } catch (error) {
      if (!isRecoverable(error) || isMalformation(error)) throw error;
      this.failures.set(from, error);
      return undefined;
    }
  }

  /** A namespace is no address, so it is not read unless a catalog maps it. */
  forNamespace(namespace: string): XNode | undefined {
    if (namespace === FN_NS) return functionsDocument();
    const { loader, journal } = this.session;
    const url = loader.mapped(namespace);
    return url && journal.remember(`schema for ${namespace}`, () => loader.source(url, undefined, 'module'));
  }

  /** Of a document that is missing, `compile` tells, with the reason. */
  warn(warning: XPathError): void {
    if (!/^src-(include|import|redefine|override)$/.test(warning.code)) this.session.warn(warning);
  }

  /** An import is not missed where another document has its namespace. */
  private unread(): XPathError[] {
    const isServed = (element: XNode): boolean =>
      element.name?.local === 'import' && this.namespaces.has(element.attribute('namespace')?.trim() ?? '');
    return [...this.failures].flatMap(([from, error]) => (isServed(from) ? [] : new UnreadSchema(error, from)));
  }
}

/** The failure to read a schema document, at the place that names it. */
export class UnreadSchema extends XPathError {
  constructor({ code, message, hint, cause }: XPathError, from: Site) {
    super(code, message, {
      location: from.locate(),
      hint: hint?.includes('option access') ? REFUSAL_HINT : hint,
      cause,
    });
  }
}
