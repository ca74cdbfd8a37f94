import { isSideways } from '../../tree/kinds.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { stringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { IntegerRange, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Property } from '../core/properties.js';
import { textForm } from '../forms.js';
import { AxisStep } from '../path/axis-step.js';
import { unordered } from '../path/document-order.js';
import { equalText, type TextTest } from '../path/route.js';
import { firstResult, Walk, walkOf } from '../path/walk.js';
import { givesAtMostOne } from '../static-types.js';
import type { PairTest } from './comparison.js';

// The loops of a general comparison, which looks for one pair of values that passes.

/** Whether the string value of some item passes a test. Where it can, it makes no nodes. */
export function someText<A>(items: Expression, test: TextTest<A>): (context: Context, against: A) => boolean {
  if (givesAtMostOne(items)) {
    const text = textForm(items);
    return (context, against) => {
      const value = text(context);
      return value !== undefined && test(value, against);
    };
  }
  const walk = unorderedWalk(items);
  if (walk !== undefined) return walk.some(test);
  const found = firstResult(unordered(items), (item: Item, against: A) => test(stringOf(item), against) || undefined);
  return (context, against) => found(context, against) === true;
}

/** A walk that gives the same nodes in any order, and so need not sort a first step such as `preceding::a`. */
function unorderedWalk(items: Expression): Walk | undefined {
  const walk = walkOf(unordered(items));
  const step = walk?.origin && unordered(walk.origin);
  const first = step instanceof AxisStep ? step.walk() : undefined;
  if (walk === undefined || first === undefined) return walk;
  return new Walk(undefined, first.route.followedBy(walk.route), first.site);
}

/** For `name = preceding::name` and its like: each of the near values is sought along the axis, where it is indexed. */
export function someEqualAlong(near: Expression, far: Expression): BooleanEvaluator | undefined {
  const walk = unorderedWalk(far);
  if (walk === undefined || walk.origin !== undefined || !isSideways(walk.route.axis)) return undefined;
  if (!near.has(Property.Subtree)) return undefined;
  const isAlong = walk.some(equalText);
  const some = someText(near, (text, context: Context) => {
    context.runtime.tick();
    return isAlong(context, text);
  });
  return (context) => some(context, context);
}

export function textsOf(items: Value): Set<string> {
  const texts = new Set<string>();
  for (let i = lengthOf(items) - 1; i >= 0; i--) texts.add(stringOf(itemAt(items, i)));
  return texts;
}

/** Past this many pairs, hashing one side is quicker than trying them all. */
const MANY_PAIRS = 64;

/** Whether two sequences of atomic values hold an equal pair, where that can be told without trying each pair. */
export function quickIntersection(a: Value, b: Value): boolean | undefined {
  if (b instanceof IntegerRange && typeof a === 'number') return a >= b.start && a - b.start < b.length;
  if (a instanceof IntegerRange) return typeof b === 'number' ? quickIntersection(b, a) : undefined;
  const [m, n] = [lengthOf(a), lengthOf(b)];
  if (m < 4 || n < 4 || m * n < MANY_PAIRS) return undefined;
  const kind = hashKind(itemAt(a, 0));
  if (kind === undefined || !isAll(a, kind) || b instanceof IntegerRange || !isAll(b, kind)) return undefined;
  const texts = textsOf(m < n ? a : b);
  const other = m < n ? b : a;
  for (let i = 0; i < Math.max(m, n); i++) if (texts.has(stringOf(itemAt(other, i)))) return true;
  return false;
}

/** Values of one of these kinds are equal just when their strings are. */
function hashKind(item: Item | undefined): 'text' | 'integer' | undefined {
  if (typeof item === 'number') return 'integer';
  return typeof item === 'string' || (item instanceof StringValue && item.type !== AtomicType.AnyURI)
    ? 'text'
    : undefined;
}

function isAll(items: Value, kind: string): boolean {
  for (let i = lengthOf(items) - 1; i >= 0; i--) if (hashKind(itemAt(items, i)) !== kind) return false;
  return true;
}

export function somePair(a: Value, b: Value, test: PairTest, context: Context): boolean {
  const { runtime } = context;
  const n = lengthOf(b);
  for (let i = 0, m = lengthOf(a); i < m; i++) {
    const x = itemAt(a, i) as Atomic;
    for (let j = 0; j < n; j++) {
      runtime.tick();
      if (test(x, itemAt(b, j) as Atomic, runtime.implicitTimezone)) return true;
    }
  }
  return false;
}
