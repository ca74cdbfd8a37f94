import type { Atomic } from '../../value/atomic/atomic.js';
import type { SingleFacets, Facets, Facet } from '../components/facets.js';
import type { ReportFault } from '../fault.js';
import { isEqualValue } from './equality.js';
import { compareValues } from './order.js';

type Name = keyof SingleFacets;

/** Two facets of a type, of which the first must be no greater than the second or, if it is strict, less. */
const ORDERED_PAIRS: readonly (readonly [low: Name, high: Name, constraint: string, isStrict?: boolean])[] = [
  ['minLength', 'maxLength', 'minLength-less-than-equal-to-maxLength'],
  ['minLength', 'length', 'length-minLength-maxLength.1.1'],
  ['length', 'maxLength', 'length-minLength-maxLength.2.1'],
  ['fractionDigits', 'totalDigits', 'fractionDigits-totalDigits'],
  ['minInclusive', 'maxInclusive', 'minInclusive-less-than-equal-to-maxInclusive'],
  ['minExclusive', 'maxExclusive', 'minExclusive-less-than-equal-to-maxExclusive'],
  ['minExclusive', 'maxInclusive', 'minExclusive-less-than-maxInclusive', true],
  ['minInclusive', 'maxExclusive', 'minInclusive-less-than-maxExclusive', true],
];

const EXCLUSIVE_PAIRS: readonly (readonly [Name, Name])[] = [
  ['minInclusive', 'minExclusive'],
  ['maxInclusive', 'maxExclusive'],
];

/**
 * Checks the facets of one restriction against one another and those of its base, and gives them all together. That a
 * bound lies within those of the base follows from its being a value of the base.
 */
export function overlayFacets(base: Facets, own: SingleFacets, report: ReportFault): Facets {
  const facets: Facets = { ...base, ...narrowing(base, own, report) };
  for (const [inclusive, exclusive] of EXCLUSIVE_PAIRS) {
    if (own[inclusive] === undefined || own[exclusive] === undefined) continue;
    report(
      `${inclusive}-${exclusive}`,
      `one restriction cannot have both ${inclusive} and ${exclusive}`,
      own[exclusive].site,
    );
  }
  for (const [low, high, constraint, isStrict] of ORDERED_PAIRS) {
    const [a, b, given] = [facets[low], facets[high], own[high] ?? own[low]];
    if (a === undefined || b === undefined || given === undefined) continue;
    const order = compareValues(a.value, b.value);
    if (order > 0 || (isStrict && order === 0)) {
      const relation = isStrict ? 'less than' : 'no greater than';
      report(
        constraint,
        `${low} is ${String(a.value)}, but must be ${relation} ${high}, which is ${String(b.value)}`,
        given.site,
      );
    }
  }
  for (const name of ['minLength', 'maxLength'] as const) {
    const facet = own[name];
    if (facets.length === undefined || facet === undefined || facet.value === base[name]?.value) continue;
    report('length-minLength-maxLength', `a type that has a length cannot also set ${name}`, facet.site);
  }
  return facets;
}

/** Those of a restriction's facets that are valid restrictions of their like in the base. */
function narrowing(base: Facets, own: SingleFacets, report: ReportFault): SingleFacets {
  const kept = (Object.entries(own) as [Name, Facet<Atomic>][]).filter(([name, { value, site }]) => {
    const inherited = base[name];
    if (inherited === undefined) return true;
    // What is fixed stays so.
    if (isEqualValue(value, inherited.value)) return !inherited.isFixed;
    if (!inherited.isFixed && narrows(name, value, inherited.value)) return true;
    const reason = inherited.isFixed
      ? 'the base type fixes it at'
      : 'a restriction cannot allow more than its base, where it is';
    report(`${name}-valid-restriction`, `${name} is ${String(value)}, but ${reason} ${String(inherited.value)}`, site);
    return false;
  });
  return Object.fromEntries(kept);
}

/** Of two values that differ. */
function narrows(name: Name, value: Atomic, inherited: Atomic): boolean {
  switch (name) {
    case 'length':
      return false;
    case 'minLength':
      return value > inherited;
    case 'maxLength':
    case 'totalDigits':
    case 'fractionDigits':
      return value < inherited;
    case 'whiteSpace':
      return inherited === 'preserve' || value === 'collapse';
    case 'explicitTimezone':
      return inherited === 'optional';
    default:
      return true;
  }
}
