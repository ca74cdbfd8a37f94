import { isRecoverable, toWarning, XPathError } from '../../base/error.js';
import type { Location } from '../../base/location.js';
import { XSI_NS } from '../../base/namespaces.js';
import { resolveUri } from '../../base/uri.js';
import { isSchemaDocument } from '../../schema/reading/read-schema.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { nameKey } from '../../tree/qname.js';
import type { Session } from '../session.js';
import { isMalformation, outermostOf, targetNamespaceOf, UnreadSchema } from './xsd-loader.js';

const SCHEMA_LOCATION = nameKey(XSI_NS, 'schemaLocation');
const NO_NAMESPACE_SCHEMA_LOCATION = nameKey(XSI_NS, 'noNamespaceSchemaLocation');

interface Hint {
  readonly uri: string;
  readonly element: XNode;
}

/** The schema documents that a source names: the first for each namespace that the given schemas do not cover. */
export class SchemaLocations {
  private readonly hints = new Map<string, Hint>();

  constructor(private readonly covered: ReadonlySet<string> | undefined) {}

  /** Those that the call may read. Of the others it is warned. */
  static namedBy(source: XNode, covered: ReadonlySet<string>, session: Session): URL[] {
    const locations = new SchemaLocations(covered);
    const warnings: XPathError[] = [];
    locations.collect(source);
    const documents = locations.load(session, warnings);
    warnings.forEach(session.warn);
    return documents.map(({ tree }) => new URL(tree.documentUri as string));
  }

  /** The same for two sources that name the same documents; '' for none. */
  get key(): string {
    return Array.from(this.hints, ([namespace, { uri }]) => `${namespace} ${uri}`).join(' ');
  }

  collect(root: XNode): void {
    const elements = root.iterate(Axis.DescendantOrSelf, NodeFilter.ELEMENT);
    for (let element; (element = elements.next()) !== undefined;) {
      const pairs = element.attribute(SCHEMA_LOCATION)?.match(/\S+/g) ?? [];
      for (let i = 0; i + 1 < pairs.length; i += 2) this.add(pairs[i], pairs[i + 1], element);
      const location = element.attribute(NO_NAMESPACE_SCHEMA_LOCATION)?.trim();
      if (location) this.add('', location, element);
    }
  }

  /** A hint that leads nowhere is only a warning. */
  load(session: Session, warnings: XPathError[]): XNode[] {
    return [...this.hints].flatMap(([namespace, { uri, element }]) => {
      try {
        const document = session.loader.document(uri, 'module', false);
        const outermost = outermostOf(document);
        if (outermost === undefined || !isSchemaDocument(outermost)) {
          throw new XPathError('FODC0002', `${uri} is not an XML Schema`);
        }
        if (targetNamespaceOf(document) === namespace) return [document];
        const wanted = namespace === '' ? 'no namespace' : `the namespace ${namespace}`;
        throw new XPathError('FODC0002', `${uri} is not a schema for ${wanted}`);
      } catch (error) {
        if (!isRecoverable(error)) throw error;
        warnings.push(toWarning(new UnreadSchema(unquoted(error), element)));
        return [];
      }
    });
  }

  private add(namespace: string, location: string, element: XNode): void {
    if (this.hints.has(namespace) || this.covered?.has(namespace) || namespace === XSI_NS) return;
    this.hints.set(namespace, { uri: resolveUri(location, element.baseUri), element });
  }
}

/** A source may come from a stranger, who must not learn the text of a file by naming it as a schema. */
export function unquoted(error: XPathError): XPathError {
  if (!isMalformation(error) || error instanceof UnreadSchema) return error;
  const { uri, line } = error.location as Location;
  return new XPathError(error.code, `${uri} is not well-formed, at line ${line}`);
}
