import { isRecoverable, located, XPathError } from '../../base/error.js';
import { FN_NS, XML_NS, XS_NS, XSI_NS } from '../../base/namespaces.js';
import { uriKey } from '../../base/uri.js';
import type { HostLanguage, SchemaImport, SchemaScope } from '../../expr/core/schema-scope.js';
import { functionsDocument } from '../../schema/aware/functions-schema.js';
import { InScopeSchemas } from '../../schema/aware/scope.js';
import type { Schema } from '../../schema/components/schema.js';
import { describeNamespace } from '../../schema/reading/documents/source.js';
import { isSchemaDocument } from '../../schema/reading/read-schema.js';
import type { XNode } from '../../tree/node.js';
import type { Session } from '../session.js';
import type { Supplied } from './supplied.js';
import { type Compiled, suppliedTo } from './supplied.js';
import { isMalformation, targetNamespaceOf, UnreadSchema, XsdLoader } from './xsd-loader.js';

const BUILT_IN = [XS_NS, XSI_NS, XML_NS];
/** A program is compiled again to explain, check or stream it, and then finds its schemas among these. */
const MOST_KEPT = 8;

/** Makes one schema of the documents that some imports name and of those in the option `schemas`. */
export class Importer {
  private readonly documents: Set<XNode>;
  /** Those that the caller gave, and those that this call has compiled already. */
  private readonly compiled: Compiled[];
  private readonly earlier: Compiled[];
  private readonly read: Map<string, XNode | undefined>;
  private readonly supplied: ReadonlySet<string>;
  private readonly code: string;
  private readonly loaders: Supplied['loaders'];

  constructor(
    private readonly session: Session,
    language: HostLanguage,
  ) {
    const { documents, compiled, loaders } = suppliedTo(session);
    this.loaders = loaders;
    this.documents = new Set(documents);
    this.compiled = compiled;
    this.earlier = session.journal.remember('compiled schemas', (): Compiled[] => []);
    this.read = new Map(compiled.flatMap(({ read }) => [...read]));
    for (const document of documents) {
      const uri = document.tree.documentUri;
      if (uri !== undefined && !this.read.has(uriKey(uri))) this.read.set(uriKey(uri), document);
    }
    this.supplied = new Set([
      ...documents.map(targetNamespaceOf),
      ...compiled.flatMap(({ schema }) => [...schema.namespaces]),
    ]);
    this.code = language === 'xslt' ? 'XTSE0220' : 'XQST0059';
  }

  scopeOf(own: readonly SchemaImport[], others: readonly SchemaImport[]): SchemaScope {
    const imports = [...others, ...own];
    for (const one of imports) for (const document of this.documentsOf(one)) this.documents.add(document);
    let schema = this.compile(imports);
    // An import that names no place is served last, as any other document may turn out to have its namespace.
    const unserved = imports.filter(
      ({ namespace }) => !schema.namespaces.has(namespace) && !BUILT_IN.includes(namespace),
    );
    for (const one of unserved) this.addByNamespace(one);
    if (unserved.length > 0) schema = this.compile(imports);
    // A program with no import of its own, such as an expression, sees all that it is given.
    const unimported = new Set(imports.length === 0 ? [] : schema.namespaces);
    for (const namespace of [...BUILT_IN, ...this.supplied, ...own.map((one) => one.namespace)])
      unimported.delete(namespace);
    return new InScopeSchemas(schema, unimported, imports.length === 0);
  }

  private documentsOf(one: SchemaImport): XNode[] {
    const { namespace, locations, inline } = one;
    if (inline !== undefined) return [inline];
    if (this.supplied.has(namespace)) return [];
    if (namespace === FN_NS) return [functionsDocument()];
    if (BUILT_IN.includes(namespace) && locations.every((uri) => /^https?:\/\/www\.w3\.org\//.test(uri))) return [];
    return locations.map((uri) => this.documentAt(uri, one));
  }

  private documentAt(uri: string, { namespace, site }: SchemaImport): XNode {
    const { code } = this;
    let document: XNode;
    try {
      document = this.read.get(uriKey(uri)) ?? this.session.loader.document(uri, 'module', false);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      throw Object.assign(isMalformation(error) ? error : new UnreadSchema(error, site), { code });
    }
    const refuse = (message: string, hint?: string): never => {
      throw new XPathError(code, message, { location: site.locate(), hint });
    };
    if (!isSchemaDocument(document)) refuse(`${uri} is not an XSD schema document`);
    const found = targetNamespaceOf(document);
    if (found === namespace) return document;
    return refuse(
      `${uri} is for ${describeNamespace(found)}, but is imported for ${describeNamespace(namespace)}`,
      found === '' ? 'import it without a namespace' : `import it with the namespace "${found}"`,
    );
  }

  private addByNamespace({ namespace, site }: SchemaImport): void {
    const document = new XsdLoader(this.session, []).forNamespace(namespace);
    if (document !== undefined) return void this.documents.add(document);
    const hint =
      'give its location, give it in the option schemas (--schema), or map the namespace to it with a catalog';
    const message = `no schema is known for ${describeNamespace(namespace)}`;
    const details = { location: site.locate(), hint };
    if (this.code === 'XQST0059') throw new XPathError(this.code, message, details);
    this.session.warn(new XPathError(this.code, `${message}, so nothing is imported`, details));
  }

  private compile(imports: readonly SchemaImport[]): Schema {
    const { documents } = this;
    const fits = (other: Compiled): boolean =>
      new Set(other.documents).size === documents.size && other.documents.every((one) => documents.has(one));
    const known = this.compiled.find(fits) ?? this.earlier.find(fits);
    if (known !== undefined) return known.schema;
    try {
      const compiled = new XsdLoader(this.session, [...documents], this.read, this.loaders).compile();
      if (this.earlier.push(compiled) > MOST_KEPT) this.earlier.shift();
      return compiled.schema;
    } catch (error) {
      throw isRecoverable(error) && imports.length > 0 ? this.asStaticError(error, imports[0]) : error;
    }
  }

  /** The faults of a schema are one error of the host language. Each keeps its place, and names its constraint. */
  private asStaticError({ errors }: XPathError, { site }: SchemaImport): unknown {
    const all = errors.map(
      ({ code, message, location, hint }) => new XPathError(this.code, `${message} (${code})`, { location, hint }),
    );
    all[0].errors = all;
    return located(all[0], site);
  }
}
