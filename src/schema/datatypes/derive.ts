import { Derivation } from '../components/derivation.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ReportFault } from '../fault.js';
import { ANY_ATOMIC_TYPE, ANY_SIMPLE_TYPE, COLLAPSED } from './built-in.js';
import type { ValueContext } from './context.js';
import { overlayFacets } from './facet-constraints.js';
import { FacetReader, type FacetSpec } from './read-facets.js';

export type { FacetSpec } from './read-facets.js';

/**
 * Fills in a new type as a restriction of a finished one. Like the other two derivations, it reports each constraint
 * that is broken and still leaves a type that can be used.
 */
export function restrictSimpleType(
  type: SimpleType,
  base: SimpleType,
  facets: readonly FacetSpec[],
  report: ReportFault,
  isNotation?: ValueContext['isNotation'],
): void {
  type.base = base;
  type.variety = base.variety ?? 'atomic';
  type.builtIn = base.builtIn;
  type.itemType = base.itemType;
  type.memberTypes = base.memberTypes;
  if (isSpecial(base)) {
    report(
      'cos-st-restricts.1.1',
      `${nameOf(base)} cannot be restricted`,
      type.site,
      'restrict xs:string or another built-in type',
    );
    return;
  }
  checkFinal(type, base, Derivation.Restriction, 'st-props-correct.3', report);
  const reader = new FacetReader(base, facets, report, isNotation);
  const inherited = base.facets;
  type.facets = {
    ...overlayFacets(inherited, reader.singles(), report),
    patterns: inherited.patterns.concat(reader.pattern() ?? []),
    enumeration: reader.enumeration() ?? inherited.enumeration,
    assertions: inherited.assertions.concat(reader.assertions()),
  };
}

export function makeList(type: SimpleType, item: SimpleType, report: ReportFault): void {
  const isAllowed = !isSpecial(item) && !holdsList(item);
  type.base = ANY_SIMPLE_TYPE;
  type.variety = 'list';
  type.itemType = isAllowed ? item : ANY_ATOMIC_TYPE;
  type.facets = COLLAPSED;
  if (!isAllowed) {
    const found = isSpecial(item) ? 'too general' : item.variety === 'list' ? 'a list' : 'a union that holds a list';
    const message = `the item type of a list must be atomic or a union of atomic types, but ${nameOf(item)} is ${found}`;
    report('cos-st-restricts.2.1', message, type.site);
  }
  checkFinal(type, item, Derivation.List, 'cos-st-restricts.2.2.1.1', report);
}

export function makeUnion(type: SimpleType, members: readonly SimpleType[], report: ReportFault): void {
  type.base = ANY_SIMPLE_TYPE;
  type.variety = 'union';
  type.memberTypes = [...new Set(members)];
  for (const member of type.memberTypes) {
    if (isSpecial(member)) report('cos-st-restricts.3.1', `${nameOf(member)} cannot be a member of a union`, type.site);
    checkFinal(type, member, Derivation.Union, 'cos-st-restricts.3.2.1.1', report);
  }
}

function isSpecial(type: SimpleType): boolean {
  return type === ANY_SIMPLE_TYPE || type === ANY_ATOMIC_TYPE;
}

function holdsList(type: SimpleType): boolean {
  return type.variety === 'list' || type.memberTypes.some(holdsList);
}

function checkFinal(
  type: SimpleType,
  used: SimpleType,
  how: Derivation,
  constraint: string,
  report: ReportFault,
): void {
  if ((used.final & how) === 0) return;
  report(constraint, `${nameOf(used)} is final for derivation by ${Derivation[how].toLowerCase()}`, type.site);
}

function nameOf({ name }: SimpleType): string {
  return name === undefined ? 'the anonymous type' : `the type ${name.lexical}`;
}
