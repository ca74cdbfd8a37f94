import type { Form } from '../../expr/control/delegating.js';
import { DelegatingExpression } from '../../expr/control/delegating.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { OpenNode } from '../input/open-node.js';

/**
 * One expression in two forms. Nearly every node of a stream is whole in its window, and takes the form that was
 * optimized as for any tree. Only an open node takes the streamed form, which is left as it is written.
 */
export class ByNode extends DelegatingExpression {
  readonly name: string = 'byNode';
  readonly streamed: Operand;
  readonly whole: Operand;

  constructor(streamed: Expression, whole: Expression) {
    super();
    const role = Role.Transmission | Role.Choice | Role.Conditional | Role.Tail;
    this.streamed = this.operand(streamed, role, 'open');
    this.whole = this.operand(whole, role, 'whole');
  }

  protected override computeItemType(): ItemType {
    return this.whole.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.whole.expression.cardinality;
  }

  protected override computeProperties(): number {
    return this.whole.expression.properties;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  override optimize(analysis: Analysis, focus: Focus): Expression {
    optimizeBesideStream(this.streamed, analysis, focus);
    this.whole.expression = this.whole.expression.optimize(analysis, focus);
    this.reset();
    return this;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const whole = formOf(this.whole.expression);
    let streamed: Form<T> | undefined;
    return (context, out) =>
      context.item instanceof OpenNode
        ? (streamed ??= formOf(this.streamed.expression))(context, out)
        : whole(context, out);
  }
}

/** A rewrite may read ahead or read twice, so what stands between a stream and its consumer is spared. */
export function optimizeBesideStream(place: Operand, analysis: Analysis, focus: Focus): void {
  const { expression } = place;
  if (!expression.streams || expression instanceof ByNode) place.expression = expression.optimize(analysis, focus);
  else {
    for (const operand of expression.operands()) {
      optimizeBesideStream(
        operand,
        analysis,
        operand.has(Role.NewFocus) ? expression.focusType(operand, focus) : focus,
      );
    }
    expression.reset();
  }
}
