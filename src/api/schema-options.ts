import { oneOf } from '../base/failures.js';
import type { SchemaScope } from '../expr/core/schema-scope.js';
import { XNode } from '../tree/node.js';
import type { StretchSource } from '../tree/window.js';
import type { SchemaAwareOptions } from './options.js';
import type { Session } from './session.js';

/** The option `schemas` as a list. Asking for validation makes a program schema-aware too, with no schema of its own. */
export function schemasOf({ schemas, validation }: SchemaAwareOptions): readonly unknown[] | undefined {
  if (schemas === undefined) return validation === undefined ? undefined : [];
  return Array.isArray(schemas) ? schemas : [schemas];
}

/** A node as the option `validation` wants it. */
export function validated<T>(item: T, scope: SchemaScope | undefined, session: Session): T | XNode {
  const validation = validationOf(session.options as SchemaAwareOptions);
  if (validation === undefined || scope === undefined || !(item instanceof XNode)) return item;
  return scope.validateDocument(item, validation, session.host('source'));
}

/** The same for a stream. */
export function validatedStream(
  source: StretchSource,
  scope: SchemaScope | undefined,
  session: Session,
): StretchSource {
  const validation = validationOf(session.options as SchemaAwareOptions);
  return (validation && scope?.validateStream(source, validation, session.host('source'))) ?? source;
}

export function validationOf({ validation }: SchemaAwareOptions): SchemaAwareOptions['validation'] {
  return oneOf('validation', validation, ['strict', 'lax']);
}
