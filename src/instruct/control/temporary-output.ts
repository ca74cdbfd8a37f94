import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { Executable } from '../runtime/executable.js';
import { transformationOf } from '../runtime/transformation.js';

/** Evaluates its operand in temporary output state (XSLT 3.0 §25.2). It goes wherever nothing could tell. */
export class TemporaryOutput extends Expression {
  readonly name: string = 'temporaryOutput';
  private readonly body: Operand;

  constructor(
    body: Expression,
    private readonly executable: Executable,
  ) {
    super();
    this.body = this.operand(body, Role.Transmission);
  }

  protected override simplifySelf(): Expression {
    const body = this.body.expression;
    const matters =
      this.executable.observesOutputState && body.dependsOn(Dependency.XsltScope | Dependency.CreatesNodes);
    return matters ? this : body;
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.body.expression.cardinality;
  }

  protected override elaborateValue(): ValueEvaluator {
    const body = this.body.expression.value();
    return (context) => {
      const run = transformationOf(context);
      run.temporary++;
      try {
        return body(context);
      } finally {
        run.temporary--;
      }
    };
  }
}
