import type { SchemaImport, HostLanguage, SchemaScope } from '../../expr/core/schema-scope.js';
import { InScopeSchemas } from '../../schema/aware/scope.js';
import type { StaticOptions, Source } from '../options.js';
import type { Session } from '../session.js';
import { XsdLoader } from './xsd-loader.js';

/** One schema, of the documents that the imports name and of those in the option `schemas`. */
export function scopeOf(session: Session, imports: readonly SchemaImport[], _language: HostLanguage): SchemaScope {
  const { loader, baseUri } = session;
  const supplied = ((session.options as StaticOptions).schemas ?? []).map((source) =>
    loader.source(source as Source, baseUri, 'module'),
  );
  const imported = imports.flatMap(
    ({ inline, locations }) => inline ?? locations.map((uri) => loader.document(uri, 'module', false)),
  );
  return new InScopeSchemas(new XsdLoader(session, [...supplied, ...imported]).compile());
}
