import type { QName } from '../../tree/qname.js';
import type { NamespaceConstraint } from './wildcard.js';

const allowsNamespace = (constraint: NamespaceConstraint, uri: string): boolean =>
  constraint.namespaces.has(uri) !== constraint.isNegated;

const allows = (constraint: NamespaceConstraint, name: QName): boolean =>
  allowsNamespace(constraint, name.uri) && !constraint.disallowedNames.has(name.key);

/** XSD 1.1 §3.10.6.3, Attribute Wildcard Union. */
export function unionOf(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  return combine(a, b, (isInA, isInB) => isInA || isInB);
}

/** §3.10.6.4, Attribute Wildcard Intersection. */
export function intersectionOf(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  return combine(a, b, (isInA, isInB) => isInA && isInB);
}

/** §3.10.6.2, Wildcard Subset. */
export function isSubset(sub: NamespaceConstraint, sup: NamespaceConstraint): boolean {
  return (
    (sup.isNegated || !sub.isNegated) &&
    [...sub.namespaces, ...sup.namespaces].every((uri) => allowsNamespace(sup, uri) || !allowsNamespace(sub, uri)) &&
    ![...sup.disallowedNames.values()].some((name) => allows(sub, name)) &&
    (sub.disallowsDefined || !sup.disallowsDefined) &&
    (sub.disallowsSiblings || !sup.disallowsSiblings)
  );
}

/** A constraint says what holds of all that it does not mention, and lists the exceptions. */
function combine(
  a: NamespaceConstraint,
  b: NamespaceConstraint,
  isIn: (isInA: boolean, isInB: boolean) => boolean,
): NamespaceConstraint {
  const isNegated = isIn(a.isNegated, b.isNegated);
  const hasNamespace = (uri: string): boolean => isIn(allowsNamespace(a, uri), allowsNamespace(b, uri));
  const isException = (name: QName): boolean => hasNamespace(name.uri) && !isIn(allows(a, name), allows(b, name));
  return {
    isNegated,
    namespaces: new Set([...a.namespaces, ...b.namespaces].filter((uri) => hasNamespace(uri) !== isNegated)),
    disallowedNames: new Map([...a.disallowedNames, ...b.disallowedNames].filter(([, name]) => isException(name))),
    disallowsDefined: !isIn(!a.disallowsDefined, !b.disallowsDefined),
    disallowsSiblings: !isIn(!a.disallowsSiblings, !b.disallowsSiblings),
  };
}
