import { isRecoverable } from '../../../base/error.js';
import { untypedToDouble } from '../../../expr/checks/item-check.js';
import type { Context } from '../../../expr/core/context.js';
import type { ValueEvaluator } from '../../../expr/core/evaluators.js';
import { Dependency } from '../../../expr/core/properties.js';
import { Comparison } from '../../../expr/operators/comparison.js';
import { isUntyped } from '../../../expr/operators/general-pairs.js';
import { converse, holds } from '../../../expr/operators/relation.js';
import { FilterExpression, filterValue } from '../../../expr/path/filter.js';
import { givesAtMostOne } from '../../../expr/static-types.js';
import { type Atomic, StringValue } from '../../../value/atomic/atomic.js';
import { Decimal } from '../../../value/atomic/decimal.js';
import { DoubleValue } from '../../../value/atomic/double.js';
import { toDouble } from '../../../value/atomic/numeric.js';
import { isSearchable } from '../../../value/hash-index.js';
import { pick } from '../../../value/node-rows.js';
import { type Value, firstOf, itemAt, lengthOf } from '../../../value/sequence.js';

/** The numeric keys of the items of a sequence. */
interface Column {
  /** NaN for an item with no key. */
  readonly keys: Float64Array;
  readonly hasUntyped: boolean;
  readonly hasIntegers: boolean;
}

class Memory {
  items: Value | undefined = undefined;
  /** Undefined until the same items are met again. False if their keys are not all numbers, or one fails. */
  column: Column | false | undefined = undefined;
}

const newMemory = (): Memory => new Memory();

/**
 * A join such as `$items[@price * 2 < $limit]`. When it meets a sequence again, it works out the keys once, and then
 * compares only doubles. For any other values, or if one fails, it scans as any filter does.
 */
export class InequalityFilter extends FilterExpression {
  override readonly name: string = 'inequalityFilter';

  protected override elaborateValue(): ValueEvaluator | undefined {
    const search = this.elaborateSearch();
    if (search === undefined) return super.elaborateValue();
    const base = this.base.expression.value();
    const test = this.test();
    return (context) => {
      const items = base(context);
      const { depth } = context.runtime;
      try {
        const found = isSearchable(items) ? search(items, context) : undefined;
        if (found !== undefined) return found;
      } catch (error) {
        if (!isRecoverable(error)) throw error;
        context.runtime.depth = depth;
      }
      return filterValue(items, test, context);
    };
  }

  private elaborateSearch(): ((items: Value, context: Context) => Value | undefined) | undefined {
    const comparison = this.predicate.expression;
    if (!(comparison instanceof Comparison) || this.streams || givesAtMostOne(this)) return undefined;
    const { left, right, castsUntyped } = comparison;
    const keyIsLeft = left.expression.dependsOn(Dependency.ContextItem);
    const [key, probe] = keyIsLeft ? [left.expression, right.expression] : [right.expression, left.expression];
    if (key.dependsOn(~(Dependency.ContextItem | Dependency.ContextRoot | Dependency.Runtime))) return undefined;
    if (probe.dependsOn(Dependency.Focus) || comparison.staticContext.backwardsCompatible) return undefined;
    const relation = keyIsLeft ? comparison.relation : converse(comparison.relation);
    const [keyOf, probeOf] = [key.value(), probe.value()];
    return (items, context) => {
      const memory = context.runtime.cached(this, newMemory);
      if (memory.items !== items) return void Object.assign(memory, { items, column: undefined });
      if (memory.column === undefined) {
        // This stands if a key fails.
        memory.column = false;
        memory.column = keyColumn(items, keyOf, castsUntyped, context);
      }
      const { column } = memory;
      const bound = column ? boundOf(probeOf(context), column, castsUntyped) : undefined;
      if (!column || bound === undefined) return undefined;
      const passing: number[] = [];
      const { keys } = column;
      context.runtime.tick();
      for (let i = 0; i < keys.length; i++) if (holds(relation, keys[i], bound)) passing.push(i);
      return pick(items, passing);
    };
  }
}

function keyColumn(items: Value, keyOf: ValueEvaluator, castsUntyped: boolean, context: Context): Column | false {
  const column = { keys: new Float64Array(lengthOf(items)), hasUntyped: false, hasIntegers: false };
  const focus = context.withFocus(undefined, 1, 1);
  for (let i = 0; i < column.keys.length; i++) {
    context.runtime.tick();
    focus.item = itemAt(items, i);
    const key = keyOf(focus);
    const double = asDouble(key, castsUntyped);
    if (double === undefined) return false;
    column.keys[i] = double;
    column.hasUntyped ||= firstOf(key) instanceof StringValue;
    column.hasIntegers ||= typeof firstOf(key) === 'number';
  }
  return column;
}

/** Undefined unless the probe is compared with every key as a double. Two untyped values are compared as strings. */
function boundOf(probe: Value, { hasUntyped, hasIntegers }: Column, castsUntyped: boolean): number | undefined {
  const first = firstOf(probe);
  if (first instanceof Decimal) return hasIntegers || lengthOf(probe) > 1 ? undefined : toDouble(first);
  return asDouble(probe, castsUntyped && !hasUntyped);
}

/** Of one value that loses nothing as a double, or NaN for none. */
function asDouble(value: Value, castsUntyped: boolean): number | undefined {
  if (lengthOf(value) > 1) return undefined;
  const atomic = firstOf(value) as Atomic | undefined;
  if (atomic === undefined || typeof atomic === 'number') return atomic ?? NaN;
  if (atomic instanceof DoubleValue) return atomic.value;
  return castsUntyped && isUntyped(atomic) ? untypedToDouble(atomic.value, undefined) : undefined;
}
