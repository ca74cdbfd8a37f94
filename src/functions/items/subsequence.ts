import type { Iter } from '../../base/iterator.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { PullEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { DerivedExpression } from '../../expr/derived.js';
import { isLazy } from '../../expr/forms.js';
import { Literal } from '../../expr/literal.js';
import { subsetCardinality } from '../../expr/static-types.js';
import type { Item } from '../../value/item.js';
import { sliceOf, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import { type CallSite, type Declaration, define, type Traits } from '../define.js';
import type { SystemFunctionCall } from '../system-call.js';
import { TRANSMITS } from '../traits.js';

/** The index after the last item of a subsequence. It may be NaN. */
function endOf(start: number, length: number | undefined): number {
  return length === undefined ? Infinity : Math.round(start) + Math.round(length) - 1;
}

function subsequence(value: Value, start: number, length?: number): Value {
  return sliceOf(value, Math.round(start) - 1, endOf(start, length));
}

/** fn:subsequence or fn:tail of a sequence that is made item by item: no more of it is made than is wanted. */
export class LazySubsequence extends DerivedExpression {
  readonly name: string = 'subsequence';
  private readonly start: Operand;
  private readonly length: Operand | undefined;

  constructor(base: Expression, start: Expression, length: Expression | undefined) {
    super(base, Role.Transmission);
    this.start = this.operand(start, Role.Absorption | Role.Atomized, 'start');
    this.length = this.optionalOperand(length, Role.Absorption | Role.Atomized, 'length');
  }

  protected override computeCardinality(): Cardinality {
    return subsetCardinality(this.base.expression.cardinality);
  }

  protected override elaboratePull(): PullEvaluator {
    const base = this.base.expression.pull();
    const start = this.start.expression.number();
    const length = this.length?.expression.number();
    return (context) => {
      const position = start(context);
      const end = Number.isNaN(position) ? 0 : endOf(position, length?.(context));
      return new WindowIter(base(context), Math.round(position) - 1, end, context.runtime);
    };
  }

  /** With no length, all of the base is needed. */
  protected override elaborateValue(): ValueEvaluator | undefined {
    if (this.length !== undefined) return undefined;
    const base = this.base.expression.value();
    const start = this.start.expression.number();
    return (context) => subsequence(base(context), start(context));
  }
}

class WindowIter implements Iter<Item> {
  private index: number = 0;

  constructor(
    private readonly items: Iter<Item>,
    private readonly start: number,
    private readonly end: number,
    private readonly runtime: Runtime,
  ) {}

  next(): Item | undefined {
    while (this.index < this.end && this.start < this.end) {
      const item = this.items.next();
      if (this.index++ >= this.start || item === undefined) return item;
      this.runtime.tick();
    }
    return undefined;
  }
}

function readLazily(call: CallSite, analysis: Analysis): Expression | undefined {
  const [base, start = new Literal(2), length] = call.args;
  if (!isLazy(base)) return undefined;
  return analysis.rewrite('lazy-subsequence', call as SystemFunctionCall, new LazySubsequence(base, start, length));
}

const SLICES: Traits = { values: [0], ...TRANSMITS, optimize: readLazily };

export const SUBSEQUENCE_FUNCTIONS: readonly Declaration[] = [
  define('fn:tail($arg as item()*) as item()*', (value: Value) => sliceOf(value, 1, Infinity), SLICES),
  define(
    'fn:subsequence($sourceSeq as item()*, $startingLoc as xs:double, $length as xs:double := absent) as item()*',
    subsequence,
    SLICES,
  ),
];
