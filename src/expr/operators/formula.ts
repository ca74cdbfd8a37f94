import { DoubleValue } from '../../value/atomic/double.js';
import { isNumeric, toDouble } from '../../value/atomic/numeric.js';
import { firstOf } from '../../value/sequence.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, NumberEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Literal } from '../literal.js';
import { slotOf } from '../variables/fetcher.js';

export enum Term {
  Constant,
  /** A variable that may hold a number. If it holds anything else, the closure converts it. */
  Variable,
  /** 1 or 0, as a boolean closure has it. */
  Truth,
  Other,
  Sum,
  Difference,
  Product,
  Quotient,
  Remainder,
}

/** An expression whose number form can be part of a Formula. */
export interface Formulaic {
  formula(): Formula | undefined;
}

/** Arithmetic on doubles as data, so that a whole formula runs in one monomorphic method. */
export class Formula {
  private constructor(
    private readonly term: Term,
    private readonly constant: number,
    private readonly slot: number,
    private readonly closure: NumberEvaluator | BooleanEvaluator | undefined,
    private readonly left: Formula | undefined,
    private readonly right: Formula | undefined,
  ) {}

  /** What `expression.number()` computes. */
  static of(expression: Expression): Formula {
    const constant = expression instanceof Literal ? firstOf(expression.constant) : undefined;
    if (constant !== undefined && isNumeric(constant)) {
      return new Formula(Term.Constant, toDouble(constant), -1, undefined, undefined, undefined);
    }
    return (expression as Partial<Formulaic>).formula?.() ?? Formula.converting(expression, expression.number());
  }

  /** A conversion of an operand that leaves a number as it is. */
  static converting(operand: Expression, conversion: NumberEvaluator): Formula {
    const slot = slotOf(operand);
    return new Formula(slot < 0 ? Term.Other : Term.Variable, 0, slot, conversion, undefined, undefined);
  }

  static truth(condition: BooleanEvaluator): Formula {
    return new Formula(Term.Truth, 0, -1, condition, undefined, undefined);
  }

  static operation(term: Term, left: Formula, right: Formula): Formula {
    return new Formula(term, 0, -1, undefined, left, right);
  }

  /** Small enough to be inlined, so that the leaves cost no call. */
  evaluate(context: Context): number {
    if (this.term === Term.Constant) return this.constant;
    if (this.term === Term.Variable) {
      const value = context.vars[this.slot];
      if (typeof value === 'number') return value;
      if (value instanceof DoubleValue) return value.value;
    }
    return this.compute(context);
  }

  /** `evaluate`, for anything but a constant. A closure is called from here, as a recursion may be short of stack. */
  compute(context: Context): number {
    const { term } = this;
    if (term === Term.Truth) return (this.closure as BooleanEvaluator)(context) ? 1 : 0;
    if (term < Term.Sum) return (this.closure as NumberEvaluator)(context);
    const left = this.left as Formula;
    const right = this.right as Formula;
    const a = left.term === Term.Other ? (left.closure as NumberEvaluator)(context) : left.evaluate(context);
    const b = right.term === Term.Other ? (right.closure as NumberEvaluator)(context) : right.evaluate(context);
    if (term === Term.Sum) return a + b;
    if (term === Term.Difference) return a - b;
    if (term === Term.Product) return a * b;
    return term === Term.Quotient ? a / b : a % b;
  }
}
