import type { Value } from '../../value/sequence.js';
import { bindingUsage } from '../checks/coercion.js';
import type { Form } from '../control/delegating.js';
import type { LocalBinding } from '../core/binding.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { ContextItemExpression } from '../focus.js';
import { ScopeExpression } from './scope.js';
import { Thunk } from './thunk.js';

/** `let`, and a local xsl:variable with the instructions that follow it. `planVariables` says if it is lazy. */
export class LetExpression extends ScopeExpression {
  readonly name: string = 'let';
  readonly initializer: Operand;
  readonly body: Operand;

  constructor(
    readonly binding: LocalBinding,
    value: Expression,
    body: Expression,
    /** Whether the side effects of the value happen only if the variable is read. */
    readonly isOnDemand: boolean = false,
  ) {
    super();
    this.initializer = binding.value = this.operand(value, bindingUsage(value), 'value');
    this.body = this.operand(body, Role.Transmission | Role.Tail, 'return');
  }

  override bindings(): readonly LocalBinding[] {
    return [this.binding];
  }

  override details(): Record<string, string> {
    return { name: this.binding.name.toString(), evaluation: this.binding.isLazy ? 'lazy' : 'eager' };
  }

  /** A chain of variables is bound in one loop, so that its length costs no stack. */
  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const slots = [this.binding.slot];
    const values = [this.slotContent()];
    let inner = this.body.expression;
    for (; inner instanceof LetExpression; inner = inner.body.expression) {
      slots.push(inner.binding.slot);
      values.push(inner.slotContent());
    }
    const body = formOf(inner);
    if (slots.length === 1) {
      const [slot] = slots;
      const [value] = values;
      return (context, out) => {
        context.vars[slot] = value(context);
        return body(context, out);
      };
    }
    return (context, out) => {
      const { vars } = context;
      for (let i = 0; i < slots.length; i++) vars[slots[i]] = values[i](context);
      return body(context, out);
    };
  }

  private slotContent(): ValueEvaluator {
    const initializer = this.initializer.expression;
    const value = initializer.value();
    if (!this.binding.isLazy) return value;
    const delay: ValueEvaluator = (context) => new Thunk(value, context.snapshot()) as unknown as Value;
    return initializer instanceof ContextItemExpression ? (context): Value => context.item ?? delay(context) : delay;
  }
}
