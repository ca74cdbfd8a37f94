import { allowsEmpty, Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { coerce, type Requirement } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import { Expression } from '../core/expression.js';
import type { Operand } from '../core/operand.js';
import { folded } from '../optimizer/fold.js';

/** An operator between two operands. */
export abstract class BinaryExpression<Operator extends string = string> extends Expression {
  readonly left: Operand;
  readonly right: Operand;

  constructor(
    readonly operator: Operator,
    left: Expression,
    right: Expression,
    role: number,
  ) {
    super();
    this.left = this.operand(left, role);
    this.right = this.operand(right, role);
  }

  override details(): Record<string, string> {
    return { operator: this.operator };
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  protected requirementOn(operand: Operand): Requirement {
    return { what: `the ${operand === this.left ? 'first' : 'second'} operand of "${this.operator}"` };
  }

  /** Makes an operand give at most one item of a type. */
  protected coerceOperand(operand: Operand, analysis: Analysis, type: ItemType = ANY_ATOMIC): Expression {
    const required = new SequenceType(type, Cardinality.Optional);
    return (operand.expression = coerce(operand.expression, required, this.requirementOn(operand), analysis));
  }

  /** Of an operator that gives one item, or none if either operand does. */
  protected override computeCardinality(): Cardinality {
    return (
      Cardinality.One | ((this.left.expression.cardinality | this.right.expression.cardinality) & Cardinality.Empty)
    );
  }

  /** Whether each operand is sure to give an item, so that a clash of their types is sure to be met. */
  protected get hasBothOperands(): boolean {
    return this.operands().every(
      ({ expression }) => expression.cardinality !== Cardinality.Never && !allowsEmpty(expression.cardinality),
    );
  }
}
