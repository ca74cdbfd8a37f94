import type { Analysis } from '../../../expr/core/analysis.js';
import type { LocalBinding } from '../../../expr/core/binding.js';
import type { Context } from '../../../expr/core/context.js';
import type { PullEvaluator } from '../../../expr/core/evaluators.js';
import { Expression, type Focus } from '../../../expr/core/expression.js';
import { type Operand, Role } from '../../../expr/core/operand.js';
import { XArray } from '../../../value/array.js';
import type { Item } from '../../../value/item.js';
import { EMPTY, type Value, itemAt, lengthOf, sliceOf } from '../../../value/sequence.js';
import { Cardinality } from '../../../value/types/cardinality.js';
import { INTEGER, type ItemType } from '../../../value/types/item-type.js';
import { SequenceType } from '../../../value/types/sequence-type.js';
import { TupleType } from './tuple.js';

/** The start or the end condition of a window. */
export interface Boundary<Test = Operand> {
  /** For the item, its position, the previous item and the next, where they are named. */
  readonly variables: readonly (LocalBinding | undefined)[];
  readonly test: Test;
}

/** Whether a window starts or ends at an index. It leaves the variables of the condition bound. */
type BoundaryTest = (items: Value, index: number, context: Context) => boolean;

const CONDITION = Role.Inspection | Role.Repeated | Role.Conditional;

/** A tuple for each window over a sequence (XQuery 3.1 §3.12.4): its items, and the four variables of each boundary. */
export class Windows extends Expression {
  readonly name: string = 'windows';
  readonly sequence: Operand;
  readonly start: Boundary;
  readonly end: Boundary | undefined;

  constructor(
    sequence: Expression,
    start: Boundary<Expression>,
    end: Boundary<Expression> | undefined,
    private readonly slides: boolean,
    /** `only end`. */
    private readonly mustEnd: boolean,
  ) {
    super();
    this.sequence = this.operand(sequence, Role.Navigation, 'in');
    this.start = { ...start, test: this.operand(start.test, CONDITION, 'start') };
    this.end = end && { ...end, test: this.operand(end.test, CONDITION, 'end') };
  }

  override bindings(): readonly LocalBinding[] {
    return [...this.start.variables, ...(this.end?.variables ?? [])].filter((binding) => binding !== undefined);
  }

  override details(): Record<string, string | undefined> {
    return { kind: this.slides ? 'sliding' : 'tumbling', end: this.mustEnd ? 'only' : undefined };
  }

  override typeCheck(analysis: Analysis, focus: Focus): Expression {
    const sequence = (this.sequence.expression = this.sequence.expression.typeCheck(analysis, focus));
    const types = boundaryTypes(sequence.itemType);
    for (const { variables, test } of this.end === undefined ? [this.start] : [this.start, this.end]) {
      variables.forEach((binding, i) => binding && (binding.type = types[i]));
      test.expression = test.expression.typeCheck(analysis, focus);
    }
    this.reset();
    return this;
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.sequence.expression;
    const boundary = boundaryTypes(itemType);
    return new TupleType([new SequenceType(itemType, Cardinality.OneOrMore), ...boundary, ...boundary]);
  }

  protected override elaboratePull(): PullEvaluator {
    const { slides, mustEnd } = this;
    const sequence = this.sequence.expression.value();
    const starts = elaborateBoundary(this.start);
    const ends = this.end && elaborateBoundary(this.end);
    return (context) => {
      const items = sequence(context);
      const length = lengthOf(items);
      const find = (test: BoundaryTest, index: number): number => {
        while (index < length && !test(items, index, context)) index++;
        return index;
      };
      let from = 0;
      // Without an end condition, a window ends where the next one is found to start.
      let nextStart: number | undefined;
      const next = (): Item | undefined => {
        while (from < length) {
          const first = nextStart ?? find(starts, from);
          const last = ends === undefined ? (nextStart = find(starts, first + 1)) - 1 : find(ends, first);
          from = (slides ? first : last) + 1;
          if (first < length && (last < length || !mustEnd)) return windowOf(items, first, Math.min(last, length - 1));
        }
        return undefined;
      };
      return { next };
    };
  }
}

function boundaryTypes(itemType: ItemType): SequenceType[] {
  const neighbour = new SequenceType(itemType, Cardinality.Optional);
  return [
    new SequenceType(itemType, Cardinality.One),
    new SequenceType(INTEGER, Cardinality.One),
    neighbour,
    neighbour,
  ];
}

function boundaryValues(items: Value, index: number): Value[] {
  return [
    itemAt(items, index) as Item,
    index + 1,
    itemAt(items, index - 1) ?? EMPTY,
    itemAt(items, index + 1) ?? EMPTY,
  ];
}

function windowOf(items: Value, first: number, last: number): XArray {
  return XArray.of([sliceOf(items, first, last + 1), ...boundaryValues(items, first), ...boundaryValues(items, last)]);
}

function elaborateBoundary({ variables, test }: Boundary): BoundaryTest {
  const slots = variables.map((binding) => binding?.slot ?? -1);
  const holds = test.expression.boolean();
  return (items, index, context) => {
    context.runtime.tick();
    const values = boundaryValues(items, index);
    for (let i = 0; i < slots.length; i++) if (slots[i] >= 0) context.vars[slots[i]] = values[i];
    return holds(context);
  };
}
