import type { Iter } from '../../base/iterator.js';
import { eachAsRead, type FocusIter, lazyFocus } from '../../expr/path/focus-loop.js';
import { elaborateSplitter, type Splitter } from './splitter.js';
import type { ForEachGroup } from './for-each-group.js';
import type { Item } from '../../value/item.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Value } from '../../value/sequence.js';
import type { Group } from '../runtime/scope.js';
import { scopeOf } from '../runtime/scope.js';

/** A group that may leave some of its members in the population while it is processed. */
export interface GroupInTurn extends Group {
  /** Takes them, so that the population can be read further. */
  hold?(): void;
  /** Passes over those that are left, once it has been processed. */
  finish?(): void;
}

/** Makes a group of its first member and the rest, as they are read. */
export type GroupMaker = (first: Item, rest: Iter<Item>, key: Value | undefined) => GroupInTurn;

/** Processes each group of consecutive items as soon as it is made, where the population is too large to hold. */
export function elaborateInTurn(grouping: ForEachGroup, makeGroup: GroupMaker): PushEvaluator {
  const criterion = grouping.criterion.expression;
  const items = lazyFocus(grouping.select.expression, criterion);
  const splitterFor = elaborateSplitter(criterion, grouping.options);
  const collationOf = grouping.elaborateCollation();
  const typed = grouping.keyReader();
  const body = grouping.body.expression.push();
  return (context, out) => {
    const splitter = splitterFor(collationOf(context));
    const population = new Population(items(context), splitter);
    const scope = scopeOf(context);
    // By position. There is only one, unless the body asks for last().
    const waiting = new Map<number, GroupInTurn>();
    let count = 0;
    const next = (): Item | undefined => {
      waiting.get(count)?.hold?.();
      const first = population.nextGroup();
      const { key } = splitter;
      if (first !== undefined) waiting.set(++count, makeGroup(first, population, key === undefined ? key : typed(key)));
      return first;
    };
    eachAsRead({ next }, context.withFocus(undefined, 0, 0), (focus) => {
      const group = waiting.get(focus.position) as GroupInTurn;
      focus.scope = scope.withGroup(group);
      body(focus, out);
      group.finish?.();
      waiting.delete(focus.position);
    });
  };
}

/** A population that is read once, and gives the members of one group of consecutive items at a time. */
class Population implements Iter<Item> {
  /** The first item of the next group, once it has been read. */
  private ahead: Item | undefined = undefined;
  private hasEnded: boolean = false;

  constructor(
    private readonly items: FocusIter,
    private readonly splitter: Splitter,
  ) {}

  /** The next member of the current group. */
  next(): Item | undefined {
    if (this.hasEnded || this.ahead !== undefined) return undefined;
    const item = this.items.next();
    if (item === undefined) this.hasEnded = true;
    else if (this.splitter.startsGroup(this.items.focus)) this.ahead = item;
    else return item;
    return undefined;
  }

  /** Starts the next group and gives its first member. No member of the current one may be left. */
  nextGroup(): Item | undefined {
    this.next();
    const first = this.ahead;
    this.ahead = undefined;
    return first;
  }
}
