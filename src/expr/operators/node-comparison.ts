import type { XNode } from '../../tree/node.js';
import { ANY_NODE, BOOLEAN, type ItemType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { BinaryExpression } from './binary.js';
import { holds, Relation } from './relation.js';

export type NodeOperator = 'is' | '<<' | '>>';

/** `is`, `<<` and `>>`. */
export class NodeComparison extends BinaryExpression<NodeOperator> {
  readonly name: string = 'nodeComparison';

  constructor(operator: NodeOperator, left: Expression, right: Expression) {
    super(operator, left, right, Role.Inspection);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    for (const operand of this.operands()) this.coerceOperand(operand, analysis, ANY_NODE);
    return this;
  }

  protected override computeItemType(): ItemType {
    return BOOLEAN;
  }

  protected override elaborateItem(): ItemEvaluator {
    const relation =
      this.operator === 'is' ? Relation.Equal : this.operator === '<<' ? Relation.Less : Relation.Greater;
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    return (context) => {
      const a = left(context) as XNode | undefined;
      const b = right(context) as XNode | undefined;
      return a === undefined || b === undefined ? undefined : holds(relation, a.compareOrder(b), 0);
    };
  }
}
