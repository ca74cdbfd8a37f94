import type { Context } from '../expr/core/context.js';
import type { NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import type { Item } from '../value/item.js';
import { NodeType } from '../value/types/item-type.js';
import { Candidates, type RuleFilter } from './candidates.js';
import { RankedRule, type Rule } from './rule.js';

export type { Rule };

/** The rules of a mode, tried in the order of XSLT 3.0 §6.4: by precedence, then priority, then the last declared. */
export class RuleSet<A> {
  private readonly added: Rule<A>[] = [];
  private ranking: Ranking<A> | undefined = undefined;

  add(rule: Rule<A>): void {
    this.added.push(rule);
    this.ranking = undefined;
  }

  /** In the order in which they are tried. */
  rules(): readonly Rule<A>[] {
    return this.ranked().order;
  }

  find(item: Item, context: Context): Rule<A> | undefined {
    const ranking = this.ranked();
    const candidates = ranking.candidatesFor(item);
    return candidates.certain ?? candidates.find(item, context, 0, ranking.order.length, undefined);
  }

  candidatesFor(kind: NodeKind, name: QName | undefined): Candidates<A> {
    return this.ranked().indexFor(kind).candidatesFor(name);
  }

  /** The rules that may match, in order, for a caller that wants more than the first that does. */
  possible(node: XNode): readonly RankedRule<A>[] {
    return this.candidatesFor(node.kind, node.name).possible(node);
  }

  findWhere(item: Item, context: Context, accept: RuleFilter<A>): Rule<A> | undefined {
    return this.ranked().candidatesFor(item).find(item, context, 0, this.added.length, accept);
  }

  findNext(item: Item, context: Context, after: Rule<A>): Rule<A> | undefined {
    const ranking = this.ranked();
    return ranking.candidatesFor(item).find(item, context, ranking.rankOf(after) + 1, this.added.length, undefined);
  }

  /** A rule with another action that matches as well as the winner does. */
  findRival(item: Item, context: Context, winner: Rule<A>): Rule<A> | undefined {
    const ranking = this.ranked();
    const rank = ranking.rankOf(winner);
    const isRival = (rule: Rule<A>): boolean => rule.action !== winner.action;
    return ranking.candidatesFor(item).find(item, context, rank + 1, ranking.tieEnds[rank], isRival);
  }

  private ranked(): Ranking<A> {
    return (this.ranking ??= new Ranking(this.added));
  }
}

function compareStanding<A>(a: Rule<A>, b: Rule<A>): number {
  return b.precedence - a.precedence || b.priority - a.priority;
}

/** The rules in order, with an index for each kind of node that is built when such a node is first met. */
class Ranking<A> {
  readonly order: readonly Rule<A>[];
  /** By rank: the rank of the first rule that has a lower precedence or priority. */
  readonly tieEnds: number[];
  private readonly ranks = new Map<Rule<A>, number>();
  private readonly ranked: readonly RankedRule<A>[];
  private readonly kinds: (KindIndex<A> | undefined)[] = new Array<undefined>(7).fill(undefined);
  private others: Candidates<A> | undefined = undefined;

  constructor(rules: readonly Rule<A>[]) {
    const order = (this.order = rules.toReversed().sort((a, b) => compareStanding(a, b) || b.sequence - a.sequence));
    this.ranked = order.map((rule, rank) => new RankedRule(rule, rank));
    this.tieEnds = order.map((_, rank) => rank + 1);
    for (let rank = order.length - 1; rank >= 0; rank--) {
      this.ranks.set(order[rank], rank);
      if (rank > 0 && compareStanding(order[rank - 1], order[rank]) === 0) this.tieEnds[rank - 1] = this.tieEnds[rank];
    }
  }

  rankOf(rule: Rule<A>): number {
    return this.ranks.get(rule) as number;
  }

  candidatesFor(item: Item): Candidates<A> {
    if (!(item instanceof XNode)) {
      return (this.others ??= new Candidates(
        this.ranked.filter(({ rule }) => !(rule.pattern.matchedType instanceof NodeType)),
      ));
    }
    return this.indexFor(item.kind).candidatesFor(item.name);
  }

  indexFor(kind: NodeKind): KindIndex<A> {
    return (this.kinds[kind] ??= new KindIndex(this.ranked, kind));
  }
}

/** The rules for one name, and the candidates that they and the rules for any name come to. */
interface Named<A> {
  readonly rules: RankedRule<A>[];
  candidates: Candidates<A> | undefined;
}

/** The rules for one kind of node. Only the names in rules are keys, so the names in documents do not pile up. */
class KindIndex<A> {
  private readonly named = new Map<string, Named<A>>();
  private readonly general: RankedRule<A>[] = [];
  private readonly others: Candidates<A>;

  constructor(rules: readonly RankedRule<A>[], kind: NodeKind) {
    for (const ranked of rules) {
      const places = ranked.places.filter((place) => place[0] & (1 << kind));
      if (places.some((place) => place[1] === undefined)) this.general.push(ranked);
      else for (let i = 0; i < places.length; i++) this.file(ranked, places[i][1] as string);
    }
    this.others = new Candidates(this.general);
  }

  private file(ranked: RankedRule<A>, key: string): void {
    const named = this.named.get(key);
    if (named === undefined) this.named.set(key, { rules: [ranked], candidates: undefined });
    else if (named.rules.at(-1) !== ranked) named.rules.push(ranked);
  }

  candidatesFor(name: QName | undefined): Candidates<A> {
    if (name === undefined || this.named.size === 0) return this.others;
    if (name.ruleIndex !== this) {
      name.ruleIndex = this;
      name.candidates = this.lookUp(name.key);
    }
    return name.candidates as Candidates<A>;
  }

  private lookUp(key: string): Candidates<A> {
    const named = this.named.get(key);
    if (named === undefined) return this.others;
    return (named.candidates ??= new Candidates([...named.rules, ...this.general].sort((a, b) => a.rank - b.rank)));
  }
}
