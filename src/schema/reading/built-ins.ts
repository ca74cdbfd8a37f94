// What every schema has without a document: the built-in types, and the xsi: and xml: attributes.
import { XML_NS, XSI_NS } from '../../base/namespaces.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { nameKey, QName } from '../../tree/qname.js';
import type { TypeDefinition } from '../components/complex-type.js';
import { AttributeDeclaration, type AttributeUse } from '../components/declarations.js';
import { SimpleType } from '../components/simple-type.js';
import { BUILT_IN_TYPES, builtInType } from '../datatypes/built-in.js';
import { makeList, makeUnion, restrictSimpleType } from '../datatypes/derive.js';
import type { SymbolSpace } from './symbols.js';

/** An attribute group is its uses. */
export type BuiltIn = TypeDefinition | AttributeDeclaration | readonly AttributeUse[];

function impossible(constraint: string): never {
  throw new Error(`A built-in type breaks ${constraint}`);
}

function anonymous(define: (type: SimpleType) => void): SimpleType {
  const type = new SimpleType(undefined, undefined);
  define(type);
  return type;
}

function enumeration(base: string, ...values: string[]): SimpleType {
  const facet = { name: 'enumeration', isFixed: false, namespaces: NamespaceMap.EMPTY, site: undefined } as const;
  const facets = values.map((value) => ({ ...facet, value }));
  return anonymous((type) => restrictSimpleType(type, builtInType(base), facets, impossible));
}

function declare(prefix: string, uri: string, types: Record<string, SimpleType>): AttributeDeclaration[] {
  return Object.entries(types).map(([local, type]) =>
    Object.assign(new AttributeDeclaration(QName.interned(prefix, uri, local), true, undefined), { type }),
  );
}

const XSI_ATTRIBUTES = declare('xsi', XSI_NS, {
  type: builtInType('QName'),
  nil: builtInType('boolean'),
  schemaLocation: anonymous((type) => makeList(type, builtInType('anyURI'), impossible)),
  noNamespaceSchemaLocation: builtInType('anyURI'),
});

const XML_ATTRIBUTES = declare('xml', XML_NS, {
  base: builtInType('anyURI'),
  lang: anonymous((type) => makeUnion(type, [builtInType('language'), enumeration('string', '')], impossible)),
  space: enumeration('NCName', 'default', 'preserve'),
  id: builtInType('ID'),
});

const SPECIAL_ATTRS = XML_ATTRIBUTES.map((declaration): AttributeUse => ({
  declaration,
  isRequired: false,
  valueConstraint: undefined,
  isInheritable: false,
  site: undefined,
}));

export const BUILT_IN_ATTRIBUTES: ReadonlyMap<string, AttributeDeclaration> = new Map(
  [...XSI_ATTRIBUTES, ...XML_ATTRIBUTES].map((declaration) => [declaration.name.key, declaration]),
);

export const BUILT_INS: Partial<Record<SymbolSpace, ReadonlyMap<string, BuiltIn>>> = {
  type: BUILT_IN_TYPES,
  attribute: BUILT_IN_ATTRIBUTES,
  'attribute group': new Map([[nameKey(XML_NS, 'specialAttrs'), SPECIAL_ATTRS]]),
};
