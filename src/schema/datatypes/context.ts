import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { Clock } from '../../value/regex/matcher.js';

/** What the meaning of a literal may depend on, beside its type. */
export interface ValueContext {
  readonly namespaces: NamespaceMap;
  /** Whether the schema declares a notation. Without this, any name will do. */
  isNotation?(name: QName): boolean;
  /** Whether the document declares an unparsed entity. Without this, any name will do. */
  isUnparsedEntity?(name: string): boolean;
  /** What stops a pattern that takes too long. */
  readonly clock?: Clock;
}

export const NO_CONTEXT: ValueContext = { namespaces: NamespaceMap.EMPTY };
