import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { PendingUpdates } from './pending-updates.js';
import { updatesOf } from './primitives.js';

/** Checks the updates of a try clause against one another, so that a conflict can be caught (XQuery Update 3.0 §7.5). */
export class CompatibleUpdates extends DerivedExpression {
  readonly name: string = 'checkUpdates';

  constructor(updates: Expression) {
    super(updates, Role.Transmission);
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    return (context) => {
      const updates = base(context);
      new PendingUpdates(updatesOf(updates), context.runtime);
      return updates;
    };
  }
}
