// Simple type definitions, XSD 1.1 §3.16.2.
import type { QName } from '../../../tree/qname.js';
import type { TypeDefinition } from '../../components/complex-type.js';
import { Derivation } from '../../components/derivation.js';
import type { SimpleType } from '../../components/simple-type.js';
import { builtInType } from '../../datatypes/built-in.js';
import { type FacetSpec, makeList, makeUnion, restrictSimpleType } from '../../datatypes/derive.js';
import type { ReportFault } from '../../fault.js';
import { FACETS } from '../documents/grammar.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';

const METHODS = Derivation.Restriction | Derivation.Extension | Derivation.List | Derivation.Union;
const ATTRIBUTES: Readonly<Record<string, string>> = { restriction: 'base', list: 'itemType', union: 'memberTypes' };

/** Returns whether other types can be made from it. Without its ingredients, it is made a kind of string. */
export function readSimpleType(
  type: SimpleType,
  source: Source,
  ingredients: readonly TypeDefinition[] | undefined,
  components: Components,
): boolean {
  const [method] = source.children;
  type.final = source.derivations('final', METHODS);
  const complex = ingredients?.find(({ isSimple }) => !isSimple);
  if (complex !== undefined) {
    const message = `A simple type cannot be made from ${complex.name?.lexical}, which is a complex type`;
    components.fault(method, 'src-resolve', message, ATTRIBUTES[method.kind]);
  }
  if (ingredients === undefined || complex !== undefined) {
    restrictSimpleType(type, builtInType('string'), [], components.report);
    return false;
  }
  const types = ingredients as SimpleType[];
  if (method.kind === 'restriction') return readRestriction(type, types[0], method, components);
  return succeeds(method, components, (report) =>
    method.kind === 'list' ? makeList(type, types[0], report) : makeUnion(type, types, report),
  );
}

/** Makes a type from a base and the facets in an xs:restriction. Returns whether they are without fault. */
export function readRestriction(type: SimpleType, base: SimpleType, source: Source, components: Components): boolean {
  const facets = source.childrenOf(...FACETS).filter(({ written }) => !written.isFaulty);
  const isNotation = (name: QName): boolean => components.symbols.in('notation').has(name.key);
  return succeeds(source, components, (report) =>
    restrictSimpleType(type, base, facets.map(readFacet), report, isNotation),
  );
}

function succeeds(source: Source, components: Components, derive: (report: ReportFault) => void): boolean {
  let isSound = true;
  derive((constraint, message, site, hint) => {
    isSound = false;
    components.resolver.damage(source);
    components.report(constraint, message, site ?? source.written.node, hint);
  });
  return isSound;
}

function readFacet(source: Source): FacetSpec {
  const { written, kind } = source;
  const attribute = kind === 'assertion' ? 'test' : 'value';
  return {
    name: kind as FacetSpec['name'],
    value: written.get(attribute) as string,
    isFixed: written.flag('fixed') ?? false,
    namespaces: written.node.namespaces,
    site: written.site(attribute),
    test: source.xpath('test'),
  };
}
