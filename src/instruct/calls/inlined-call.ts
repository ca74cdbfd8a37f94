import type { Form } from '../../expr/control/delegating.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Literal } from '../../expr/literal.js';
import { LetExpression } from '../../expr/variables/let.js';
import { ScopeExpression } from '../../expr/variables/scope.js';
import type { UserFunction } from '../components/user-function.js';
import { withFrame } from '../runtime/frames.js';

/** A body of more expressions than this gains too little from saving a call. */
const LARGEST = 32;
/** What a call shields a body from, or what makes the call itself observable. */
const NEEDS_A_CALL = Dependency.Focus | Dependency.XsltScope | Dependency.SideEffect | Dependency.CreatesNodes;

/** The body of a small function that calls no other, in the place of a call with these converted arguments. */
export function inline(target: UserFunction, args: readonly Expression[], analysis: Analysis): Expression | undefined {
  const { body } = target;
  if (body === undefined || body.isBusy || target.memoized) return undefined;
  // Tried first on the body as it stands, so that a large function is not optimized before it is needed.
  if (sizeOf(body.expression) > LARGEST || body.finish().dependsOn(NEEDS_A_CALL)) return undefined;
  const parameters = new Map(target.parameters.map((own) => [own, new LocalBinding(own.name, own.type)]));
  const call = new InlinedCall(target, body.expression.copy(parameters));
  const lets = [...parameters.values()].map((parameter, i) => new LetExpression(parameter, args[i], call));
  const optimized = call.optimize(analysis, undefined);
  return lets.reduceRight((inner, binder) => {
    binder.body.expression = inner;
    return binder;
  }, optimized);
}

function sizeOf(expression: Expression): number {
  if (expression.callee !== undefined) return Infinity;
  let size = 1;
  for (const operand of expression.operands()) if ((size += sizeOf(operand.expression)) > LARGEST) break;
  return size;
}

/** What is left of a call that was inlined: an error inside it still names the function. */
export class InlinedCall extends ScopeExpression {
  readonly name: string = 'inlinedCall';
  readonly body: Operand;

  constructor(
    private readonly target: UserFunction,
    body: Expression,
  ) {
    super();
    this.body = this.operand(body, Role.Transmission);
  }

  override details(): Record<string, string> {
    return { name: `${this.target.name.toString()}#${this.target.parameterTypes.length}` };
  }

  protected override optimizeSelf(_analysis: Analysis, _focus: Focus): Expression {
    return this.body.expression instanceof Literal ? this.body.expression : this;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const body = formOf(this.body.expression);
    const { description, site } = this.target;
    return (context, out) => {
      try {
        return body(context, out);
      } catch (error) {
        throw withFrame(error, description, site, undefined);
      }
    };
  }
}
