import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import type { ContentModel } from '../../content/content-model.js';
import { type Box, covers } from '../../content/matching/counts.js';
import { type Attribution, cursorKey } from '../../content/matching/cursor.js';
import { Comparison, type Excess, fallBetween, lapsLeft, type Run, type Word } from './comparison.js';

export interface SearchPlan {
  readonly own: ContentModel;
  readonly base: ContentModel;
  /** The names to try where the restriction expects a declaration or a wildcard. */
  readonly namesFor: (attribution: Attribution) => readonly QName[];
  /** Whether to take a loop straight to where a count is about to run out, rather than lap by lap. */
  readonly leaps: boolean;
  readonly mostStates: number;
}

export interface Counterexample {
  readonly word: Word;
  /** Undefined if the base only wants more. */
  readonly excess: Excess | undefined;
}

interface Visit {
  readonly comparison: Comparison;
  readonly shape: string;
  readonly previous: Visit | undefined;
  /** What led here from the previous one. */
  readonly word: Word;
}

/** Goes through the states that a restriction and its base can be in together, breadth first. */
export class Search {
  /** By the restriction's cursor and the base's place, the counts that the base has had there. */
  private readonly seen = new Map<string, (readonly Box[])[]>();
  /** Whether a base that allows more occurrences allows more children. A wildcard may take what an element cannot. */
  private readonly isMonotonic: boolean;

  constructor(
    private readonly plan: SearchPlan,
    /** Compares the true models after some children, since those of the plan may only stand in for them. */
    private readonly replay: (word: Word) => Comparison | undefined,
  ) {
    this.isMonotonic = plan.base.wildcards.length === 0 || plan.base.vocabulary.declarations.size === 0;
  }

  /** Children that the restriction allows and the base does not, the first that it meets. */
  run(): Counterexample | 'undecided' | undefined {
    const { own, base, namesFor, leaps, mostStates } = this.plan;
    const queue = [visitOf(Comparison.start(own, base), undefined, [])];
    for (const visit of queue) {
      if (visit.comparison.isCounterexample) {
        const word = wordBetween(undefined, visit);
        const replayed = this.replay(word);
        if (replayed?.isCounterexample) return { word, excess: replayed.excess };
      }
      for (const name of new Set(visit.comparison.own.expected().flatMap(namesFor))) {
        const comparison = visit.comparison.copy();
        if (!comparison.follow([name])) continue;
        const step = visitOf(comparison, visit, [name]);
        const next = leaps ? leapFrom(step) : step;
        const isExcess = next.comparison.excess !== visit.comparison.excess;
        if (isExcess && this.replay(wordBetween(undefined, next))?.excess === undefined) continue;
        if (this.isNew(next)) queue.push(next);
      }
      if (queue.length > mostStates) return 'undecided';
    }
    return undefined;
  }

  /** A state has nothing to show if the base has been in the same one with narrower counts. */
  private isNew({ comparison, shape }: Visit): boolean {
    const boxes = comparison.base?.boxes ?? [];
    const key = `${shape} ${cursorKey(comparison.own)} ${this.plan.leaps && this.isMonotonic ? '' : boxes.join(' ')}`;
    const earlier = cached(this.seen, key, () => []);
    const isNarrower = (other: readonly Box[]): boolean =>
      other.every((narrow) => boxes.some((wide) => covers(wide, narrow)));
    if (earlier.some(isNarrower)) return false;
    earlier.push(boxes);
    return true;
  }
}

function visitOf(comparison: Comparison, previous: Visit | undefined, word: Word): Visit {
  return { comparison, shape: comparison.shape, previous, word };
}

/** If a visit closes a loop that lowers counts, the visit after as many more laps as change nothing else. */
function leapFrom(visit: Visit): Visit {
  const { counts } = visit.comparison;
  for (let start = visit.previous; start !== undefined; start = start.previous) {
    const fall = start.shape === visit.shape ? fallBetween(start.comparison.counts, counts) : undefined;
    if (fall === undefined) continue;
    const times = lapsLeft(counts, fall);
    if (times === 0 || times === Infinity) return visit;
    const run: Run = { word: wordBetween(start, visit), times };
    const comparison = visit.comparison.copy();
    return comparison.follow([run]) ? visitOf(comparison, visit.previous, [...visit.word, run]) : visit;
  }
  return visit;
}

function wordBetween(start: Visit | undefined, end: Visit): Word {
  const words: Word[] = [];
  for (let at: Visit | undefined = end; at !== start && at !== undefined; at = at.previous) words.push(at.word);
  return words.reverse().flat();
}
