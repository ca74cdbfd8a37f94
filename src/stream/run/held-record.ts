import type { Body } from '../../instruct/components/body.js';
import type { Form } from '../../expr/control/delegating.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { ScopeExpression } from '../../expr/variables/scope.js';
import { snapshotNode } from '../../functions/items/copies.js';
import { OpenNode } from '../input/open-node.js';

/** A body that reads the subtree of its context node freely. An open node is first read into a snapshot. */
export class HeldRecord extends ScopeExpression {
  readonly name: string = 'heldRecord';
  readonly body: Operand;

  constructor(body: Expression) {
    super();
    this.body = this.operand(body, Role.Transmission | Role.Fixed);
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const body = formOf(this.body.expression);
    return (context, out) => {
      if (!(context.item instanceof OpenNode)) return body(context, out);
      const inner = context.snapshot();
      inner.item = snapshotNode(context.item, context.runtime.stores);
      return body(inner, out);
    };
  }
}

/** Puts some parts of a body that has not been checked yet under a HeldRecord. */
export function holdRecords(body: Body, records: ReadonlySet<Expression>): void {
  const replaced = (expression: Expression): Expression => {
    for (const operand of expression.operands()) operand.expression = replaced(operand.expression);
    return records.has(expression) ? new HeldRecord(expression).at(expression.site) : expression;
  };
  body.expression = replaced(body.expression);
}
