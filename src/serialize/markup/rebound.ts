import type { NamespaceMap } from '../../tree/namespace-map.js';

/** Up to this many prefixes, it is quicker to try them all than to work out which have changed. */
export const FEW_PREFIXES = 16;

/** Prefixes among which are all that an element binds otherwise than its parent does. */
export function reboundPrefixes(scope: NamespaceMap, outer: NamespaceMap): Iterable<string> {
  return scope.size <= FEW_PREFIXES ? scope.prefixes : scope.differences(outer);
}
