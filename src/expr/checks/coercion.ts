import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { Analysis } from '../core/analysis.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role, type Usage } from '../core/operand.js';
import { convertedUsage, typeDeterminedUsage } from '../core/usage.js';
import { coerce, type Requirement } from './type-checker.js';

/** A demand for a type, which type checking replaces by the conversions and checks that it takes. */
export class Coercion extends Expression {
  readonly name: string = 'coerce';
  readonly base: Operand;

  constructor(
    base: Expression,
    readonly required: SequenceType,
    private readonly requirement: Requirement,
  ) {
    super();
    this.base = this.operand(base, convertedUsage(required.itemType));
  }

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    return coerce(this.base.expression.at(this.site), this.required, this.requirement, analysis);
  }

  protected override computeItemType(): ItemType {
    return this.required.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.required.cardinality;
  }
}

/** The usage of what is bound to a variable or a parameter: type-determined, if that has a declared type. */
export function bindingUsage(value: Expression): Usage {
  return value instanceof Coercion ? typeDeterminedUsage(value.required.itemType) : Role.Navigation;
}
