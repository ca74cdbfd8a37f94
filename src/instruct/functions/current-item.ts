import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { ContextItemExpression } from '../../expr/focus.js';

/** The context item at the start of an outermost expression: the value of current(). */
export class CurrentItem extends ContextItemExpression {
  protected override elaborateValue(): ValueEvaluator {
    return (context) => {
      if (context.item === undefined)
        throw this.error('XTDE1360', 'current() needs a context item, but there is none here');
      return context.item;
    };
  }
}
