// The only way from the rest of Jute to validation, so that a build can load all of it late.
import type { InScopeSchemas } from '../../schema/aware/scope.js';
import type { XNode } from '../../tree/node.js';
import type { SchemaImport, HostLanguage, SchemaScope } from '../../expr/core/schema-scope.js';
import type { Session } from '../session.js';
import { CompiledSchema } from './compiled-schema.js';
import { Importer } from './imports.js';
import type { Schema } from './interfaces.js';
import { SchemaLocations } from './schema-locations.js';
import { readingSession } from './supplied.js';

/** @param sources one Source, or a list of them */
export function newSchema(session: Session, sources: unknown): Schema {
  return new CompiledSchema(session, sources);
}

export function importSchemas(
  session: Session,
  imports: readonly SchemaImport[],
  language: HostLanguage,
  others: readonly SchemaImport[] = [],
): SchemaScope {
  return new Importer(session, language).scopeOf(imports, others);
}

/** Some members of the option `schemas`, with their Sources read and compiled by this call. */
export function compileSupplied(session: Session, schemas: readonly unknown[]): unknown[] {
  const compiled = schemas.filter((schema) => schema instanceof CompiledSchema);
  const sources = schemas.filter((schema) => !(schema instanceof CompiledSchema));
  return sources.length === 0 ? compiled : [...compiled, new CompiledSchema(readingSession(session), sources)];
}

/** The schema documents that a source names and that the call may read, for the namespaces that a scope lacks. */
export function schemasNamedBy(
  session: Session,
  source: XNode,
  scope: SchemaScope = importSchemas(session, [], 'xquery'),
): URL[] {
  return SchemaLocations.namedBy(source, (scope as InScopeSchemas).schema.namespaces, session);
}

export { schemaVocabulary } from './vocabulary.js';
