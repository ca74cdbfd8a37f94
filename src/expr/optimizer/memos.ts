import { type Tree, XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { EMPTY, type Value } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Form } from '../control/delegating.js';
import { LocalBinding } from '../core/binding.js';
import type { BooleanEvaluator, ValueEvaluator } from '../core/evaluators.js';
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

/** An expression that remembers a result. As a condition it keeps only its truth, and so can still stop early. */
abstract class Memo extends DerivedExpression {
  constructor(base: Expression) {
    super(base, Role.Transmission | Role.Conditional);
  }

  /** @param form 0 for the value and 1 for the effective boolean value, which are kept apart */
  protected abstract remembering(evaluate: ValueEvaluator, form: 0 | 1): ValueEvaluator;

  protected override elaborateValue(): ValueEvaluator {
    return this.remembering(this.base.expression.value(), 0);
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    return this.remembering(this.base.expression.boolean(), 1) as BooleanEvaluator;
  }
}

/** An expression that has one value for a whole run of a loop. */
export class Invariant extends Memo {
  readonly name: string = 'invariant';
  readonly slots: readonly LocalBinding[] = ['value', 'truth'].map(
    (name) => new LocalBinding(new QName('', '', name), SequenceType.ANY),
  );

  protected override ownDependencies(): number {
    return Dependency.LocalVariable;
  }

  protected remembering(evaluate: ValueEvaluator, form: 0 | 1): ValueEvaluator {
    const { slot } = this.slots[form];
    return (context) => (context.vars[slot] ??= evaluate(context));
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
export class Cached extends Memo {
  readonly name: string = 'cached';

  override details(): Record<string, string> {
    return { per: this.dependsOn(Dependency.ContextRoot) ? 'tree' : 'run' };
  }

  protected remembering(evaluate: ValueEvaluator): ValueEvaluator {
    const owner = {};
    if (!this.dependsOn(Dependency.ContextRoot)) {
      return (context) => (context.runtime.cached(owner, newMemory).value ??= evaluate(context));
    }
    return (context) => {
      if (!(context.item instanceof XNode)) return evaluate(context);
      const { tree } = context.item;
      const memory = context.runtime.cached(owner, newMemory);
      if (memory.tree === tree) return memory.value as Value;
      const value = memory.byTree?.get(tree) ?? evaluate(context);
      if (memory.tree !== undefined) (memory.byTree ??= new WeakMap()).set(memory.tree, memory.value as Value);
      memory.tree = tree;
      return (memory.value = value);
    };
  }
}

class LastResult {
  ancestor: XNode | undefined = undefined;
  value: Value = EMPTY;
}

const newLastResult = (): LastResult => new LastResult();

/** An expression that has one value for all the nodes below an ancestor, which mostly come one after another. */
export class SharedWithSiblings extends Memo {
  readonly name: string = 'cached';

  /** @param levels how far up that ancestor is */
  constructor(
    base: Expression,
    private readonly levels: number,
  ) {
    super(base);
  }

  override details(): Record<string, string> {
    return { per: new Array(this.levels).fill('..').join('/') };
  }

  protected remembering(evaluate: ValueEvaluator): ValueEvaluator {
    const { levels } = this;
    const owner = {};
    return (context) => {
      let ancestor = context.item instanceof XNode ? context.item : undefined;
      for (let i = 0; i < levels; i++) ancestor = ancestor?.parent;
      if (ancestor === undefined) return evaluate(context);
      const last = context.runtime.cached(owner, newLastResult);
      if (last.ancestor?.isSame(ancestor) === true) return last.value;
      const value = evaluate(context);
      last.ancestor = ancestor;
      return (last.value = value);
    };
  }
}

/** Whether its value is at hand, and is the same object each time. */
export function isKept(expression: Expression): boolean {
  if (expression instanceof Memo) return true;
  const isLeaf = expression.operands().length === 0 && expression.callee === undefined;
  return isLeaf && !expression.dependsOn(Dependency.Focus | Dependency.Effects);
}
