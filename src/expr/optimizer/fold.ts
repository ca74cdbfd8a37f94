import { Deadline } from '../../base/deadline.js';
import { XPathError } from '../../base/error.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { isAtomic, type Item } from '../../value/item.js';
import { IntegerRange, lengthOf, toItems, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { typeOf } from '../../value/atomic/atomic.js';
import type { Analysis } from '../core/analysis.js';
import { Context } from '../core/context.js';
import type { Expression } from '../core/expression.js';
import { type Host, Runtime } from '../core/runtime.js';
import { Literal } from '../literal.js';

/** Longer sequences are left until run time, where they may never be needed. */
const LONGEST = 100;
const LONGEST_TEXT = 10_000;
/** Milliseconds after which a constant is left until run time, where the user's time limit applies. */
const PATIENCE = 50;

function unavailable(): never {
  throw new XPathError('XPDY0002', 'there is no dynamic context at compile time');
}

/** The host of constant expressions, which by their dependencies ask for nothing but its limits. */
class CompileTimeHost implements Host {
  readonly deadline: Deadline;
  readonly now = 0;
  readonly implicitTimezone = 0;
  readonly warn = unavailable;
  readonly trace = unavailable;
  readonly perform = unavailable;
  readonly transform = unavailable;

  constructor(readonly limits: Limits) {
    this.deadline = new Deadline({ ...limits, time: PATIENCE });
  }

  get resources(): never {
    return unavailable();
  }

  effectCount(): number {
    return 0;
  }
}

/** What is done with a date or a time may depend on the implicit timezone. */
function isTimeless(item: Item): boolean {
  return isAtomic(item) && (typeOf(item) < AtomicType.DateTime || typeOf(item) > AtomicType.GMonth);
}

/** So that constants built from constants cannot grow without bound. */
function isSmall(item: Item): boolean {
  return isAtomic(item) && (typeof item === 'string' ? item : String(item)).length <= LONGEST_TEXT;
}

function isShortAnd(test: (item: Item) => boolean, value: Value): boolean {
  return lengthOf(value) <= LONGEST && toItems(value).every(test);
}

/**
 * The value of an expression whose operands are all constants, or else the expression. One that fails is kept, so
 * that its error is raised only if it is evaluated.
 */
export function folded(expression: Expression, analysis: Analysis, limits: Limits = DEFAULT_LIMITS): Expression {
  for (const { expression: operand } of expression.operands()) {
    if (!(operand instanceof Literal && isShortAnd(isTimeless, operand.constant))) return expression;
  }
  expression.reset();
  if (expression.dependencies !== 0) return expression;
  let value: Value;
  try {
    value = expression.value()(Context.start(new Runtime(new CompileTimeHost(limits)), 0, undefined));
  } catch (error) {
    if (error instanceof XPathError) return expression;
    throw error;
  }
  if (!(value instanceof IntegerRange) && !isShortAnd(isSmall, value)) return expression;
  return analysis.rewrite('constant-folding', expression, new Literal(value));
}
