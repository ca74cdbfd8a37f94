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
  const copier = new Copier(renamed);
  for (const pending: Expression[] = [root]; pending.length > 0;) {
    const expression = pending.pop() as Expression;
    copier.declareNode(expression);
    for (const binding of expression.bindings()) copier.declare(binding, new LocalBinding(binding.name, binding.type));
    for (const operand of expression.operands()) pending.push(operand.expression);
  }
  return copier.finish(root);
}

/** Copies one node, which keeps its children and its variables until they are replaced. It takes no shortcut. */
export function copyNode<E extends Expression>(expression: E): E {
  const copier = new Copier(new Map());
  copier.declareNode(expression);
  const copy = copier.finish(expression);
  copy['state'].takesShortcut = false;
  return copy;
}

class Copier {
  private readonly twins: Map<object, object>;
  private readonly unfilled: object[] = [];

  constructor(renamed: ReadonlyMap<LocalBinding, LocalBinding>) {
    this.twins = new Map(renamed);
  }

  declare(original: object, twin: object = Object.create(Object.getPrototypeOf(original))): object {
    this.twins.set(original, twin);
    this.unfilled.push(original);
    return twin;
  }

  declareNode(expression: Expression): void {
    this.declare(expression);
    for (const operand of expression.operands())
      this.declare(operand, new Operand(operand.expression, operand.role, operand.label));
  }

  finish<E extends Expression>(root: E): E {
    for (const original of this.unfilled) {
      const twin = this.twins.get(original) as Fields;
      for (const [field, value] of Object.entries(original))
        twin[field] = field === 'site' ? value : this.twinOf(value);
    }
    return this.twins.get(root) as E;
  }

  private twinOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || value === NO_OPERANDS) return value;
    const known = this.twins.get(value);
    if (known !== undefined) return known;
    if (Array.isArray(value)) return value.map((member) => this.twinOf(member));
    if (value instanceof State)
      return Object.assign(new State(), { operands: this.twinOf(value.operands), takesShortcut: value.takesShortcut });
    return value instanceof ExpressionPart || Object.getPrototypeOf(value) === Object.prototype
      ? this.declare(value)
      : value;
  }
}
