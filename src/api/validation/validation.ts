import { cachedAtMost } from '../../base/cached.js';
import { isRecoverable, type XPathError } from '../../base/error.js';
import { isUrl } from '../../base/realms.js';
import type { Host } from '../../expr/core/runtime.js';
import { isLocal } from '../../resources/access.js';
import { CHUNK_SIZE, type OpenSource } from '../../resources/open-source.js';
import type { Schema } from '../../schema/components/schema.js';
import { validateStretches, validateTree } from '../../schema/validation/validate.js';
import type { SchematronReport } from '../../schematron/running/outcome.js';
import { writeSvrl } from '../../schematron/svrl.js';
import { createSerializer } from '../../serialize/serializer.js';
import { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { AsyncSource } from '../options.js';
import { Session } from '../session.js';
import { monitorOf, policyOf, refuseTree, whyUnopened } from '../streaming/reading.js';
import type { ValidateOptions } from './interfaces.js';
import { Report } from './report.js';
import { SchemaLocations, unquoted } from './schema-locations.js';
import type { SchemaSet } from './schema-set.js';
import { isMalformation, XsdLoader } from './xsd-loader.js';

/** How many of the schemas that sources have named are kept. */
const MAX_HINTED = 16;

/** The checking of one source. */
export class Validation {
  private readonly options: ValidateOptions;
  private readonly host: Host;
  private errors: XPathError[] = [];
  private readonly warnings: XPathError[] = [];
  /** The findings that no Schematron report holds. */
  private others: readonly XPathError[] = [];
  private readonly reports: SchematronReport[] = [];

  constructor(
    private readonly set: SchemaSet,
    private readonly session: Session,
    private readonly hinted: Map<string, Schema>,
  ) {
    this.options = session.options;
    this.host = session.host('source');
  }

  run(source: AsyncSource): Report {
    let read: XNode | OpenSource | undefined;
    try {
      read = this.read(source);
      this.checkXsd(read, isUrl(source) && isLocal(source.href));
    } catch (error) {
      if (!isMalformation(error)) throw error;
      [read, this.errors] = [undefined, [error]];
    }
    this.others = [...this.errors, ...this.warnings];
    if (read instanceof XNode) this.checkRules(read);
    const { reports, others } = this;
    return new Report(this.errors, this.warnings, () => svrlText(reports, others));
  }

  /** A source of one chunk is parsed whole, which is the same and starts sooner. */
  private read(source: AsyncSource): XNode | OpenSource {
    const { session, options } = this;
    const { loader, baseUri } = session;
    const tree = (): XNode =>
      session.journal.remember('source', () => loader.source(source, baseUri, 'source', options.html));
    if (this.set.schematrons.length > 0) refuseTree(session, 'Schematron needs the whole tree');
    if (this.set.schematrons.length > 0 || policyOf(options) === 'never') return tree();
    const { chunkSize = CHUNK_SIZE } = monitorOf(session);
    const open = loader.open(source, baseUri, chunkSize);
    if (open === undefined) {
      refuseTree(session, whyUnopened(session));
      return tree();
    }
    if (!open.reaches(chunkSize)) return open.tree();
    if (!options.useSchemaLocation || open.length !== undefined) return open;
    refuseTree(session, 'the schemas that it names must be found first, and it can be read only once');
    return open.tree();
  }

  private checkXsd(read: XNode | OpenSource, isFromFile: boolean): void {
    const { host } = this;
    const { useSchemaLocation, maxErrors } = this.options;
    const schema = useSchemaLocation ? this.hintedSchema(read, isFromFile) : this.set.xsd?.schema;
    if (schema === undefined) return;
    this.errors =
      read instanceof XNode
        ? validateTree(schema, read, { host, maxErrors })
        : validateStretches(schema, read.stretches(), { host, maxErrors });
  }

  /** Undefined where there is no XSD, or where the one that the source names has faults, which are then its errors. */
  private hintedSchema(read: XNode | OpenSource, isFromFile: boolean): Schema | undefined {
    const { set, session } = this;
    const locations = new SchemaLocations(set.xsd?.schema.namespaces);
    for (const root of partsOf(read)) locations.collect(root);
    if (locations.key === '') return set.xsd?.schema;
    const key = `${isFromFile} ${locations.key}`;
    if (this.hinted.has(key)) return this.hinted.get(key);
    // A session of its own, since Schematron must not gain what is allowed for the hints.
    const reading = new Session(session.engine, session.options, session.journal, session.deadline);
    if (isFromFile || set.isFromFile) reading.loader.allowFilesByDefault();
    const documents = locations.load(reading, this.warnings);
    if (documents.length === 0) return set.xsd?.schema;
    try {
      const { schema } = new XsdLoader(reading, [...set.xsdDocuments, ...documents]).compile();
      return this.warnings.length > 0 ? schema : cachedAtMost(MAX_HINTED, this.hinted, key, () => schema);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.errors = error.errors.slice(0, this.options.maxErrors).map(unquoted);
      return undefined;
    }
  }

  private checkRules(document: XNode): void {
    const { maxErrors = Infinity } = this.options;
    for (const schematron of this.set.schematrons) {
      if (this.errors.length >= maxErrors) return;
      const report = schematron.validate(document, this.host, { maxErrors: maxErrors - this.errors.length });
      this.reports.push(report);
      for (const finding of report.findings) (finding.severity === 'error' ? this.errors : this.warnings).push(finding);
    }
  }
}

/** Trees that hold all the elements of a source between them. */
function* partsOf(read: XNode | OpenSource): Generator<XNode> {
  if (read instanceof XNode) return yield read;
  const stretches = read.stretches();
  try {
    for (let isLast = false; !isLast;) {
      const { tree, lastOpen } = stretches.next();
      yield new TinyNode(tree, 0);
      isLast = lastOpen < 0;
    }
  } finally {
    stretches.close();
  }
}

function svrlText(reports: readonly SchematronReport[], others: readonly XPathError[]): string {
  const serializer = createSerializer({ method: 'xml' });
  writeSvrl(serializer, reports, others);
  return serializer.finish();
}
