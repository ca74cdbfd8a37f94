import { ArrayIter, drain, EMPTY_ITER, type Iter } from '../../base/iterator.js';
import type { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import { listedNodes, LONG } from '../../value/node-rows.js';
import { EMPTY, firstOf, IntegerRange, itemAt, lengthOf, sliceOf, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { DOUBLE, INTEGER, NUMERIC } from '../../value/types/item-type.js';
import { firstItem } from '../checks/first-item.js';
import type { Context } from '../core/context.js';
import type { PullEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Dependency } from '../core/properties.js';
import { FocusNumber } from '../focus.js';
import { isLazy } from '../forms.js';
import { Literal } from '../literal.js';
import { Comparison } from '../operators/comparison.js';
import { converse, Relation, RELATION_SYMBOLS } from '../operators/relation.js';
import { givesAtMostOne, givesNumbers, givesOne } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import { meaningOf, Selection } from './selection.js';
import type { Walkable, Walk } from './walk.js';
import { walkWhere } from './walk.js';

/** Whether it has one value for all the items of a focus. */
function isUniform(expression: Expression): boolean {
  return !expression.dependsOn((Dependency.Focus & ~Dependency.Size) | Dependency.SideEffect);
}

function isOne(expression: Expression): boolean {
  return (
    expression instanceof Literal && givesOne(expression, NUMERIC) && meaningOf(expression.constant, undefined) === 1
  );
}

function isPosition(expression: Expression): boolean {
  return expression instanceof FocusNumber && expression.name === 'position';
}

/** What stands for a filter whose predicate need be evaluated only once. */
export function positionalSelection(base: Expression, predicate: Expression): Expression | undefined {
  if (isOne(predicate)) return firstItem(base);
  if (isUniform(predicate)) return new Subscript(base, predicate);
  if (!(predicate instanceof Comparison)) return undefined;
  const [left, right] = [predicate.left.expression, predicate.right.expression];
  const [bound, relation] = isPosition(left) ? [right, predicate.relation] : [left, converse(predicate.relation)];
  if (!isPosition(left) && !isPosition(right)) return undefined;
  if (
    relation === Relation.Equal &&
    predicate.castsUntyped &&
    bound instanceof Literal &&
    bound.constant instanceof IntegerRange
  ) {
    const { start, length } = bound.constant;
    const front = new PositionRange(base, Relation.Less, new Literal(start + length)).at(predicate.site);
    return new PositionRange(front, Relation.GreaterOrEqual, new Literal(start));
  }
  if (!isUniform(bound) || !(givesOne(bound, INTEGER) || givesOne(bound, DOUBLE))) return undefined;
  if (relation === Relation.Equal) return positionalSelection(base, bound);
  if (relation !== Relation.NotEqual) return new PositionRange(base, relation, bound);
  if (isOne(bound)) return new PositionRange(base, Relation.Greater, bound);
  return bound instanceof FocusNumber ? new PositionRange(base, Relation.Less, bound) : undefined;
}

/** A selection whose predicate is evaluated once, and only if there is an item. */
abstract class UniformSelection extends Selection {
  constructor(base: Expression, predicate: Expression) {
    super(base, predicate, 0);
  }

  /** Whether to read the base item by item, which it cannot be where the predicate asks for its length. */
  protected get readsLazily(): boolean {
    return isLazy(this.base.expression) && !this.predicate.expression.dependsOn(Dependency.Size);
  }

  protected overWholeBase(select: (items: Value, focus: Context) => Value): ValueEvaluator {
    const base = this.base.expression.value();
    const needsFocus = this.predicate.expression.dependsOn(Dependency.Size);
    return (context) => {
      const items = base(context);
      const size = lengthOf(items);
      return size === 0 ? EMPTY : select(items, needsFocus ? context.withFocus(firstOf(items), 1, size) : context);
    };
  }
}

/** `base[$n]`, `base[last()]`, and any other predicate that ignores the context item and its position. */
export class Subscript extends UniformSelection implements Walkable {
  readonly name: string = 'subscript';

  walk(): Walk | undefined {
    const predicate = this.predicate.expression;
    return predicate instanceof FocusNumber && predicate.name === 'last'
      ? walkWhere(this.base.expression, ['last'])
      : undefined;
  }

  protected override computeCardinality(): Cardinality {
    return givesNumbers(this.predicate.expression) ? Cardinality.Optional : super.computeCardinality();
  }

  protected override elaborateValue(): ValueEvaluator {
    const { site } = this.predicate.expression;
    const predicate = this.predicate.expression.value();
    if (!this.readsLazily || givesAtMostOne(this.base.expression)) {
      return this.overWholeBase((items, focus) => {
        const meaning = meaningOf(predicate(focus), site);
        if (typeof meaning === 'boolean') return meaning ? items : EMPTY;
        return meaning > 0 ? (itemAt(items, meaning - 1) ?? EMPTY) : EMPTY;
      });
    }
    const step =
      this.base.expression instanceof AxisStep && this.base.expression.test.isPlain ? this.base.expression : undefined;
    const base = this.base.expression.pull();
    return (context) => {
      const items = base(context);
      let item = items.next();
      if (item === undefined) return EMPTY;
      const meaning = meaningOf(predicate(context), site);
      if (meaning === true) return drain(items, [item]);
      if (meaning === false || !(meaning > 0)) return EMPTY;
      const listed =
        step && meaning >= LONG ? listedNodes(context.item as XNode, step.axis, step.test.filter) : undefined;
      if (listed !== undefined) return itemAt(listed, meaning - 1) ?? EMPTY;
      if (items instanceof ArrayIter) return (items as ArrayIter<Item>).items[items.index + meaning - 2] ?? EMPTY;
      for (let position = 1; position < meaning && item !== undefined; position++) {
        context.runtime.tick();
        item = items.next();
      }
      return item ?? EMPTY;
    };
  }
}

/** `base[position() < bound]` and its like. */
export class PositionRange extends UniformSelection {
  readonly name: string = 'positionRange';

  constructor(
    base: Expression,
    private readonly relation: Relation,
    bound: Expression,
  ) {
    super(base, bound);
  }

  override details(): Record<string, string> {
    return { position: RELATION_SYMBOLS[this.relation] };
  }

  private get keepsFront(): boolean {
    return this.relation === Relation.Less || this.relation === Relation.LessOrEqual;
  }

  /** How many items lie before the cut; NaN if nothing is selected. */
  private cut(): (context: Context) => number {
    const bound = this.predicate.expression.number();
    const cutsAfterBound = this.relation === Relation.LessOrEqual || this.relation === Relation.Greater;
    return (context) => (cutsAfterBound ? Math.floor(bound(context)) : Math.ceil(bound(context)) - 1);
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    if (!this.readsLazily) return undefined;
    const { keepsFront } = this;
    const base = this.base.expression.pull();
    const cut = this.cut();
    return (context) => {
      const items = base(context);
      const first = items.next();
      if (first === undefined) return EMPTY_ITER;
      const length = cut(context);
      if (Number.isNaN(length)) return EMPTY_ITER;
      return keepsFront ? new RangeIter(first, items, 0, length) : new RangeIter(first, items, length, Infinity);
    };
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    const { keepsFront } = this;
    if (keepsFront && this.readsLazily) return undefined;
    const cut = this.cut();
    return this.overWholeBase((items, focus) =>
      keepsFront ? sliceOf(items, 0, cut(focus)) : sliceOf(items, cut(focus), Infinity),
    );
  }
}

/** The items from index `start` up to `end`, of an iterator whose first item has been read. */
class RangeIter implements Iter<Item> {
  private index: number = 0;

  constructor(
    private readonly first: Item,
    private readonly rest: Iter<Item>,
    private readonly start: number,
    private readonly end: number,
  ) {}

  next(): Item | undefined {
    while (this.index < this.end) {
      const item = this.index === 0 ? this.first : this.rest.next();
      if (this.index++ >= this.start || item === undefined) return item;
    }
    return undefined;
  }
}
