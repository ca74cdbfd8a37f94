import { cached } from '../../base/cached.js';
import { wrongCall } from '../../base/failures.js';
import type { Loader } from '../../resources/loader.js';
import type { Schema } from '../../schema/components/schema.js';
import { isSchemaDocument } from '../../schema/reading/read-schema.js';
import type { Tree, XNode } from '../../tree/node.js';
import type { Source, StaticOptions } from '../options.js';
import { schemasOf } from '../schema-options.js';
import { Session } from '../session.js';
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

/** A schema in a file may read the files that it names. The program that it is given to must not gain that right. */
export function readingSession({ engine, options, journal, deadline }: Session): Session {
  return new Session(engine, options, journal, deadline);
}

export interface Supplied {
  readonly documents: XNode[];
  readonly compiled: Compiled[];
  /** For each Source, what reads the documents that it names. */
  readonly loaders: Map<Tree, Loader>;
}

/** What the option `schemas` holds. A Source is read once, however often the program is compiled. */
export function suppliedTo(session: Session): Supplied {
  const { journal, baseUri } = session;
  const known = journal.remember('supplied schemas', () => new Map<unknown, { root: XNode; isFromFile: boolean }>());
  const compiled: Compiled[] = [];
  const loaders = new Map<Tree, Loader>();
  const documents = (schemasOf(session.options as StaticOptions) ?? []).flatMap((given) => {
    if (given instanceof CompiledSchema) {
      const { xsd, schematrons } = given.set;
      if (xsd === undefined) throw wrongCall('the option schemas needs XSD, but one has only Schematron', XSD_ONLY);
      if (schematrons.length > 0) session.warn(wrongCall('the option schemas does not apply Schematron', XSD_ONLY));
      compiled.push(xsd);
      return xsd.documents;
    }
    const { loader } = readingSession(session);
    const { root, isFromFile } = cached(known, given, () => loader.principal(given as Source, baseUri));
    if (isFromFile) {
      loader.allowFilesByDefault();
      loaders.set(root.tree, loader);
    }
    if (isSchemaDocument(recognized(root))) return root;
    throw wrongCall(`the option schemas needs XSD, but ${root.tree.documentUri ?? 'one'} is Schematron`, XSD_ONLY);
  });
  return { documents, compiled, loaders };
}
