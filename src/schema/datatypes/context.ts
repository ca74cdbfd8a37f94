import type { Host } from '../../expr/core/runtime.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';

/** What the meaning of a literal may depend on, beside its type. */
export interface ValueContext {
  readonly namespaces: Pick<NamespaceMap, 'get'>;
  /** Whether the schema declares a notation. Without this, any name will do. */
  isNotation?(name: QName): boolean;
  /** Whether the document declares an unparsed entity. Without this, any name will do. */
  isUnparsedEntity?(name: string): boolean;
  /** True for a value of an enumeration facet, which alone may be validated against xs:NOTATION itself. */
  readonly isEnumerated?: boolean;
  /** Gives patterns and assertions their limits and their clock. */
  readonly host?: Host;
}

export const NO_CONTEXT: ValueContext = { namespaces: NamespaceMap.EMPTY };
