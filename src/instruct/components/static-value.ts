import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { Literal } from '../../expr/literal.js';
import { XArray } from '../../value/array.js';
import { isAtomic } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { IntegerRange, toItems, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';

/** How a static declaration came by its value: from an expression, or from the caller's parameter with a key. */
export type Derivation =
  | { readonly expression: Expression; readonly frameSize: number }
  | { readonly key: string; readonly type: SequenceType };

/** The value of a static variable or parameter. */
export class StaticValue {
  constructor(
    readonly value: Value,
    readonly derivation?: Derivation,
    /** That in which it was made, and in which its functions run. */
    readonly runtime?: Runtime,
  ) {}

  reference(): Expression {
    return isData(this.value) ? new Literal(this.value) : new StaticReference(this);
  }
}

/** Whether a value has no node and no function, other than maps and arrays. */
function isData(value: Value): boolean {
  const values = new Set([value]);
  for (const each of values) {
    for (const item of each instanceof IntegerRange ? [] : toItems(each)) {
      if (item instanceof XMap) for (const [, member] of item.entries()) values.add(member);
      else if (item instanceof XArray) for (const member of item.members()) values.add(member);
      else if (!isAtomic(item)) return false;
    }
  }
  return true;
}

/** A static value with nodes or functions. Nothing is folded out of it, so a saved tree needs only its derivation. */
export class StaticReference extends Expression {
  readonly name: string = 'staticValue';
  private readonly type: SequenceType;

  constructor(private readonly target: StaticValue) {
    super();
    this.type = new Literal(target.value).staticType;
  }

  override details(): Record<string, string> {
    return new Literal(this.target.value).details();
  }

  protected override computeItemType(): ItemType {
    return this.type.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.type.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { target } = this;
    return ({ runtime }) => {
      // A run reads it once, and may come long after the compilation's time is up.
      if (target.runtime !== runtime) target.runtime?.host.deadline.reset();
      return target.value;
    };
  }
}
