import type { XmlNode } from '../../src/node/index.js';
import { type CatalogCase, children, urlOf } from './catalog.js';
import type { Dependency } from './dependencies.js';

/** The subset of the figures for the cases that need a schema or a validated source. */
export const SCHEMA_AWARE = 'schema-aware cases';

const FEATURES = ['schema_aware', 'schemaImport', 'schemaValidation', 'schema-location-hint', 'typedData'];

export function needsSchemas({ environment }: CatalogCase, dependencies: readonly Dependency[]): boolean {
  return (
    dependencies.some(({ value, satisfied }) => satisfied && FEATURES.includes(value)) ||
    children(environment, 'source').some((source) => validationOf(source) !== undefined)
  );
}

/**
 * The option `schemas` for an environment, if it has any. A secondary one is left to whatever names it, and one with
 * no file is built in.
 */
export function schemasOf(environment: XmlNode | undefined): { schemas?: URL[] } {
  const principal = children(environment, 'schema').filter((schema) => schema.attribute('role') !== 'secondary');
  if (principal.length === 0) return {};
  return { schemas: principal.filter((schema) => schema.attribute('file')).map((schema) => urlOf(schema)) };
}

export function validationOf(source: XmlNode | undefined): 'strict' | 'lax' | undefined {
  const validation = source?.attribute('validation');
  return validation === 'strict' || validation === 'lax' ? validation : undefined;
}
