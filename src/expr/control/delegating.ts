import type { Context } from '../core/context.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  PushEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import type { Outputter } from '../core/outputter.js';

/** Any of the forms. Only the push form has an Outputter. */
export type Form<T> = (context: Context, out: Outputter) => T;

/** An expression that ends by evaluating one of its operands, in whatever form it was asked for itself. */
export abstract class DelegatingExpression extends Expression {
  protected abstract delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T>;

  protected override elaboratePull(): PullEvaluator {
    return this.delegate((operand) => operand.pull()) as PullEvaluator;
  }

  protected override elaboratePush(): PushEvaluator {
    return this.delegate((operand) => operand.push());
  }

  protected override elaborateValue(): ValueEvaluator {
    return this.delegate((operand) => operand.value()) as ValueEvaluator;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.delegate((operand) => operand.item()) as ItemEvaluator;
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    return this.delegate((operand) => operand.boolean()) as BooleanEvaluator;
  }

  protected override elaborateString(): StringEvaluator {
    return this.delegate((operand) => operand.string()) as StringEvaluator;
  }

  protected override elaborateNumber(): NumberEvaluator {
    return this.delegate((operand) => operand.number()) as NumberEvaluator;
  }
}
