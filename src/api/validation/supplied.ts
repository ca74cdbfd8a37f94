import { cached } from '../../base/cached.js';
import { wrongCall } from '../../base/failures.js';
import type { Schema } from '../../schema/components/schema.js';
import { isSchemaDocument } from '../../schema/reading/read-schema.js';
import type { XNode } from '../../tree/node.js';
import type { Source, StaticOptions } from '../options.js';
import { schemasOf } from '../schema-options.js';
import type { Session } from '../session.js';
import { CompiledSchema } from './compiled-schema.js';
import { recognized } from './schema-set.js';

/** An XSD schema with the documents that it came from, so that it can become part of a larger one. */
export interface Compiled {
  readonly schema: Schema;
  /** Those that were given, which lead to the rest. */
  readonly documents: readonly XNode[];
  /** All of them that have a URI, by its key. */
  readonly read: ReadonlyMap<string, XNode | undefined>;
}

const XSD_ONLY = 'check a document against it with compileSchema, or with jute validate';

/** What the option `schemas` holds. A Source is read once, however often the program is compiled. */
export function suppliedTo(session: Session): { documents: XNode[]; compiled: Compiled[] } {
  const { loader, journal, baseUri } = session;
  const known = journal.remember('supplied schemas', () => new Map<unknown, XNode>());
  const compiled: Compiled[] = [];
  const documents = (schemasOf(session.options as StaticOptions) ?? []).flatMap((given) => {
    if (given instanceof CompiledSchema) {
      const { xsd, schematrons } = given.set;
      if (xsd === undefined) throw wrongCall('the option schemas needs XSD, but one has only Schematron', XSD_ONLY);
      if (schematrons.length > 0) session.warn(wrongCall('the option schemas does not apply Schematron', XSD_ONLY));
      compiled.push(xsd);
      return xsd.documents;
    }
    const root = cached(known, given, () => recognized(loader.principal(given as Source, baseUri).root));
    if (isSchemaDocument(root)) return root;
    throw wrongCall(`the option schemas needs XSD, but ${root.tree.documentUri ?? 'one'} is Schematron`, XSD_ONLY);
  });
  return { documents, compiled };
}
