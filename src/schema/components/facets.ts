import type { Site } from '../../base/location.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import type { Regex } from '../../value/regex/regex.js';
import type { SchemaXPath } from './schema-xpath.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';
export type ExplicitTimezone = 'required' | 'prohibited' | 'optional';
export type CountName = 'length' | 'minLength' | 'maxLength' | 'totalDigits' | 'fractionDigits';
export type BoundName = 'minInclusive' | 'minExclusive' | 'maxInclusive' | 'maxExclusive';

export const BOUND_NAMES: readonly BoundName[] = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'];

export interface Facet<T> {
  readonly value: T;
  readonly isFixed: boolean;
  /** Undefined where a built-in type sets it. */
  readonly site: Site | undefined;
}

/** The patterns of one step of derivation, of which one must match. */
export interface Pattern {
  readonly sources: readonly string[];
  readonly regex: Regex;
}

export interface Enumeration {
  /** The `valueKey` of each value. */
  readonly keys: ReadonlySet<string>;
  /** The values as they were written, with their whitespace normalized. */
  readonly literals: readonly string[];
}

/** The facets that have one value, which may be fixed. */
export type SingleFacets = { [Name in CountName]?: Facet<number> } & { [Name in BoundName]?: Facet<Atomic> } & {
  whiteSpace?: Facet<WhiteSpace>;
  explicitTimezone?: Facet<ExplicitTimezone>;
};

/** The {facets} of a simple type, with those that it inherits. */
export interface Facets extends Readonly<SingleFacets> {
  readonly patterns: readonly Pattern[];
  readonly enumeration?: Enumeration;
  readonly assertions: readonly SchemaXPath[];
}

export const NO_FACETS: Facets = { patterns: [], assertions: [] };
