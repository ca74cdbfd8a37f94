import type { Iter } from '../../base/iterator.js';
import type { Item } from '../../value/item.js';
import { EMPTY, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import { asCondition } from '../control/logical.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, ItemEvaluator, PullEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { isEmptySequence, truthOf } from '../literal.js';
import { givesAtMostOne, mayGiveNumber } from '../static-types.js';
import { type FocusIter, lazyFocus } from './focus-loop.js';
import { DocumentOrder } from './document-order.js';
import { positionalSelection } from './positional.js';
import { meaningOf, Selection } from './selection.js';
import type { Walkable, Walk } from './walk.js';
import { walkWhere, guardsOf } from './walk.js';

export function isPositional(predicate: Expression): boolean {
  return mayGiveNumber(predicate) || predicate.dependsOn(Dependency.Position | Dependency.Size);
}

/** `base[predicate]`. Positions count in the order of the base. */
export class FilterExpression extends Selection implements Walkable {
  readonly name: string = 'filter';

  constructor(base: Expression, predicate: Expression) {
    super(base, predicate, Role.Repeated);
  }

  get isPositional(): boolean {
    return isPositional(this.predicate.expression);
  }

  walk(): Walk | undefined {
    return walkWhere(this.base.expression, guardsOf(this.predicate.expression));
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    if (isEmptySequence(base)) return analysis.rewrite('constant-folding', this, base);
    const condition = asCondition(this.predicate.expression, analysis);
    if (!mayGiveNumber(condition)) {
      if (truthOf(condition) === true) return analysis.rewrite('constant-condition', this, base);
      this.predicate.expression = condition;
    }
    const predicate = this.predicate.expression;
    const positional = positionalSelection(base, predicate);
    return positional === undefined ? this : analysis.rewrite('positional-filter', this, positional);
  }

  /** Whether the context item passes. */
  protected test(): BooleanEvaluator {
    const predicate = this.predicate.expression;
    if (!mayGiveNumber(predicate)) return predicate.boolean();
    const value = predicate.value();
    return (focus) => {
      const meaning = meaningOf(value(focus), predicate.site);
      return meaning === true || meaning === focus.position;
    };
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    const focusOn = lazyFocus(this.base.expression, this.predicate.expression);
    const test = this.test();
    return (context) => new FilterIter(focusOn(context), test);
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (givesAtMostOne(this) || this.streams) return undefined;
    const base = this.base.expression.value();
    const test = this.test();
    return (context) => filterValue(base(context), test, context);
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    const test = this.test();
    if (givesAtMostOne(this)) {
      const base = this.base.expression.item();
      return (context) => {
        const item = base(context);
        return item !== undefined && test(context.withFocus(item, 1, 1)) ? item : undefined;
      };
    }
    const focusOn = lazyFocus(this.base.expression, this.predicate.expression);
    return (context) => nextPassing(focusOn(context), test);
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    const base = this.base.expression;
    if (!(base instanceof DocumentOrder) || this.isPositional) return undefined;
    return new FilterExpression(base.base.expression, this.predicate.expression).boolean();
  }
}

export function filterValue(items: Value, test: BooleanEvaluator, context: Context): Value {
  const size = lengthOf(items);
  if (size === 0) return EMPTY;
  const focus = context.withFocus(undefined, 0, size);
  const result: Item[] = [];
  for (let i = 0; i < size; i++) {
    context.runtime.tick();
    const item = (focus.item = itemAt(items, i) as Item);
    focus.position = i + 1;
    if (test(focus)) result.push(item);
  }
  return result;
}

export function nextPassing(items: FocusIter, test: BooleanEvaluator): Item | undefined {
  let item = items.next();
  while (item !== undefined && !test(items.focus)) item = items.next();
  return item;
}

export class FilterIter implements Iter<Item> {
  constructor(
    private readonly items: FocusIter,
    private readonly test: BooleanEvaluator,
  ) {}

  next(): Item | undefined {
    return nextPassing(this.items, this.test);
  }
}
