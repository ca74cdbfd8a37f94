import type { Analysis } from '../../expr/core/analysis.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { StreamedForm } from './streamed-form.js';

/** Marks a body that is known to be streamable. Type checking replaces it with the body's two forms. */
export class Streamable extends DerivedExpression {
  readonly name: string = 'streamable';

  constructor(body: Expression) {
    super(body, Role.Transmission | Role.Tail);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    return new StreamedForm(analysis).byNode(this.base.expression);
  }

  protected override elaboratePush(): PushEvaluator {
    return this.base.expression.push();
  }
}
