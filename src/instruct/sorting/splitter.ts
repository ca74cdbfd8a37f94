import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { keysForm } from '../../expr/operators/keys-form.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { sameAtomic } from '../../value/atomic/compare.js';
import type { Collation } from '../../value/collation/collation.js';
import { toItems, type Value } from '../../value/sequence.js';
import type { GroupingOptions } from './for-each-group.js';

/** Finds where the groups of consecutive items start. It is shown each item of one population in turn, as the focus. */
export interface Splitter {
  startsGroup(focus: Context): boolean;
  /** That of the last item, if the items have keys. */
  key: Value | undefined;
}

/** For every method but group-by. */
export function elaborateSplitter(
  criterion: Expression,
  { method, composite }: Pick<GroupingOptions, 'method' | 'composite'>,
): (collation: Collation) => Splitter {
  return method === 'group-adjacent'
    ? byKey(criterion, composite)
    : byPattern(criterion, method === 'group-starting-with');
}

function byKey(criterion: Expression, composite: boolean): (collation: Collation) => Splitter {
  const keysOf = keysForm(criterion);
  return (collation) => {
    let previous: readonly Atomic[] | undefined;
    return {
      key: undefined,
      startsGroup(focus: Context): boolean {
        const key = toItems((this.key = keysOf(focus))) as readonly Atomic[];
        if (key.length !== 1 && !composite) {
          throw criterion.error('XTTE1100', `group-adjacent wants one value, but got ${key.length}`);
        }
        const timezone = focus.runtime.implicitTimezone;
        const same =
          previous?.length === key.length && previous.every((part, i) => sameAtomic(part, key[i], collation, timezone));
        previous = key;
        return !same;
      },
    };
  };
}

function byPattern(pattern: Expression, isStart: boolean): () => Splitter {
  const matches = pattern.boolean();
  return () => {
    let isOpen = false;
    return {
      key: undefined,
      startsGroup(focus: Context): boolean {
        const isBoundary = matches(focus);
        const starts = !isOpen || (isStart && isBoundary);
        isOpen = isStart || !isBoundary;
        return starts;
      },
    };
  };
}
