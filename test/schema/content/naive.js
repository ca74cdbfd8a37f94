import { ModelGroup } from '../../../src/schema/components/particles.js';
import { Wildcard } from '../../../src/schema/components/wildcard.js';

// A matcher that knows nothing of automata. A state lists what may remain, each a list of [particle, min, max].

const ids = new WeakMap();
let count = 0;
const idOf = (particle) => ids.get(particle) ?? ids.set(particle, ++count).get(particle);
const keyOfRest = (rest) => rest.map(([particle, min, max]) => `${idOf(particle)}:${min}:${max}`).join();
const whole = (particle) => [particle, particle.minOccurs, particle.maxOccurs];

function isEmptiable([{ term }, min]) {
  if (min === 0 || !(term instanceof ModelGroup)) return min === 0;
  return term.particles.map(whole)[term.compositor === 'choice' ? 'some' : 'every'](isEmptiable);
}

/** Each leaf that can come first, with what remains after it. */
function steps(rest) {
  if (rest.length === 0) return [];
  const [[particle, min, max], ...later] = rest;
  const again = max > 1 ? [[particle, Math.max(0, min - 1), max - 1]] : [];
  const own = stepsInto(particle).map(([leaf, inner]) => [leaf, [...inner, ...again, ...later]]);
  return isEmptiable(rest[0]) ? [...own, ...steps(later)] : own;
}

function stepsInto(particle) {
  const { compositor, particles } = particle.term;
  if (compositor === undefined) return [[particle, []]];
  return compositor === 'choice' ? particles.flatMap((each) => steps([whole(each)])) : steps(particles.map(whole));
}

const takes = ({ term }, key) => term instanceof Wildcard || term.name.key === key;

class Ordered {
  constructor(rests) {
    const distinct = new Map(rests.map((rest) => [keyOfRest(rest), rest]));
    this.steps = [...distinct.values()].flatMap(steps);
    this.key = [...distinct.keys()].sort().join(' ');
    this.isComplete = rests.some((rest) => rest.every(isEmptiable));
    this.leaves = [...new Set(this.steps.map(([leaf]) => leaf))];
  }

  after(leaf) {
    return new Ordered(this.steps.filter(([each]) => each === leaf).map(([, rest]) => rest));
  }
}

class Unordered {
  constructor(all, taken) {
    const times = (leaf) => taken.filter((each) => each === leaf).length;
    const { particles } = all.term;
    Object.assign(this, { all, taken });
    this.key = particles
      .map((leaf) => Math.min(times(leaf), leaf.maxOccurs < Infinity ? 99 : leaf.minOccurs + 1))
      .join();
    this.isComplete = particles.every((leaf) => times(leaf) >= leaf.minOccurs) || all.minOccurs + taken.length === 0;
    this.leaves = particles.filter((leaf) => times(leaf) < leaf.maxOccurs);
  }

  after(leaf) {
    return new Unordered(this.all, [...this.taken, leaf]);
  }
}

const SUFFIX = { key: 'suffix', isComplete: true, leaves: [] };

export function start({ particle }) {
  return particle.term.compositor === 'all' ? new Unordered(particle, []) : new Ordered([[whole(particle)]]);
}

/** The term that takes a child and the state after it, or nothing. Wildcards allow every name. */
export function next({ openContent }, state, key) {
  const leaves = state.leaves.filter((leaf) => takes(leaf, key));
  const leaf = leaves.find(({ term }) => !(term instanceof Wildcard)) ?? leaves[0];
  if (leaf !== undefined) return [leaf.term, state.after(leaf)];
  if (openContent?.mode === 'interleave') return [openContent.wildcard, state];
  return openContent !== undefined && state.isComplete ? [openContent.wildcard, SUFFIX] : [];
}

export function isAmbiguous(type) {
  const states = new Map([['start', start(type)]]);
  for (const state of states.values()) {
    if (new Set(state.leaves.map(({ term }) => term.name?.key)).size < state.leaves.length) return true;
    for (const after of state.leaves.map((leaf) => state.after(leaf))) states.set(after.key, after);
  }
  return false;
}

export function restricts(type, base, keys) {
  const pairs = new Map([['start', [start(type), start(base)]]]);
  for (const [own, general] of pairs.values()) {
    if (own.isComplete && !general?.isComplete) return false;
    for (const key of keys) {
      const [term, ownAfter] = next(type, own, key);
      if (term === undefined) continue;
      const [baseTerm, baseAfter] = general === undefined ? [] : next(base, general, key);
      const after = term instanceof Wildcard && !(baseTerm instanceof Wildcard) ? undefined : baseAfter;
      pairs.set(`${ownAfter.key} / ${after?.key}`, [ownAfter, after]);
    }
  }
  return true;
}
