import type { AsyncSource } from '../../resources/options.js';
import type { ModuleRequest } from '../../expr/core/resources.js';
import type { Value } from '../../value/sequence.js';
import { loadLibrary } from './load-module.js';
import type { Session } from '../session.js';
import { CompiledQuery } from './compiled-query.js';

// The only way from the rest of Jute to XQuery, so that a build can load all of it late.
export function newQuery(session: Session, source: AsyncSource): CompiledQuery {
  return new CompiledQuery(session, source);
}

export function loadXQueryModule(session: Session, request: ModuleRequest): Value {
  return loadLibrary(session, request);
}
export { updatedFile } from '../../query/update/rewriting/file.js';
