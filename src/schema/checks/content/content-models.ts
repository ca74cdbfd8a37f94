import { cached } from '../../../base/cached.js';
import { describeType } from '../describe.js';
import type { ComplexType } from '../../components/complex-type.js';
import { ModelGroup, type Term } from '../../components/particles.js';
import type { Schema } from '../../components/schema.js';
import { Wildcard } from '../../components/wildcard.js';
import type { ReportFault } from '../../fault.js';
import { checkConsistency } from './consistent.js';
import type { Counterexample } from './search.js';
import { findCounterexample } from './subsumption.js';
import { type Competition, findCompetition } from './unique-attribution.js';
import { describeChild, describeChildren, placeOf } from './wording.js';
import { contentModelOf } from '../../content/content-model.js';

/** Groups that each refer twice to the next could otherwise fill the memory. */
const MOST_POSITIONS = 1_000_000;

const sizes = new WeakMap<ModelGroup, number>();

/** Unique Particle Attribution and Element Declarations Consistent. */
export function checkContentModel(type: ComplexType, schema: Schema, report: ReportFault): void {
  const owner = `the content model of ${describeType(type)}`;
  if (isTooLarge(type)) {
    const message = `${owner} has more than ${MOST_POSITIONS} particles once its groups are written out`;
    return report('implementation-limit', message, type.site);
  }
  const model = contentModelOf(type, schema);
  checkConsistency(model, (reason, site, hint) =>
    report('cos-element-consistent', `${owner} ${reason}`, site ?? type.site, hint),
  );
  if (!model.vocabulary.mayOverlap) return;
  const competition = findCompetition(model.positions);
  if (competition !== undefined) reportCompetition(competition, owner, type, report);
}

/** Content Type Restricts, for two types with complex content. */
export function checkContentRestriction(
  type: ComplexType,
  base: ComplexType,
  schema: Schema,
  report: ReportFault,
  lead: string = `${describeType(type)} is not a valid restriction of ${describeType(base)}`,
): void {
  if (isTooLarge(type) || isTooLarge(base)) return;
  const models = [contentModelOf(type, schema), contentModelOf(base, schema)] as const;
  // An ambiguous model has been reported, and has no one way to bind its children.
  if (models.some(({ positions }) => findCompetition(positions) !== undefined)) return;
  const found = findCounterexample(...models);
  const [own, general] = [describeType(type), describeType(base)];
  if (found === 'undecided') {
    const message = `the content models of ${own} and its base, ${general}, are too intricate to compare`;
    report('implementation-limit', message, type.site, 'write "unbounded" for large values of maxOccurs');
  } else if (found !== undefined) {
    const attribution = found.excess?.attribution;
    const isLocal = attribution instanceof Wildcard || attribution?.isGlobal === false;
    const message = `${lead}: ${explain(found)}`;
    report('derivation-ok-restriction.2.4.2', message, (isLocal ? attribution.site : undefined) ?? type.site);
  }
}

function explain({ word, excess }: Counterexample): string {
  if (word.length === 0) return 'it allows no children at all, and the base requires some';
  const children = describeChildren(word);
  if (excess === undefined) return `it allows the children ${children}, after which the base requires more`;
  const child = describeChild(excess.name);
  if (excess.reason !== undefined)
    return `${children === child ? '' : `in the children ${children}, `}${child} ${excess.reason}`;
  return `it allows the children ${children}, and the base does not${children === child ? '' : `: it refuses ${child}`}`;
}

function reportCompetition({ name, leaves }: Competition, owner: string, type: ComplexType, report: ReportFault): void {
  const [first, second] = leaves.map(({ particle }) => particle);
  const kind = first.term instanceof Wildcard ? 'wildcard' : 'element';
  const rivals =
    first === second
      ? `this ${kind} particle by either of two references to its group`
      : `this ${kind} particle or an earlier one${placeOf(first.site, second.site)}`;
  const hint =
    kind === 'wildcard'
      ? 'give the wildcards namespaces that do not overlap'
      : 'a child must tell its particle without looking ahead: write (a, b) | (a, c) as a, (b | c), and a?, a as a, a?';
  report(
    'cos-nonambig',
    `${owner} is ambiguous: ${describeChild(name)} could match ${rivals}`,
    second.site ?? type.site,
    hint,
  );
}

function isTooLarge({ particle }: ComplexType): boolean {
  return particle !== undefined && sizeOf(particle.term) > MOST_POSITIONS;
}

function sizeOf(term: Term): number {
  if (!(term instanceof ModelGroup)) return 1;
  return cached(sizes, term, () => term.particles.reduce((size, particle) => size + sizeOf(particle.term), 1));
}
