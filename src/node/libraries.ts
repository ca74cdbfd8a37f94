import type * as Encoding from '@exodus/bytes/encoding.js';
import type * as Fflate from 'fflate';
import type * as IconvLite from 'iconv-lite';
import type * as Immutable from 'immutable';
import type * as Parse5 from 'parse5';

/** The dependencies that few runs need, by the name under which they are installed. */
interface Libraries {
  '@exodus/bytes/encoding.js': typeof Encoding;
  fflate: typeof Fflate;
  'iconv-lite': typeof IconvLite;
  /** The sources import it, and scripts/deferred.js turns that into a call of `library`. */
  immutable: typeof Immutable;
  parse5: typeof Parse5;
}

/**
 * Loads a library when it is first needed, so that other runs start without it. In a build, scripts/libraries.js puts
 * a loader here that bundlers can follow, for each library whose types are imported above.
 */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const { createRequire } = process.getBuiltinModule('node:module');
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
