import type { LocalBinding } from '../../../expr/core/binding.js';
import type { Context } from '../../../expr/core/context.js';
import type { PullEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import { FlatMapIter } from '../../../expr/forms.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { EMPTY } from '../../../value/sequence.js';
import { Cardinality, allowsEmpty, multiplyCardinality } from '../../../value/types/cardinality.js';

/** `for $x allowing empty at $i in sequence return body`, and the loop that `count` numbers. */
export class PositionalFor extends ForExpression {
  constructor(
    binding: LocalBinding,
    readonly position: LocalBinding,
    /** Whether an empty sequence gives one round, at position 0. */
    readonly allowsEmpty: boolean,
    sequence: Expression,
    body: Expression,
  ) {
    super(binding, sequence, body);
  }

  override bindings(): readonly LocalBinding[] {
    return [this.binding, this.position];
  }

  override details(): Record<string, string> {
    return { ...super.details(), at: this.position.name.toString(), ...(this.allowsEmpty && { allowing: 'empty' }) };
  }

  /** A filter on the sequence would change the positions. */
  protected override optimizeSelf(): Expression {
    return this;
  }

  protected override get rangeCardinality(): Cardinality {
    return this.allowsEmpty ? Cardinality.Optional : Cardinality.One;
  }

  protected override computeCardinality(): Cardinality {
    const items = this.sequence.expression.cardinality;
    const rounds = this.allowsEmpty && allowsEmpty(items) ? (items & ~Cardinality.Empty) | Cardinality.One : items;
    return multiplyCardinality(rounds, this.body.expression.cardinality);
  }

  protected override elaboratePull(): PullEvaluator {
    const [slot, at] = [this.binding.slot, this.position.slot];
    const sequence = this.sequence.expression.pull();
    const body = this.body.expression.pull();
    return (context) => {
      const items = sequence(context);
      let position = 0;
      // The rounds are the positions, and each binds the variables as it is taken.
      const next = (): number | undefined => {
        const item = position < 0 ? undefined : items.next();
        if (item === undefined && !(position === 0 && this.allowsEmpty)) return undefined;
        context.runtime.tick();
        context.vars[slot] = item ?? EMPTY;
        position = item === undefined ? -1 : position + 1;
        return (context.vars[at] = Math.max(position, 0));
      };
      return new FlatMapIter({ next }, () => body(context));
    };
  }

  protected override loop<T>(body: (context: Context, target: T) => void): (context: Context, target: T) => T {
    const { allowsEmpty: hasEmptyRound } = this;
    const [slot, at] = [this.binding.slot, this.position.slot];
    const loop = super.loop<T>((context, target) => {
      (context.vars[at] as number)++;
      body(context, target);
    });
    return (context, target) => {
      context.vars[at] = 0;
      loop(context, target);
      if (hasEmptyRound && context.vars[at] === 0) {
        context.vars[slot] = EMPTY;
        body(context, target);
      }
      return target;
    };
  }
}
