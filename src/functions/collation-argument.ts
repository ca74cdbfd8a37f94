import type { Site } from '../base/location.js';
import type { Runtime } from '../expr/core/runtime.js';
import type { Collation } from '../value/collation/collation.js';
import { reportIgnored, requireCollation } from '../value/collation/registry.js';
import type { CallSite } from './define.js';

/**
 * Gives the collation for the value of a call's collation argument: the default one where that is absent.
 * The last one is remembered, so a default or constant collation is resolved once.
 */
export function collationOf(call: CallSite, index: number): (uri: string | undefined, runtime: Runtime) => Collation {
  const { defaultCollation, baseUri } = call.staticContext;
  let lastUri = defaultCollation;
  let last = index >= call.arity ? requireCollation(defaultCollation, baseUri) : undefined;
  return (uri = defaultCollation, runtime) => {
    if (last === undefined || uri !== lastUri) {
      last = requireCollation(uri, baseUri);
      lastUri = uri;
    }
    reportOnce(last, runtime, call.site);
    return last;
  };
}

/** Warns of the parameters that a collation ignores, the first time that a run uses it. */
export function reportOnce(collation: Collation, runtime: Runtime, site: Site | undefined): void {
  if (!collation.ignored?.length) return;
  const reported = runtime.cached(reportOnce, () => new Set<string>());
  if (!reported.has(collation.uri)) reportIgnored(collation, runtime.host.warn, site);
  reported.add(collation.uri);
}
