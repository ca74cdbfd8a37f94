import { type Integer, IntegerValue, toInteger } from '../../value/atomic/atomic.js';
import type { Item } from '../../value/item.js';
import { EMPTY, IntegerRange, SequenceView, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { INTEGER, type ItemType } from '../../value/types/item-type.js';
import { firstItem } from '../checks/first-item.js';
import type { Analysis } from '../core/analysis.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import type { RetainedContext } from '../core/retained-context.js';
import { BinaryExpression } from './binary.js';

/** Consecutive integers, some of which are not safe. */
class LargeIntegerRange extends SequenceView {
  constructor(
    private readonly start: bigint,
    readonly length: number,
  ) {
    super();
  }

  at(index: number): Item {
    return toInteger(this.start + BigInt(index));
  }

  slice(start: number, end: number): Value {
    return new LargeIntegerRange(this.start + BigInt(start), end - start);
  }
}

/** `a to b`. The integers are never stored. */
export class RangeExpression extends BinaryExpression {
  readonly name: string = 'range';

  constructor(
    left: Expression,
    right: Expression,
    private readonly staticContext: RetainedContext,
  ) {
    super('to', left, right, Role.Absorption | Role.Atomized);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    for (const operand of this.operands()) {
      if (this.staticContext.backwardsCompatible) operand.expression = firstItem(operand.expression);
      this.coerceOperand(operand, analysis, INTEGER);
    }
    return this;
  }

  protected override computeItemType(): ItemType {
    return INTEGER;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Any;
  }

  protected override elaborateValue(): ValueEvaluator {
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    return (context) => {
      const from = integerOf(left(context));
      const to = integerOf(right(context));
      if (from === undefined || to === undefined || from > to) return EMPTY;
      const isSafe = typeof from === 'number' && typeof to === 'number';
      const length = (isSafe ? to - from : Number(BigInt(to) - BigInt(from))) + 1;
      if (!Number.isSafeInteger(length)) throw this.error('XPDY0130', `the range ${from} to ${to} has too many items`);
      return isSafe ? new IntegerRange(from, length) : new LargeIntegerRange(BigInt(from), length);
    };
  }
}

function integerOf(item: Item | undefined): Integer | undefined {
  return item instanceof IntegerValue ? item.value : (item as Integer | undefined);
}
