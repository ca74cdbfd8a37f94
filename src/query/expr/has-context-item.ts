import { BooleanExpression } from '../../expr/boolean-expression.js';
import type { BooleanEvaluator } from '../../expr/core/evaluators.js';
import type { Usage } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';

/** Whether there is a context item, which decides if the default of an external one is needed. */
export class HasContextItem extends BooleanExpression {
  readonly name: string = 'hasContextItem';

  override get focusUsage(): Usage {
    return Role.Inspection;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    return (context) => context.item !== undefined;
  }
}
