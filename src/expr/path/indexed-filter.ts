import { isRecoverable } from '../../base/error.js';
import { XNode } from '../../tree/node.js';
import { StringValue } from '../../value/atomic/atomic.js';
import { DoubleValue, parseDouble } from '../../value/atomic/double.js';
import type { Item } from '../../value/item.js';
import { EMPTY, isItemArray, itemAt, iterate, lengthOf, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { BOOLEAN } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { PullEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Cached, Invariant } from '../optimizer/memos.js';
import { givesAtMostOne } from '../static-types.js';
import { FilterExpression, FilterIter, filterValue } from './filter.js';
import { FocusIter } from './focus-loop.js';
import { AxisStep } from './axis-step.js';
import { type Join, joinOf } from './join.js';

/** An index pays only for a sequence of some length, that is searched several times. */
const SHORTEST = 8;
const SCANS_BEFORE_INDEXING = 2;

type Key = string | number;
/** The positions of the items that have each key, ascending. */
type Index = Map<Key, number[]>;

/** The sequence that a filter last searched in this run, and its indexes: false for one that cannot be built. */
class Searches {
  items: Value = EMPTY;
  scans: number = 0;
  byText: Index | false | undefined = undefined;
  byNumber: Index | false | undefined = undefined;

  restart(items: Value): void {
    this.items = items;
    this.scans = 0;
    this.byText = this.byNumber = undefined;
  }
}

const newSearches = (): Searches => new Searches();

/** A filter such as `$items[@k = $v]` that may meet the same sequence again, with an index in place of a scan. */
export function indexed(filter: Expression, analysis: Analysis): Expression {
  if (!(filter instanceof FilterExpression) || joinOf(filter.predicate.expression) === undefined) return filter;
  const base = filter.base.expression;
  const isVariable = base.operands().length === 0 && !(base instanceof AxisStep);

  const isKept = isVariable || base instanceof Cached || base instanceof Invariant;
  if (!isKept || givesAtMostOne(base)) return filter;
  return analysis.rewrite('hash-index', filter, new IndexedFilter(base, filter.predicate.expression));
}

/** Where the values are not all strings or all numbers, or a key fails, it scans as any filter does. */
class IndexedFilter extends FilterExpression {
  override readonly name: string = 'indexedFilter';

  protected override elaboratePull(): PullEvaluator {
    const base = this.base.expression.value();
    const lookUp = this.lookUp();
    const test = this.test();
    return (context) => {
      const items = base(context);
      const found = lookUp(items, context);
      return found === undefined ? new FilterIter(new FocusIter(iterate(items), context, 0), test) : iterate(found);
    };
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    const lookUp = this.lookUp();
    const test = this.test();
    return (context) => {
      const items = base(context);
      return lookUp(items, context) ?? filterValue(items, test, context);
    };
  }

  protected override elaborateItem(): undefined {
    return undefined;
  }

  protected override elaborateBoolean(): undefined {
    return undefined;
  }

  /** The items that pass, or undefined if they must be found by a scan. */
  private lookUp(): (items: Value, context: Context) => Value | undefined {
    const join = joinOf(this.predicate.expression) as Join;
    const probe = join.probe.value();
    return (items, context) => {
      if (!isItemArray(items) || items.length < SHORTEST) return undefined;
      const searches = context.runtime.cached(this, newSearches);
      if (searches.items !== items) searches.restart(items);
      return searches.scans++ < SCANS_BEFORE_INDEXING ? undefined : search(searches, probe(context), join, context);
    };
  }
}

function search(searches: Searches, probes: Value, join: Join, context: Context): Value | undefined {
  const { items } = searches;
  const count = lengthOf(probes);
  let positions: readonly number[] = EMPTY;
  const all = count > 1 ? new Set<number>() : undefined;
  // In XPath 1.0 compatibility mode, an empty sequence equals false().
  if (count === 0)
    return join.comparison.staticContext.backwardsCompatible && mayGiveBoolean(join.key) ? undefined : EMPTY;
  for (let i = 0; i < count; i++) {
    const probe = itemAt(probes, i) as Item;
    const key = textKey(probe) ?? numberKey(probe);
    if (key === undefined) return undefined;
    const index =
      typeof key === 'string'
        ? (searches.byText ??= buildIndex(items, join, textKey, context))
        : (searches.byNumber ??= buildIndex(items, join, join.comparison.castsUntyped ? castKey : numberKey, context));
    if (index === false) return undefined;
    positions = index.get(key) ?? EMPTY;
    if (all !== undefined) for (const position of positions) all.add(position);
  }
  if (all !== undefined) positions = [...all].sort((a, b) => a - b);
  return positions.map((position) => itemAt(items, position) as Item);
}

function mayGiveBoolean(expression: Expression): boolean {
  return BOOLEAN.overlaps(expression.itemType);
}

function buildIndex(items: Value, join: Join, keyOf: (item: Item) => Key | undefined, context: Context): Index | false {
  const index: Index = new Map();
  const keys = join.key.value();
  const focus = context.withFocus(undefined, 1, 1);
  const { depth } = context.runtime;
  try {
    for (let position = 0, size = lengthOf(items); position < size; position++) {
      context.runtime.tick();
      focus.item = itemAt(items, position);
      const values = keys(focus);
      for (let i = lengthOf(values) - 1; i >= 0; i--) {
        const key = keyOf(itemAt(values, i) as Item);
        if (key === undefined) return false;
        const positions = index.get(key);
        if (positions === undefined) index.set(key, [position]);
        else if (positions[positions.length - 1] !== position) positions.push(position);
      }
    }
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    context.runtime.depth = depth;
    return false;
  }
  return index;
}

function textKey(item: Item): string | undefined {
  if (typeof item === 'string') return item;
  if (item instanceof StringValue) return item.type === AtomicType.AnyURI ? undefined : item.value;
  return item instanceof XNode ? item.stringValue : undefined;
}

function numberKey(item: Item): number | undefined {
  if (typeof item === 'number') return item;
  return item instanceof DoubleValue && !Number.isNaN(item.value) ? item.value : undefined;
}

/** Untyped values count as numbers only in plain decimal notation, which all modes read alike. */
function castKey(item: Item): number | undefined {
  const isUntyped = item instanceof XNode || (item instanceof StringValue && item.type === AtomicType.UntypedAtomic);
  if (!isUntyped) return numberKey(item);
  const text = textKey(item) as string;
  return /^-?\d+(\.\d*)?$/.test(text) ? parseDouble(text) : undefined;
}
