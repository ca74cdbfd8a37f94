import { AsyncSource } from '../exports.js';
import type { Session } from '../session.js';
import { CompiledQuery } from './compiled-query.js';

// The only way from the rest of Jute to XQuery, so that a build can load all of it late.
export function newQuery(session: Session, source: AsyncSource): CompiledQuery {
  return new CompiledQuery(session, source);
}
