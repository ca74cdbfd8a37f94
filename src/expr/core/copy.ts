import { LocalBinding } from './binding.js';
import type { Expression } from './expression.js';
import { Operand } from './operand.js';
import { NO_OPERANDS, State } from './state.js';

type Fields = Record<string, unknown>;

/** A group of an expression's fields that has methods of its own. It is copied with the expression. */
export abstract class ExpressionPart {}

/**
 * Copies a tree field by field. Its expressions, operands, parts and the variables that it binds are made anew, as
 * are arrays and plain objects. Any other object never changes or has an identity, as a type or a template has, and
 * is shared.
 */
export function copyTree<E extends Expression>(
  root: E,
  renamed: ReadonlyMap<LocalBinding, LocalBinding> = new Map(),
): E {
  const twins = new Map<object, object>(renamed);
  const unfilled: object[] = [];
  const declare = (original: object, twin: object = Object.create(Object.getPrototypeOf(original))): object => {
    twins.set(original, twin);
    unfilled.push(original);
    return twin;
  };
  const twinOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || value === NO_OPERANDS) return value;
    const known = twins.get(value);
    if (known !== undefined) return known;
    if (Array.isArray(value)) return value.map(twinOf);
    if (value instanceof State)
      return Object.assign(new State(), { operands: twinOf(value.operands), takesShortcut: value.takesShortcut });
    return value instanceof ExpressionPart || Object.getPrototypeOf(value) === Object.prototype
      ? declare(value)
      : value;
  };
  for (const pending: Expression[] = [root]; pending.length > 0;) {
    const expression = pending.pop() as Expression;
    declare(expression);
    for (const binding of expression.bindings()) declare(binding, new LocalBinding(binding.name, binding.type));
    for (const operand of expression.operands()) {
      declare(operand, new Operand(operand.expression, operand.role, operand.label));
      pending.push(operand.expression);
    }
  }
  for (const original of unfilled) {
    const twin = twins.get(original) as Fields;
    for (const [field, value] of Object.entries(original)) twin[field] = field === 'site' ? value : twinOf(value);
  }
  return twins.get(root) as E;
}
