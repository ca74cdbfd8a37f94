import { Axis } from '../../tree/kinds.js';
import { isSearchable, itemsOf } from '../../value/hash-index.js';
import { listedNodes } from '../../value/node-rows.js';
import { firstOf, iterate, reverse, ReversedView, type Value } from '../../value/sequence.js';
import { AndExpression } from '../control/logical.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { ItemEvaluator, PullEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { contextNode } from '../focus.js';
import { isLazy } from '../forms.js';
import { InvariantScope, isKept } from '../optimizer/memos.js';
import { givesAtMostOne, givesNodes } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import { FilterExpression, FilterIter, filterValue, nextPassing } from './filter.js';
import { FocusIter } from './focus-loop.js';
import { isExact, joinSearch } from './join-search.js';
import { hasJoin, hasVaryingJoin } from './join.js';
import { isAtHand, walkOf } from './walk.js';

/** A filter such as `$items[@k = $v]` that may meet the same sequence again, with an index in place of a scan. */
export function indexed(filter: Expression, analysis: Analysis): Expression {
  if (!(filter instanceof FilterExpression)) return filter;
  const result = withIndex(filter.base.expression, filter.predicate.expression);
  return result === undefined ? filter : analysis.rewrite('hash-index', filter, result);
}

function withIndex(base: Expression, predicate: Expression): Expression | undefined {
  if (!hasJoin(predicate) || givesAtMostOne(base)) return undefined;
  if (isKept(base)) return new IndexedFilter(base, predicate);
  if (!hasVaryingJoin(predicate)) return undefined;
  if (base instanceof InvariantScope) {
    const inner = withIndex(base.body.expression, predicate);
    return inner && new InvariantScope(inner.at(base.site), base.bindings());
  }
  if (base instanceof FilterExpression) {
    const both = new AndExpression(base.predicate.expression, predicate).at(predicate.site);
    return base.isPositional ? undefined : withIndex(base.base.expression, both);
  }
  return mayRecur(base) ? new IndexedFilter(base, predicate) : undefined;
}

/**
 * Whether a new value may be a slice of storage that lasts, such as a tree's lists or a key's index. A path that would
 * stop at a near match is not worth evaluating whole to find out.
 */
function mayRecur(base: Expression): boolean {
  if (base instanceof AxisStep) {
    return (
      base.test.isPlain && ![Axis.Attribute, Axis.Namespace, Axis.Ancestor, Axis.AncestorOrSelf].includes(base.axis)
    );
  }
  if (!givesNodes(base) || !isLazy(base)) return givesNodes(base);
  const { route, origin } = walkOf(base) ?? {};
  return route?.isVertical === true && (origin === undefined || givesAtMostOne(origin) || isAtHand(origin));
}

/** Where the values are not all strings or all numbers, or a key fails, it scans as any filter does. */
export class IndexedFilter extends FilterExpression {
  override readonly name: string = 'indexedFilter';

  /** A route would scan. */
  override walk(): undefined {
    return undefined;
  }

  protected override elaborateValue(): ValueEvaluator {
    const test = this.test();
    return this.searching(
      (found) => found,
      (items, context) => filterValue(items, test, context),
      undefined,
    );
  }

  protected override elaboratePull(): PullEvaluator {
    const test = this.test();
    return this.searching(
      iterate,
      (items, context) => new FilterIter(new FocusIter(iterate(items), context, 0), test),
      this.base.expression instanceof AxisStep ? super.elaboratePull() : undefined,
    );
  }

  protected override elaborateItem(): ItemEvaluator {
    const test = this.test();
    return this.searching(
      firstOf,
      (items, context) => nextPassing(new FocusIter(iterate(items), context, 0), test),
      this.base.expression instanceof AxisStep ? super.elaborateItem() : undefined,
    );
  }

  protected override elaborateBoolean(): undefined {
    return undefined;
  }

  /**
   * @param take makes the result from the items that pass
   * @param scan makes it from items that may pass
   * @param walk makes it from a step whose nodes are in no list, and can stop before the end of the axis
   */
  private searching<T>(
    take: (found: Value) => T,
    scan: (items: Value, context: Context) => T,
    walk: ((context: Context) => T) | undefined,
  ): (context: Context) => T {
    const predicate = this.predicate.expression;
    const base = this.base.expression;
    const search = joinSearch(predicate);
    const finish = isExact(predicate) ? take : scan;
    const narrow = (items: Value, context: Context): T => {
      const isReversed = items instanceof ReversedView;
      const forwards = isReversed ? items.base : items;
      const hits = isSearchable(forwards) ? search(forwards, context) : undefined;
      if (hits === undefined) return scan(items, context);
      return finish(isReversed ? reverse(itemsOf(hits)) : itemsOf(hits), context);
    };
    if (walk === undefined) {
      const value = base.value();
      return (context) => narrow(value(context), context);
    }
    const { axis, test, site } = base as AxisStep;
    return (context) => {
      const items = listedNodes(contextNode(context, site), axis, test.filter);
      return items === undefined ? walk(context) : narrow(items, context);
    };
  }
}
