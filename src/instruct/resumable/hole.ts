import type { Context } from '../../expr/core/context.js';
import type { ValueEvaluator, ItemEvaluator, PushEvaluator } from '../../expr/core/evaluators.js';
import type { Operand } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { firstOf } from '../../value/sequence.js';
import { transformationOf } from '../runtime/transformation.js';
import type { Pass } from './pass.js';
import type { Resumer } from './resumer.js';

/**
 * Stands for an operand in the copy of a node that a Pass runs. It has the operand's static properties, and leaves its
 * evaluation to the pass.
 */
export class Hole extends DerivedExpression {
  readonly name: string = 'hole';

  constructor(
    operand: Operand,
    /** The variables that the parent sets anew for each evaluation. */
    readonly slots: readonly number[],
  ) {
    super(operand.expression, operand.role);
    this.site = operand.expression.site;
  }

  protected override elaborateValue(): ValueEvaluator {
    return (context) => passOf(context).valueOf(this, context, false);
  }

  protected override elaborateItem(): ItemEvaluator {
    return (context) => firstOf(passOf(context).valueOf(this, context, true));
  }

  protected override elaboratePush(): PushEvaluator {
    return (context, out) => passOf(context).write(this, context, out);
  }
}

function passOf(context: Context): Pass {
  return (transformationOf(context).resumer as Resumer).pass as Pass;
}
