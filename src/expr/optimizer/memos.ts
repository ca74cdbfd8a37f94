import type { Tree } from '../../tree/node.js';
import { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Form } from '../control/delegating.js';
import { LocalBinding } from '../core/binding.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { ScopeExpression } from '../variables/scope.js';

// A lifted expression stays where it is, and remembers its value. So it is evaluated only if it is reached, and its
// errors arise under the same conditions and handlers as before.

/** A loop, before which the invariants inside it forget their values. */
export class InvariantScope extends ScopeExpression {
  readonly name: string = 'invariants';
  readonly body: Operand;

  constructor(
    loop: Expression,
    private readonly slots: readonly LocalBinding[],
  ) {
    super();
    this.body = this.operand(loop, Role.Transmission | Role.Tail);
  }

  override bindings(): readonly LocalBinding[] {
    return this.slots;
  }

  protected delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const slots = this.slots.map(({ slot }) => slot);
    const body = formOf(this.body.expression);
    return (context, out) => {
      const vars: (Value | undefined)[] = context.vars;
      for (let i = 0; i < slots.length; i++) vars[slots[i]] = undefined;
      return body(context, out);
    };
  }
}

/** An expression that has one value for a whole run of a loop. */
export class Invariant extends DerivedExpression {
  readonly name: string = 'invariant';
  readonly binding: LocalBinding = new LocalBinding(new QName('', '', 'invariant'), SequenceType.ANY);

  constructor(base: Expression) {
    super(base, Role.Transmission | Role.Conditional);
  }

  protected override ownDependencies(): number {
    return Dependency.LocalVariable;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { slot } = this.binding;
    const base = this.base.expression.value();
    return (context) => (context.vars[slot] ??= base(context));
  }
}

class Memory {
  /** That of the value that was last asked for. */
  tree: Tree | undefined = undefined;
  value: Value | undefined = undefined;
  byTree: WeakMap<Tree, Value> | undefined = undefined;
}

const newMemory = (): Memory => new Memory();

/** An expression that has one value for a whole run, or one for each tree that the context node may be in. */
export class Cached extends DerivedExpression {
  readonly name: string = 'cached';

  constructor(base: Expression) {
    super(base, Role.Transmission | Role.Conditional);
  }

  override details(): Record<string, string> {
    return { per: this.dependsOn(Dependency.ContextRoot) ? 'tree' : 'run' };
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    if (!this.dependsOn(Dependency.ContextRoot)) {
      return (context) => (context.runtime.cached(this, newMemory).value ??= base(context));
    }
    return (context) => {
      if (!(context.item instanceof XNode)) return base(context);
      const { tree } = context.item;
      const memory = context.runtime.cached(this, newMemory);
      if (memory.tree === tree) return memory.value as Value;
      const value = memory.byTree?.get(tree) ?? base(context);
      if (memory.tree !== undefined) (memory.byTree ??= new WeakMap()).set(memory.tree, memory.value as Value);
      memory.tree = tree;
      return (memory.value = value);
    };
  }
}
