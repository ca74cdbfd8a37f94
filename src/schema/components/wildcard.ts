import type { Site } from '../../base/location.js';
import type { QName } from '../../tree/qname.js';

export type ProcessContents = 'strict' | 'lax' | 'skip';

/** XSD 1.1 §3.10.1. No namespace is '', and the variety "any" is the negation of no namespaces. */
export interface NamespaceConstraint {
  readonly isNegated: boolean;
  readonly namespaces: ReadonlySet<string>;
  /** By key. */
  readonly disallowedNames: ReadonlyMap<string, QName>;
  /** ##defined and ##definedSibling. */
  readonly disallowsDefined: boolean;
  readonly disallowsSiblings: boolean;
}

export const ANY_NAMESPACE: NamespaceConstraint = {
  isNegated: true,
  namespaces: new Set(),
  disallowedNames: new Map(),
  disallowsDefined: false,
  disallowsSiblings: false,
};

export class Wildcard {
  constructor(
    readonly constraint: NamespaceConstraint,
    readonly processContents: ProcessContents,
    readonly site: Site | undefined,
  ) {}

  allowsNamespace(uri: string): boolean {
    return this.constraint.namespaces.has(uri) !== this.constraint.isNegated;
  }

  /** The union or intersection with another, which keeps this one's processContents. */
  combine(
    operation: (a: NamespaceConstraint, b: NamespaceConstraint) => NamespaceConstraint,
    other: Wildcard,
  ): Wildcard {
    return new Wildcard(operation(this.constraint, other.constraint), this.processContents, this.site);
  }

  /** The caller sees to ##defined and ##definedSibling, which depend on where the wildcard is used. */
  allows(name: QName): boolean {
    return this.allowsNamespace(name.uri) && !this.constraint.disallowedNames.has(name.key);
  }
}
