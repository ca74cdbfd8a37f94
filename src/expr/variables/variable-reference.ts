import { firstOf } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Analysis } from '../core/analysis.js';
import type { LocalBinding } from '../core/binding.js';
import type { ItemEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { Dependency, Property } from '../core/properties.js';
import { Literal } from '../literal.js';
import { force } from './thunk.js';

/** `$name`, where the variable lives in the frame. */
export class LocalVariableReference extends Expression {
  readonly name: string = 'variable';
  // Copied from the value in each phase, so that asking for a type never recurses along a chain of variables.
  private valueType: SequenceType | undefined = undefined;
  private valueProperties: number = Property.None;

  constructor(readonly binding: LocalBinding) {
    super();
  }

  override details(): Record<string, string> {
    return { name: this.binding.name.toString() };
  }

  protected override typeCheckSelf(): Expression {
    const value = this.binding.value?.expression;
    this.valueType = value?.staticType;
    // The other properties speak of a context node, which may be another one here.
    this.valueProperties = (value?.properties ?? 0) & (Property.Ordered | Property.ReverseOrdered | Property.Peers);
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const value = this.binding.value?.expression;
    if (value instanceof Literal) return analysis.rewrite('inline-constant', this, new Literal(value.constant));
    return this.typeCheckSelf();
  }

  protected override computeItemType(): ItemType {
    return (this.valueType ?? this.binding.type).itemType;
  }

  protected override computeCardinality(): Cardinality {
    return (this.valueType ?? this.binding.type).cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.LocalVariable | (this.binding.delaysEffects ? Dependency.DelayedEffect : 0);
  }

  protected override computeProperties(): number {
    return this.valueProperties;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { slot } = this.binding;
    if (this.binding.isLazy) return (context) => force(context.vars, slot);
    return (context) => context.vars[slot];
  }

  protected override elaborateItem(): ItemEvaluator {
    const { slot } = this.binding;
    if (this.binding.isLazy) return (context) => firstOf(force(context.vars, slot));
    return (context) => firstOf(context.vars[slot]);
  }
}
