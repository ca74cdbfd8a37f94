import type { Form } from '../../expr/control/delegating.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { ScopeExpression } from '../../expr/variables/scope.js';
import { OpenNode } from '../input/open-node.js';

/** An expression that reads the content of the context node more than once, which must then be held. */
export class SharedFocus extends ScopeExpression {
  readonly name: string = 'sharedFocus';
  readonly body: Operand;

  constructor(body: Expression) {
    super();
    this.body = this.operand(body, Role.Transmission);
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem | Dependency.Stream;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const body = formOf(this.body.expression);
    return (context, out) => {
      if (context.item instanceof OpenNode) context.item.share();
      return body(context, out);
    };
  }
}
