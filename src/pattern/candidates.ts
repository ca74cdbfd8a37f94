import type { Context } from '../expr/core/context.js';
import type { XNode } from '../tree/node.js';
import { TinyNode } from '../tree/tiny-node.js';
import type { TinyTree } from '../tree/tiny-tree.js';
import type { Item } from '../value/item.js';
import { type Clue, NAME_PROBE, type Reading } from './clues.js';
import { RuleIndex } from './rule-index.js';
import type { RankedRule, Rule } from './rule.js';

/** With fewer rules than this, to try each is as fast as to read a probe. */
const WORTH_INDEXING = 6;
/** Above every rank. */
const ALL = 2 ** 29;

export type RuleFilter<A> = (rule: Rule<A>) => boolean;

/** The rules that may match the items of one kind and name. */
export class Candidates<A> {
  /** The rule that is tried first, if it is certain to match. */
  readonly certain: Rule<A> | undefined;
  readonly isEmpty: boolean;
  private readonly unindexed: RankedRule<A>[];
  private readonly indexes: RuleIndex<A>[] = [];

  /** @param rules in the order of rank */
  constructor(rules: RankedRule<A>[]) {
    this.certain = rules.length > 0 && rules[0].isCertain ? rules[0].rule : undefined;
    this.isEmpty = rules.length === 0;
    this.unindexed = rules.length < WORTH_INDEXING ? rules : this.buildIndexes(rules);
  }

  /** The first rule that matches and is accepted, of those whose rank is from `start` up to `end`. */
  find(
    item: Item,
    context: Context,
    start: number,
    end: number,
    accept: RuleFilter<A> | undefined,
  ): Rule<A> | undefined {
    let best: RankedRule<A> | undefined;
    const { indexes } = this;
    for (let i = 0; i < indexes.length; i++) {
      for (const value of indexes[i].probe.read(item as XNode)) {
        const rules = indexes[i].get(value);
        if (rules !== undefined) best = firstMatch(rules, item, context, start, best?.rank ?? end, accept) ?? best;
      }
    }
    return (firstMatch(this.unindexed, item, context, start, best?.rank ?? end, accept) ?? best)?.rule;
  }

  /** The rule for a row, which is made a node only if a pattern must look at it. */
  forRow(tree: TinyTree, row: number, context: Context): Rule<A> | undefined {
    return this.certain ?? (this.isEmpty ? undefined : this.find(new TinyNode(tree, row), context, 0, ALL, undefined));
  }

  /** The rules that the indexes leave for a node, in the order of rank. */
  possible(node: XNode): readonly RankedRule<A>[] {
    if (this.indexes.length === 0) return this.unindexed;
    const found = this.indexes.flatMap((index) => index.probe.read(node).flatMap((value) => index.get(value) ?? []));
    return found.length === 0 ? this.unindexed : found.concat(this.unindexed).sort((a, b) => a.rank - b.rank);
  }

  /** Files each rule under the probe that tells most rules apart, and gives the rules that have no such probe. */
  private buildIndexes(rules: readonly RankedRule<A>[]): RankedRule<A>[] {
    const clues = rules.map(({ rule }) => rule.pattern.clues().filter(({ probe }) => probe !== NAME_PROBE));
    const values = new Map<string, Set<Reading>>();
    for (const { probe, value } of clues.flat())
      values.set(probe.id, (values.get(probe.id) ?? new Set<Reading>()).add(value));
    const spread = ({ probe }: Clue): number => (values.get(probe.id) as Set<Reading>).size;
    return rules.filter((ranked, i) => {
      const [clue] = clues[i].filter((other) => spread(other) >= WORTH_INDEXING).sort((a, b) => spread(b) - spread(a));
      if (clue !== undefined) this.file(ranked, clue);
      return clue === undefined;
    });
  }

  private file(ranked: RankedRule<A>, { probe, value }: Clue): void {
    let index = this.indexes.find((other) => other.probe.id === probe.id);
    if (index === undefined) this.indexes.push((index = new RuleIndex(probe)));
    index.add(value, ranked);
  }
}

function firstMatch<A>(
  rules: readonly RankedRule<A>[],
  item: Item,
  context: Context,
  start: number,
  end: number,
  accept: RuleFilter<A> | undefined,
): RankedRule<A> | undefined {
  for (let i = 0; i < rules.length; i++) {
    const ranked = rules[i];
    if (ranked.rank >= end) break;
    if (ranked.rank >= start && (accept === undefined || accept(ranked.rule)) && ranked.matches(item, context))
      return ranked;
  }
  return undefined;
}
