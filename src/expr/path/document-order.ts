import { Axis } from '../../tree/kinds.js';
import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import { NodeRows } from '../../value/node-rows.js';
import { appendValue, firstOf, isItemArray, itemAt, lengthOf, reverse, type Value } from '../../value/sequence.js';
import { allowsMany, Cardinality } from '../../value/types/cardinality.js';
import { firstItem } from '../checks/first-item.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { givesNodes } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import type { Route } from './route.js';
import { SimpleMapExpression } from './simple-map.js';
import { type Walk, type Walkable, walkOf } from './walk.js';

/** Sorts nodes into document order, and drops duplicates. */
export class DocumentOrder extends DerivedExpression implements Walkable {
  readonly name: string = 'documentOrder';

  constructor(base: Expression) {
    super(base, Role.Transmission);
  }

  /** Preceding siblings need no sort, as they can be visited from the first. */
  walk(): Walk | undefined {
    const step = this.base.expression;
    if (!(step instanceof AxisStep) || step.axis !== Axis.PrecedingSibling) return undefined;
    return step.walk(Axis.EarlierSibling);
  }

  protected override shortcut(): string {
    return 'avoid-sort';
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
    const walk = this.walk();
    if (walk !== undefined) return walk.value();
    const base = this.base.expression.value();
    if (!this.takesShortcut || !this.base.expression.has(Property.ReverseOrdered))
      return (context) => inDocumentOrder(base(context));
    return (context) => reverse(base(context));
  }

  /** The first node is found without sorting. */
  protected override elaborateItem(): ItemEvaluator | undefined {
    if (!this.takesShortcut) return undefined;
    const own = this.walk();
    if (own !== undefined) return own.item();
    let base = this.base.expression;
    if (base instanceof SimpleMapExpression && base.action.expression.has(Property.Ordered)) {
      const walk = givesNodes(base.start.expression) ? walkOf(base.action.expression) : undefined;
      if (walk !== undefined && walk.origin === undefined) return earliest(base.start.expression.value(), walk.route);
      base = new SimpleMapExpression(base.start.expression, firstItem(base.action.expression));
    }
    return earliest(base.value(), undefined);
  }

  protected override elaborateBoolean(): BooleanEvaluator {
    return this.base.expression.boolean();
  }
}

/** The first in document order of some nodes, or of the nodes that a route leads to from them. */
function earliest(origins: ValueEvaluator, route: Route | undefined): ItemEvaluator {
  return (context) => {
    const nodes = origins(context);
    if (route === undefined && nodes instanceof NodeRows) return firstOf(nodes.inDocumentOrder());
    let first: XNode | undefined;
    for (let i = 0, length = lengthOf(nodes); i < length; i++) {
      const origin = itemAt(nodes, i) as XNode;
      const node = route === undefined ? origin : route.first(origin);
      if (node !== undefined && (first === undefined || node.compareOrder(first) < 0)) first = node;
    }
    return first;
  };
}

/** The same value where it is in order already, as it mostly is. */
export function inDocumentOrder(nodes: Value): Value {
  if (lengthOf(nodes) < 2) return nodes;
  if (nodes instanceof NodeRows) return nodes.inDocumentOrder();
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
