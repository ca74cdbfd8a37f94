import { XS_NS } from '../../base/namespaces.js';
import { QName, nameKey } from '../../tree/qname.js';
import { INTEGER_RANGES } from '../../value/atomic/facets.js';
import { ATOMIC_TYPE_COUNT, AtomicType, atomicTypeName, baseType } from '../../value/types/atomic-type.js';
import { ANY_TYPE, type TypeDefinition } from '../components/complex-type.js';
import { Derivation } from '../components/derivation.js';
import { type Facet, type Facets, NO_FACETS, type SingleFacets } from '../components/facets.js';
import { SimpleType } from '../components/simple-type.js';

const types = new Map<string, TypeDefinition>([[nameKey(XS_NS, 'anyType'), ANY_TYPE]]);

/** The types that every schema has, by the key of the name. */
export const BUILT_IN_TYPES: ReadonlyMap<string, TypeDefinition> = types;

/** A built-in simple type, by its local name. */
export function builtInType(local: string): SimpleType {
  return types.get(nameKey(XS_NS, local)) as SimpleType;
}

function define(local: string, base: TypeDefinition, properties: Partial<SimpleType>): SimpleType {
  const name = QName.interned('xs', XS_NS, local);
  const type = Object.assign(new SimpleType(name, undefined), { base }, properties);
  types.set(name.key, type);
  return type;
}

function facet<T>(value: T, isFixed: boolean = false): Facet<T> {
  return { value, isFixed, site: undefined };
}

/** Those of a list, and of every primitive type but xs:string. */
export const COLLAPSED: Facets = { ...NO_FACETS, whiteSpace: facet('collapse', true) };

export const ANY_SIMPLE_TYPE: SimpleType = define('anySimpleType', ANY_TYPE, {});
export const ANY_ATOMIC_TYPE: SimpleType = define('anyAtomicType', ANY_SIMPLE_TYPE, { variety: 'atomic' });

/** What a type adds to its base. The patterns of the built-in types are left to the casts. */
function ownFacets(type: AtomicType): SingleFacets {
  switch (type) {
    case AtomicType.String:
      return { whiteSpace: facet('preserve') };
    case AtomicType.NormalizedString:
      return { whiteSpace: facet('replace') };
    case AtomicType.Token:
      return { whiteSpace: facet('collapse') };
    case AtomicType.Integer:
      return { fractionDigits: facet(0, true) };
    case AtomicType.DateTimeStamp:
      return { explicitTimezone: facet('required', true) };
  }
  if (type < AtomicType.NonPositiveInteger || type > AtomicType.PositiveInteger) return {};
  const [least, greatest] = INTEGER_RANGES[type - AtomicType.NonPositiveInteger];
  return {
    minInclusive: least === -Infinity ? undefined : facet(least),
    maxInclusive: greatest === Infinity ? undefined : facet(greatest),
  };
}

const localName = (type: AtomicType): string => atomicTypeName(type).slice('xs:'.length);

for (let builtIn: AtomicType = AtomicType.Boolean; builtIn < (ATOMIC_TYPE_COUNT as AtomicType); builtIn++) {
  if (builtIn === AtomicType.UntypedAtomic) continue;
  const base = builtInType(localName(baseType(builtIn)));
  const facets = { ...(base === ANY_ATOMIC_TYPE ? COLLAPSED : base.facets), ...ownFacets(builtIn) };
  define(localName(builtIn), base, { variety: 'atomic', builtIn, facets });
}

for (const [list, item] of Object.entries({ NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' })) {
  const itemType = builtInType(item);
  // Each restricts an anonymous list to one that is not empty.
  const base = Object.assign(new SimpleType(undefined, undefined), {
    base: ANY_SIMPLE_TYPE,
    variety: 'list',
    itemType,
    facets: COLLAPSED,
  });
  define(list, base, { variety: 'list', itemType, facets: { ...COLLAPSED, minLength: facet(1) } });
}

define('error', ANY_SIMPLE_TYPE, {
  variety: 'union',
  final: Derivation.Restriction | Derivation.Extension | Derivation.List | Derivation.Union,
});
