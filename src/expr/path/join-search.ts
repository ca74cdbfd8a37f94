import { isRecoverable } from '../../base/error.js';
import { equalities, HashIndexes, type Hits, IDENTITY, type Searchable } from '../../value/hash-index.js';
import type { Item } from '../../value/item.js';
import { lengthOf, type Value } from '../../value/sequence.js';
import { BOOLEAN, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { unatomized } from '../checks/atomizer.js';
import { AndExpression, OrExpression } from '../control/logical.js';
import type { Context } from '../core/context.js';
import type { Expression } from '../core/expression.js';
import { Comparison } from '../operators/comparison.js';
import { hasJoin, type Join, joinOf } from './join.js';

/** Gives hits among which are all the items that pass a predicate, or undefined if they must be found by a scan. */
export type JoinSearch = (items: Searchable, context: Context) => Hits[] | undefined;

/** So few hits are tested sooner than another index is built. */
const FEW = 4;

/** For a predicate that has a join. */
export function joinSearch(predicate: Expression): JoinSearch {
  if (!(predicate instanceof AndExpression || predicate instanceof OrExpression)) {
    return lookUp(joinOf(predicate) as Join);
  }
  const parts = [predicate.left.expression, predicate.right.expression].filter(hasJoin);
  const [left, right] = parts.map(joinSearch);
  if (parts.length === 1) return left;
  if (predicate instanceof OrExpression) {
    return (items, context) => {
      const [a, b] = [left(items, context), right(items, context)];
      return a && b && a.concat(b);
    };
  }
  return (items, context) => {
    const a = left(items, context);
    if (sizeOf(a) <= FEW) return a;
    const b = right(items, context);
    return sizeOf(a) <= sizeOf(b) ? a : b;
  };
}

function sizeOf(hits: readonly Hits[] | undefined): number {
  return hits?.reduce((size, { from, to }) => size + to - from, 0) ?? Infinity;
}

/** Whether the hits of its search all pass a predicate. */
export function isExact(predicate: Expression): boolean {
  if (!(predicate instanceof OrExpression)) return !(predicate instanceof AndExpression);
  return isExact(predicate.left.expression) && isExact(predicate.right.expression);
}

/** A key or a probe that fails may be guarded by another condition, so its error is left for the scan to meet. */
function lookUp(join: Join): JoinSearch {
  const values = join.comparison instanceof Comparison ? join.comparison : undefined;
  const backwardsCompatible = values?.staticContext.backwardsCompatible === true;
  // In XPath 1.0 compatibility mode, an empty sequence equals false().
  const mayEqualNothing = backwardsCompatible && BOOLEAN.overlaps(join.key.itemType);
  const probe = unboxed(join.probe).value();
  const newIndexes = (): HashIndexes<Context> =>
    new HashIndexes(
      values ? equalities(values.castsUntyped, values.castsUntyped && backwardsCompatible) : [IDENTITY],
      (context) => keyReader(join, context),
    );
  return (items, context) => {
    const { runtime } = context;
    const { depth } = runtime;
    try {
      const probes = probe(context);
      if (lengthOf(probes) === 0) return mayEqualNothing ? undefined : [];
      return runtime.cached(join, newIndexes).find(items, probes, context);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      runtime.depth = depth;
      return undefined;
    }
  };
}

function keyReader({ key }: Join, context: Context): (item: Item) => Value {
  const keys = unboxed(key).value();
  const focus = context.withFocus(undefined, 1, 1);
  return (item) => {
    focus.runtime.tick();
    focus.item = item;
    return keys(focus);
  };
}

/** An index takes a node for its untyped value. */
function unboxed(expression: Expression): Expression {
  return expression.itemType === UNTYPED_ATOMIC ? unatomized(expression) : expression;
}
