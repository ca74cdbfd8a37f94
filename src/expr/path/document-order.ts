import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import { appendValue, firstOf, isItemArray, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import { allowsMany, Cardinality } from '../../value/types/cardinality.js';
import { firstItem } from '../checks/first-item.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { SimpleMapExpression } from './simple-map.js';

/** Sorts nodes into document order, and drops duplicates. */
export class DocumentOrder extends DerivedExpression {
  readonly name: string = 'documentOrder';

  constructor(base: Expression) {
    super(base, Role.Transmission);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    return base.has(Property.Ordered) ? analysis.rewrite('drop-sort', this, base) : this;
  }

  protected override computeCardinality(): Cardinality {
    const { cardinality } = this.base.expression;
    return allowsMany(cardinality) ? cardinality | Cardinality.One : cardinality;
  }

  protected override computeProperties(): number {
    return (this.base.expression.properties & ~Property.ReverseOrdered) | Property.Ordered;
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    if (!this.base.expression.has(Property.ReverseOrdered)) return (context) => inDocumentOrder(base(context));
    return (context) => {
      const nodes = base(context);
      return lengthOf(nodes) < 2 ? nodes : appendValue([], nodes).reverse();
    };
  }

  /** The first node is found without sorting. */
  protected override elaborateItem(): ItemEvaluator {
    let base = this.base.expression;
    if (base instanceof SimpleMapExpression && base.action.expression.has(Property.Ordered)) {
      base = new SimpleMapExpression(base.start.expression, firstItem(base.action.expression));
    }
    const candidates = base.value();
    return (context) => {
      const nodes = candidates(context);
      let first = firstOf(nodes) as XNode;
      for (let i = lengthOf(nodes) - 1; i > 0; i--) {
        const node = itemAt(nodes, i) as XNode;
        if (node.compareOrder(first) < 0) first = node;
      }
      return first;
    };
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    return this.base.expression.boolean();
  }
}

/** The same value where it is in order already, as it mostly is. */
export function inDocumentOrder(nodes: Value): Value {
  if (lengthOf(nodes) < 2) return nodes;
  if (isItemArray(nodes)) {
    let i = 1;
    while (i < nodes.length && (nodes[i - 1] as XNode).compareOrder(nodes[i] as XNode) < 0) i++;
    if (i === nodes.length) return nodes;
  }
  return sortInDocumentOrder(appendValue([], nodes) as XNode[]);
}

/** The same nodes, perhaps in another order and with duplicates. */
export function unordered(expression: Expression): Expression {
  return expression instanceof DocumentOrder ? expression.base.expression : expression;
}
