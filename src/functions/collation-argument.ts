import type { Collation } from '../value/collation/collation.js';
import { requireCollation } from '../value/collation/registry.js';
import type { CallSite } from './define.js';

/**
 * Gives the collation for the value of a call's collation argument: the default one where that is absent.
 * The last one is remembered, so a default or constant collation is resolved once.
 */
export function collationOf(call: CallSite, index: number): (uri: string | undefined) => Collation {
  const { defaultCollation, baseUri } = call.staticContext;
  if (index >= call.arity) {
    const collation = requireCollation(defaultCollation, baseUri);
    return () => collation;
  }
  let lastUri: string | undefined;
  let last: Collation | undefined;
  return (uri = defaultCollation) => {
    if (last === undefined || uri !== lastUri) {
      last = requireCollation(uri, baseUri);
      lastUri = uri;
    }
    return last;
  };
}
