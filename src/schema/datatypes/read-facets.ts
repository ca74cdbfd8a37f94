import { quote } from '../../value/describe.js';
import { alternatives, Invalid } from './invalid.js';
import { builtInType } from './built-in.js';
import { normalize } from './checker.js';
import type { ValueContext } from './parse.js';
import { parseValue } from './parse.js';
import { trimSpace, normalizeSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import { didYouMean } from '../../base/suggest.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { Atomic, IntegerValue } from '../../value/atomic/atomic.js';
import { isDateTimeType } from '../../value/atomic/date-time.js';
import { isDurationType } from '../../value/atomic/duration.js';
import { parseXsdPattern, compileXsdPatterns } from '../../value/regex/xsd-parser.js';
import { AtomicType, primitiveType, isNumericType, atomicTypeName } from '../../value/types/atomic-type.js';
import type {
  WhiteSpace,
  ExplicitTimezone,
  SingleFacets,
  Facet,
  Pattern,
  Enumeration,
  BoundName,
} from '../components/facets.js';
import { BOUND_NAMES, NO_FACETS } from '../components/facets.js';
import type { SchemaXPath } from '../components/schema-xpath.js';
import type { SimpleType } from '../components/simple-type.js';
import type { ReportFault } from '../fault.js';
import { valueKey, isEqualValue } from './equality.js';
import { facetTests, firstFailure } from './facet-tests.js';
import { lexicalMapping } from './lexical.js';

/** A facet as a schema document gives it. */
export interface FacetSpec {
  /** The local name of its element. */
  readonly name: string;
  readonly value: string;
  readonly isFixed: boolean;
  readonly namespaces: NamespaceMap;
  readonly site: Site | undefined;
  /** Of an assertion. */
  readonly test?: SchemaXPath;
}

const WHITE_SPACES: readonly WhiteSpace[] = ['preserve', 'replace', 'collapse'];
const TIMEZONES: readonly ExplicitTimezone[] = ['required', 'prohibited', 'optional'];
const REPEATABLE = ['pattern', 'enumeration', 'assertion'];
const LENGTHS = ['length', 'minLength', 'maxLength'];

/** The constraint Applicable Facets. */
function applicableFacets({ variety, builtIn }: SimpleType): string[] {
  if (variety === 'union') return REPEATABLE;
  if (builtIn === AtomicType.Boolean) return ['pattern', 'assertion', 'whiteSpace'];
  const common = [...REPEATABLE, 'whiteSpace'];
  if (primitiveType(builtIn) === AtomicType.Decimal)
    return [...BOUND_NAMES, 'totalDigits', 'fractionDigits', ...common];
  if (isDateTimeType(builtIn)) return [...BOUND_NAMES, 'explicitTimezone', ...common];
  return [...(isNumericType(builtIn) || isDurationType(builtIn) ? BOUND_NAMES : LENGTHS), ...common];
}

/** Reads the facets of one restriction. One that is at fault is reported and left out. */
export class FacetReader {
  private readonly specs: FacetSpec[] = [];

  constructor(
    private readonly base: SimpleType,
    specs: readonly FacetSpec[],
    private readonly report: ReportFault,
    private readonly isNotation: ValueContext['isNotation'],
  ) {
    const applicable = applicableFacets(base);
    for (const spec of specs) {
      const { name, site } = spec;
      if (!applicable.includes(name)) {
        const kind = base.variety === 'atomic' ? atomicTypeName(base.builtIn) : `a ${base.variety}`;
        report(
          'cos-applicable-facets',
          `the facet ${name} does not apply to ${kind}: expected ${alternatives(applicable)}`,
          site,
        );
      } else if (!REPEATABLE.includes(name) && this.named(name).length > 0) {
        report('src-single-facet-value', `the facet ${name} is given twice in one restriction`, site);
      } else this.specs.push(spec);
    }
  }

  singles(): SingleFacets {
    const facets: Record<string, Facet<Atomic>> = {};
    for (const spec of this.specs) {
      const value = REPEATABLE.includes(spec.name) ? undefined : this.singleValue(spec);
      if (value !== undefined) facets[spec.name] = { value, isFixed: spec.isFixed, site: spec.site };
    }
    return facets;
  }

  pattern(): Pattern | undefined {
    const specs = this.named('pattern');
    const terms = specs.flatMap(({ value, site }) => {
      try {
        return parseXsdPattern(value, DEFAULT_LIMITS);
      } catch (error) {
        if (!(error instanceof XPathError)) throw error;
        this.report('src-pattern-value', error.message, site, error.hint);
        return [];
      }
    });
    if (terms.length === 0 || terms.length < specs.length) return undefined;
    return { sources: specs.map((spec) => spec.value), regex: compileXsdPatterns(terms) };
  }

  enumeration(): Enumeration | undefined {
    const keys = new Set<string>();
    const literals = new Set<string>();
    for (const spec of this.named('enumeration')) {
      const context = { namespaces: spec.namespaces, isNotation: this.isNotation, isEnumerated: true };
      const value = this.valid(parseValue(this.base, spec.value, context), 'enumeration-valid-restriction', spec);
      if (value === undefined) continue;
      keys.add(valueKey(value));
      literals.add(normalize(this.base, spec.value, context));
    }
    return keys.size === 0 ? undefined : { keys, literals: [...literals] };
  }

  assertions(): SchemaXPath[] {
    return this.named('assertion').flatMap((spec) => spec.test ?? []);
  }

  private named(name: string): FacetSpec[] {
    return this.specs.filter((spec) => spec.name === name);
  }

  private singleValue(spec: FacetSpec): Atomic | undefined {
    if (spec.name === 'whiteSpace') return this.keyword(spec, WHITE_SPACES);
    if (spec.name === 'explicitTimezone') return this.keyword(spec, TIMEZONES);
    if (BOUND_NAMES.includes(spec.name as BoundName)) return this.bound(spec);
    const type = builtInType(spec.name === 'totalDigits' ? 'positiveInteger' : 'nonNegativeInteger');
    const count = this.valid(parseValue(type, spec.value, spec), 's4s-att-invalid-value', spec);
    return count === undefined ? undefined : Number((count as IntegerValue).value);
  }

  private keyword({ name, value, site }: FacetSpec, keywords: readonly string[]): string | undefined {
    const keyword = trimSpace(value);
    if (keywords.includes(keyword)) return keyword;
    const message = `the facet ${name} is ${quote(value)}: expected ${alternatives(keywords)}`;
    this.report('s4s-att-invalid-value', message, site, didYouMean(keyword, keywords));
    return undefined;
  }

  /**
   * A bound is in the value space of the base, however it is written, so no pattern is asked. One that repeats its like
   * in the base need only be within the other bounds.
   */
  private bound(spec: FacetSpec): Atomic | undefined {
    const { base } = this;
    const rule = `${spec.name}-valid-restriction`;
    const literal = normalizeSpace(spec.value);
    const value = this.valid(lexicalMapping(base.builtIn)(literal, spec), rule, spec);
    if (value === undefined) return undefined;
    const { minInclusive, minExclusive, maxInclusive, maxExclusive } = base.facets;
    const inherited = base.facets[spec.name as BoundName];
    const tests = facetTests(
      base,
      inherited !== undefined && isEqualValue(value, inherited.value)
        ? { ...NO_FACETS, minInclusive, minExclusive, maxInclusive, maxExclusive, [spec.name]: undefined }
        : { ...base.facets, patterns: [] },
    );
    return this.valid(firstFailure(tests, value, literal, spec) ?? value, rule, spec);
  }

  private valid<T>(value: T | Invalid, constraint: string, { name, site }: FacetSpec): T | undefined {
    if (!(value instanceof Invalid)) return value;
    this.report(constraint, `in the facet ${name}, ${value.message}`, site, value.hint);
    return undefined;
  }
}
