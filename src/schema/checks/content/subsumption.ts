import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import { ModelGroup, Particle } from '../../components/particles.js';
import { Wildcard } from '../../components/wildcard.js';
import { ContentModel } from '../../content/content-model.js';
import type { Attribution } from '../../content/matching/cursor.js';
import type { Position } from '../../content/matching/positions.js';
import { UNMENTIONED, unmentionedName } from '../../content/matching/samples.js';
import { Comparison, type Word } from './comparison.js';
import { isNarrowing } from './narrowing.js';
import { type Counterexample, Search, type SearchPlan } from './search.js';

/** How many states of models with counts are tried one by one, before the search is narrowed. */
const EXHAUSTIVE_STATES = 3000;
const MOST_STATES = 200_000;

/**
 * XSD 1.1 §3.4.6.4: children that show that one content model does not restrict another. Where large counts or all
 * groups make too many states to try each, those are tried in which a count is about to run out or just has, and the
 * members of an all group are tried in a few orders. A counterexample is always a true one.
 */
export function findCounterexample(own: ContentModel, base: ContentModel): Counterexample | 'undecided' | undefined {
  if (own.particle === base.particle && own.openContent === base.openContent) return undefined;
  if (own.openContent === undefined && isNarrowing(own.positions.root, base.positions.root, own.vocabulary.schema))
    return undefined;
  const isPlain = [own, base].every(({ positions }) => positions.boxLength === 0 && !isAll(positions.root));
  const mostStates = isPlain ? MOST_STATES : EXHAUSTIVE_STATES;
  const whole: SearchPlan = { own, base, namesFor: alphabetOf(own, base), leaps: false, mostStates };

  function replay(word: Word): Comparison | undefined {
    const comparison = Comparison.start(own, base);
    return comparison.follow(word) ? comparison : undefined;
  }

  let result = new Search(whole, replay).run();
  if (result !== 'undecided' || isPlain) return result;
  result = undefined;
  for (const plan of reducedPlans(whole)) {
    const found = new Search(plan, replay).run();
    if (typeof found === 'object') return found;
    result ??= found;
  }
  return result;
}

function isAll(position: Position): boolean {
  return position.compositor === 'all';
}

/** One name for each class of those that the two models treat alike. */
function alphabetOf(own: ContentModel, base: ContentModel): SearchPlan['namesFor'] {
  const names = new Map<string, QName>();
  const uris = new Set([UNMENTIONED]);
  for (const { vocabulary, wildcards } of own.wildcards.length > 0 ? [own, base] : []) {
    for (const [key, [{ name }]] of vocabulary.declarations) names.set(key, name);
    for (const { constraint } of wildcards) {
      for (const [key, name] of constraint.disallowedNames) names.set(key, name);
      for (const uri of constraint.namespaces) uris.add(uri);
    }
  }
  const globals = new Map<string, QName>();
  for (const [key, { name }] of own.vocabulary.schema.elements) if (!names.has(key)) globals.set(name.uri, name);
  const alphabet = [...[...uris].map(unmentionedName), ...names.values(), ...globals.values()];
  const known = new Map<Attribution, QName[]>();
  return (term) =>
    cached(known, term, () =>
      term instanceof Wildcard ? alphabet.filter((name) => own.vocabulary.matches(term, name)) : [term.name],
    );
}

function* reducedPlans(whole: SearchPlan): Generator<SearchPlan> {
  for (const own of isAll(whole.own.positions.root) ? sequencesIn(whole.own) : [whole.own]) {
    const plan = { ...whole, own, leaps: true, mostStates: MOST_STATES };
    if (isAll(whole.base.positions.root)) yield* memberPlans(plan);
    else yield plan;
  }
}

/** An all group forwards and backwards, and with every element at its most, after which wildcards take its name. */
function sequencesIn(model: ContentModel): ContentModel[] {
  const { leaves } = model.positions;
  const particles = leaves.map(({ particle }) => particle);
  const orders = [particles, particles.toReversed()];
  if (model.wildcards.length > 0) {
    const full = leaves
      .filter(isElement)
      .map(({ min, max, particle }) => new Particle(max < Infinity ? max : min, max, particle.term, undefined));
    orders.push([...full, ...particles.filter(({ term }) => term instanceof Wildcard)]);
  }
  return orders.map((order) => regrouped(model, 'sequence', order));
}

function isElement({ particle }: Position): boolean {
  return !(particle.term instanceof Wildcard);
}

/** The members of an all group are counted apart, so each can be checked while the other elements go uncounted. */
function* memberPlans(plan: SearchPlan): Generator<SearchPlan> {
  const { positions } = plan.base;
  const counting = (member: Position | undefined): ContentModel => {
    const particles = positions.leaves.map((leaf) =>
      leaf === member || !isElement(leaf) ? leaf.particle : new Particle(0, Infinity, leaf.particle.term, undefined),
    );
    return regrouped(plan.base, 'all', particles);
  };
  yield { ...plan, base: counting(undefined) };
  for (const member of positions.leaves.filter(isElement)) {
    // In an optional group, any child makes the member required.
    const isImplied = member.min > 0 && positions.root.min === 0;
    const matters = (name: QName): boolean =>
      isImplied ||
      positions.takersOf(name).some(({ leaf }) => leaf === member || !isElement(leaf)) ||
      plan.own.positions.takersOf(name).some(({ leaf }) => leaf.min > 0);
    const known = new Map<Attribution, QName[]>();
    const namesFor = (term: Attribution): QName[] => cached(known, term, () => plan.namesFor(term).filter(matters));
    yield { ...plan, base: counting(member), namesFor };
  }
}

function regrouped(model: ContentModel, compositor: ModelGroup['compositor'], particles: Particle[]): ContentModel {
  const particle = new Particle(model.particle.minOccurs, 1, new ModelGroup(compositor, particles), undefined);
  return new ContentModel(particle, model.openContent, model.vocabulary);
}
