import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import { intersectionOf } from '../../components/wildcard-algebra.js';
import { Wildcard } from '../../components/wildcard.js';
import { Automaton, type State } from '../../content/matching/automaton.js';
import type { Position, Positions } from '../../content/matching/positions.js';
import { sampleOf } from '../../content/matching/samples.js';
import { rigidPositions } from './rigid.js';

/** Leaves of one kind that take the same name. */
interface Contest {
  readonly name: QName;
  readonly leaves: readonly Position[];
}

export interface Competition {
  readonly name: QName;
  /** In the order of the schema. */
  readonly leaves: readonly [Position, Position];
}

/** XSD 1.1 §3.8.6.4: two element particles, or two wildcard particles, that compete. */
export function findCompetition(positions: Positions): Competition | undefined {
  const contests = contestsIn(positions);
  if (contests.length === 0) return undefined;
  const [{ name, leaves }] = contests;
  if (positions.root.compositor === 'all') return { name, leaves: [leaves[0], leaves[1]] };
  const search = new CompetitionSearch(positions, contests);
  const automaton = new Automaton(positions);
  for (const state of new Set([automaton.start, ...positions.leaves.map((leaf) => automaton.stateAfter(leaf))])) {
    const competition = search.from(state);
    if (competition !== undefined) return competition;
  }
  return undefined;
}

function contestsIn({ elementTakers, wildcardTakers }: Positions): Contest[] {
  const contests: Contest[] = [];
  for (const takers of elementTakers.values()) {
    if (takers.length > 1)
      contests.push({ name: sampleOf(takers[0].attribution), leaves: takers.map(({ leaf }) => leaf) });
  }
  for (const [i, a] of wildcardTakers.entries()) {
    for (const b of wildcardTakers.slice(i + 1)) {
      const common = intersectionOf(a.attribution.constraint, b.attribution.constraint);
      if (!common.isNegated && common.namespaces.size === 0) continue;
      contests.push({ name: sampleOf(new Wildcard(common, 'skip', undefined)), leaves: [a.leaf, b.leaf] });
    }
  }
  return contests;
}

class CompetitionSearch {
  private readonly rigid: ReadonlySet<Position>;
  /** For a position, the contested leaves that it can begin with. */
  private readonly entries = new Map<Position, [Contest, Position][]>();

  constructor({ root }: Positions, contests: readonly Contest[]) {
    this.rigid = rigidPositions(root);
    for (const contest of contests) {
      for (const leaf of contest.leaves) {
        for (let at: Position | undefined = leaf; at?.canBeginWith(leaf); at = at.parent) {
          cached(this.entries, at, () => []).push([contest, leaf]);
        }
      }
    }
  }

  /** Any two gates can be open at once, except that the repetition of a rigid position shuts those beyond it. */
  from(state: State): Competition | undefined {
    const claims = new Map<Contest, Position>();
    for (const { position, counts } of state.gates()) {
      const isExclusive = counts && this.rigid.has(position);
      for (const [contest, leaf] of this.entries.get(position) ?? []) {
        const rival = claims.get(contest) ?? leaf;
        if (rival !== leaf)
          return { name: contest.name, leaves: rival.start < leaf.start ? [rival, leaf] : [leaf, rival] };
        // Two leaves behind such a gate meet where the position is first entered.
        if (!isExclusive) claims.set(contest, leaf);
      }
    }
    return undefined;
  }
}
