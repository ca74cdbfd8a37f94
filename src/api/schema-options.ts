import { oneOf } from '../base/failures.js';
import type { SchemaAwareOptions } from './options.js';

/** The option `schemas` as a list. Asking for validation makes a program schema-aware too, with no schema of its own. */
export function schemasOf({ schemas, validation }: SchemaAwareOptions): readonly unknown[] | undefined {
  if (schemas === undefined) return validation === undefined ? undefined : [];
  return Array.isArray(schemas) ? schemas : [schemas];
}

export function validationOf({ validation }: SchemaAwareOptions): SchemaAwareOptions['validation'] {
  return oneOf('validation', validation, ['strict', 'lax']);
}
