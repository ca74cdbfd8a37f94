import type { Analysis } from '../../expr/core/analysis.js';
import type { PullEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Property } from '../../expr/core/properties.js';
import { DerivedExpression } from '../../expr/derived.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { givesAtMostOne } from '../../expr/static-types.js';
import type { XNode } from '../../tree/node.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { isCallOf } from './downward.js';

/** A form of copy-of(), snapshot() or outermost() that takes one item at a time, if the expression is such a call. */
export function itemByItem(call: Expression, analysis: Analysis): Expression | undefined {
  const copies = isCallOf(call, 'copy-of') || isCallOf(call, 'snapshot');
  if (!copies && !isCallOf(call, 'outermost')) return undefined;
  const [operand] = call.operands();
  const items = operand.expression;
  if (givesAtMostOne(items)) return undefined;
  if (!copies) return items.has(Property.Ordered) ? new Outermost(items).at(call.site) : undefined;
  operand.expression = new ContextItemExpression().at(call.site).typeCheck(analysis, items.itemType);
  call.reset();
  return new SimpleMapExpression(items, call).at(call.site);
}

/** fn:outermost, of nodes that come in document order. */
export class Outermost extends DerivedExpression {
  readonly name: string = 'outermost';

  constructor(nodes: Expression) {
    super(nodes, Role.Transmission);
  }

  protected override computeCardinality(): Cardinality {
    return this.base.expression.cardinality | Cardinality.One;
  }

  protected override computeProperties(): number {
    return this.base.expression.properties | Property.Peers;
  }

  protected override elaboratePull(): PullEvaluator {
    const pull = this.base.expression.pull();
    return (context) => {
      const nodes = pull(context);
      let last: XNode | undefined;
      const next = (): XNode | undefined => {
        let node: XNode | undefined;
        while ((node = nodes.next() as XNode | undefined) && last && liesWithin(node, last)) node.release();
        return (last = node);
      };
      return { next };
    };
  }
}

function liesWithin(node: XNode, outer: XNode): boolean {
  let ancestor = node.parent;
  while (ancestor !== undefined && ancestor.compareOrder(outer) > 0) ancestor = ancestor.parent;
  return ancestor?.isSame(outer) === true;
}
