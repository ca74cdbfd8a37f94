// The constraints on XML representations that need to look at no more than an element and its children.
import { FACETS, REPEATABLE_FACETS } from './grammar.js';
import type { WrittenElement } from './written.js';

const CHECKS: Readonly<Record<string, ((element: WrittenElement) => void) | undefined>> = {
  element: checkElement,
  attribute: checkAttribute,
  complexType: checkComplexType,
  openContent: checkOpenContent,
  any: checkWildcard,
  anyAttribute: checkWildcard,
  key: checkIdentityConstraint,
  keyref: checkIdentityConstraint,
  unique: checkIdentityConstraint,
  restriction: checkRestriction,
  alternative: (element) => needsOneType(element, 'type', 'src-type-alternative'),
  list: (element) => needsOneType(element, 'itemType', 'src-simple-type.3'),
  union(element) {
    if (element.get('memberTypes') || element.hasChild('simpleType')) return;
    element.fault('src-simple-type.4', 'xs:union needs a member: name some in memberTypes, or add an xs:simpleType');
  },
  notation(element) {
    if (element.has('public') || element.has('system')) return;
    element.fault('n-props-correct', 'xs:notation needs the attribute public or system');
  },
};

export function checkRepresentation(element: WrittenElement): void {
  CHECKS[element.kind]?.(element);
}

function excludes(element: WrittenElement, first: string, second: string, constraint: string): void {
  if (!element.has(first) || !element.has(second)) return;
  element.fault(constraint, `${element.tag} cannot have both ${first} and ${second}`, second);
}

function excludesAnonymousType(element: WrittenElement, attribute: string, constraint: string): void {
  if (!element.has(attribute) || !element.hasChild('simpleType', 'complexType')) return;
  element.fault(constraint, `${element.tag} cannot have both ${attribute} and a type defined within it`, attribute);
}

function needsOneType(element: WrittenElement, attribute: string, constraint: string): void {
  excludesAnonymousType(element, attribute, constraint);
  if (element.has(attribute) || element.hasChild('simpleType', 'complexType')) return;
  element.fault(constraint, `${element.tag} needs the attribute ${attribute}, or a type defined within it`);
}

/** Checks that an element has a name or a ref, and that a reference has no children and only some attributes. */
function isDefinition(element: WrittenElement, constraints: [string, string], ofReference: string[]): boolean {
  excludes(element, 'name', 'ref', constraints[0]);
  if (element.has('name')) return !element.has('ref');
  if (!element.has('ref')) {
    element.fault(constraints[0], `${element.tag} needs the attribute name or ref`);
    return false;
  }
  const hint = 'that belongs on what it refers to';
  for (const name of element.attributes.keys()) {
    if (name === 'id' || name === 'ref' || ofReference.includes(name)) continue;
    element.fault(constraints[1], `${element.tag} cannot have both ref and ${name}`, name, hint);
  }
  const [child] = element.children;
  child?.fault(constraints[1], `${element.tag} cannot have both ref and ${child.tag}`, undefined, hint);
  return false;
}

function checkElement(element: WrittenElement): void {
  if (!isDefinition(element, ['src-element.2.1', 'src-element.2.2'], ['minOccurs', 'maxOccurs'])) return;
  excludes(element, 'default', 'fixed', 'src-element.1');
  excludesAnonymousType(element, 'type', 'src-element.3');
  excludes(element, 'targetNamespace', 'form', 'src-element.4.2');
  for (const child of element.children.filter(({ kind }) => kind === 'alternative').slice(0, -1)) {
    if (child.has('test') || child.isFaulty) continue;
    child.fault('src-element.5', 'Only the last xs:alternative can be without a test');
  }
}

function checkAttribute(element: WrittenElement): void {
  excludes(element, 'default', 'fixed', 'src-attribute.1');
  const use = element.get('use') ?? 'optional';
  if (element.has('default') && use !== 'optional') {
    element.fault('src-attribute.2', `An attribute with a default must be optional, not ${use}`, 'use');
  }
  if (element.has('fixed') && use === 'prohibited') {
    element.fault('src-attribute.5', 'An attribute with a fixed value cannot be prohibited', 'use');
  }
  const ofReference = ['use', 'default', 'fixed', 'inheritable'];
  if (!isDefinition(element, ['src-attribute.3.1', 'src-attribute.3.2'], ofReference)) return;
  excludesAnonymousType(element, 'type', 'src-attribute.4');
  excludes(element, 'targetNamespace', 'form', 'src-attribute.6.2');
}

function checkComplexType(element: WrittenElement): void {
  const isMixed = element.flag('mixed');
  if (isMixed && element.hasChild('simpleContent')) {
    element.fault('src-ct.1', 'A type with xs:simpleContent cannot be mixed', 'mixed');
  }
  const content = element.children.find(({ kind }) => kind === 'complexContent');
  if (isMixed !== undefined && content?.flag('mixed') === !isMixed) {
    content.fault('src-ct.5', 'xs:complexContent and its xs:complexType disagree about mixed', 'mixed');
  }
}

function checkOpenContent(element: WrittenElement): void {
  const isNone = element.get('mode') === 'none';
  if (isNone !== element.hasChild('any')) return;
  if (isNone) element.fault('src-ct.4', 'xs:openContent with mode="none" cannot have xs:any', 'mode');
  else element.fault('src-ct.3', 'xs:openContent needs xs:any, unless it has mode="none"');
}

function checkWildcard(element: WrittenElement): void {
  excludes(element, 'namespace', 'notNamespace', 'src-wildcard');
  if (element.get('notNamespace') !== '') return;
  element.fault('cvc-attribute.3', 'notNamespace must name at least one namespace', 'notNamespace');
}

function checkIdentityConstraint(element: WrittenElement): void {
  if (!isDefinition(element, ['src-identity-constraint.1', 'src-identity-constraint.4'], [])) return;
  if (!element.hasChild('selector')) element.fault('src-identity-constraint.2', `${element.tag} needs xs:selector`);
  else if (!element.hasChild('field')) element.fault('cvc-complex-type.2.4', `${element.tag} needs xs:field`);
  if (element.kind === 'keyref' && !element.has('refer')) {
    element.fault('src-identity-constraint.3', 'xs:keyref needs the attribute refer');
  }
}

function checkRestriction(element: WrittenElement): void {
  const isOfSimpleType = element.node.parent?.name?.local === 'simpleType';
  if (isOfSimpleType) needsOneType(element, 'base', 'src-simple-type.2');
  if (element.hasChild('openContent') && !element.hasChild('group', 'all', 'choice', 'sequence')) {
    element.fault('cvc-complex-type.2.4', 'In xs:restriction, a model group must follow xs:openContent');
  }
  const seen = new Set<string>();
  for (const facet of element.children) {
    if (REPEATABLE_FACETS.includes(facet.kind) || !FACETS.includes(facet.kind)) continue;
    if (seen.has(facet.kind)) {
      facet.fault(isOfSimpleType ? 'src-simple-type.1' : 'src-ct.2', `xs:restriction can have only one ${facet.tag}`);
    }
    seen.add(facet.kind);
  }
}
