import { Context, newFrame } from '../expr/core/context.js';
import { NodeFilter } from '../tree/node-filter.js';
import type { Item } from '../value/item.js';
import { type ItemType, NodeType } from '../value/types/item-type.js';
import type { Matcher, Pattern } from './pattern.js';

/** A pattern, and what to do with an item that matches it. */
export interface Rule<A> {
  readonly pattern: Pattern;
  /** Of the pattern. A rule keeps it so that a saved one can be ranked before its pattern is loaded. */
  readonly filing?: Filing;
  /** That of the pattern. */
  readonly frameSize: number;
  readonly precedence: number;
  readonly priority: number;
  /** Declaration order: the later rule wins a tie. */
  readonly sequence: number;
  readonly action: A;
}

/** Where a rule belongs in an index. */
export interface Filing {
  /** Each set of kinds that it may match, with the key of a name, or with none for any name. */
  readonly places: readonly (readonly [kinds: number, key: string | undefined])[];
  /** Whether it matches every item that it is offered, given that rules are found by kind and whole name. */
  readonly isCertain: boolean;
}

export function filingOf(pattern: Pattern): Filing {
  const types = pattern.matchedTypes();
  const places = types.flatMap((type) => {
    const { kinds, key, oneOf } = type instanceof NodeType ? type.filter : NodeFilter.ANY;
    return (oneOf ?? [key]).map((one) => [kinds, one] as const);
  });
  return { places, isCertain: pattern.testsOnlyTypes && types.every(isIndexed) };
}

/** A rule in its place among the others. */
export class RankedRule<A> {
  readonly places: Filing['places'];
  readonly isCertain: boolean;
  private matcher: Matcher | undefined = undefined;

  /** @param rank 0 for the rule that is tried first */
  constructor(
    readonly rule: Rule<A>,
    readonly rank: number,
  ) {
    ({ places: this.places, isCertain: this.isCertain } = rule.filing ?? filingOf(rule.pattern));
  }

  matches(item: Item, context: Context): boolean {
    return this.isCertain || (this.matcher ??= this.elaborate())(item, context);
  }

  private elaborate(): Matcher {
    const { frameSize, pattern } = this.rule;
    const matches = pattern.matcher();
    if (frameSize === 0) return matches;
    return (item, { runtime }) => matches(item, new Context(runtime, newFrame(frameSize), undefined, item, 1, 1));
  }
}

function isIndexed(type: ItemType): boolean {
  return !(type instanceof NodeType) || (type.isPlain && (type.filter.key !== undefined || !type.filter.named));
}
