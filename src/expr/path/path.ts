import { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { toItems } from '../../value/sequence.js';
import { allowsMany, Cardinality, multiplyCardinality } from '../../value/types/cardinality.js';
import { ANY_NODE, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { requireType } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import { Expression, type Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { givesAtMostOne, givesNodes } from '../static-types.js';
import { DocumentOrder, inDocumentOrder } from './document-order.js';
import { hoistFilters, joinDescendantSteps, pruneOrigins, withoutFirst } from './path-rewrites.js';
import { FirstOfSiblings } from './relatives.js';
import { SimpleMapExpression } from './simple-map.js';

const NODES = new SequenceType(ANY_NODE, Cardinality.Any);

/** `start/step`. It outlives type checking only where the step may give either nodes or other items. */
export class PathExpression extends Expression {
  readonly name: string = 'path';
  readonly start: Operand;
  readonly step: Operand;

  constructor(start: Expression, step: Expression) {
    super();
    this.start = this.operand(start, Role.Inspection | Role.SetsFocus);
    this.step = this.operand(step, Role.Transmission | Role.ForEachItem);
  }

  override focusType(): Focus {
    return givesNodes(this.start.expression) ? this.start.expression.itemType : ANY_NODE;
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const requirement = { what: 'the left-hand side of "/"', code: 'XPTY0019' };
    const start = (this.start.expression = requireType(this.start.expression, NODES, requirement, analysis));
    const step = this.step.expression;
    if (givesNodes(step)) return new NodePath(this.asMap());
    const mayMix = step.itemType.overlaps(ANY_NODE) && !(givesAtMostOne(start) && givesAtMostOne(step));
    return mayMix ? this : this.asMap();
  }

  protected override computeItemType(): ItemType {
    return this.step.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    const cardinality = multiplyCardinality(this.start.expression.cardinality, this.step.expression.cardinality);
    return allowsMany(cardinality) ? cardinality | Cardinality.One : cardinality;
  }

  protected override elaborateValue(): ValueEvaluator {
    const map = this.asMap().value();
    return (context) => this.resultOf(toItems(map(context)));
  }

  /** @param items what the step gave */
  resultOf(items: readonly Item[]): Value {
    const nodes = items.reduce<number>((count, item) => (item instanceof XNode ? count + 1 : count), 0);
    if (nodes === 0) return items;
    if (nodes === items.length) return inDocumentOrder(items);
    throw this.error('XPTY0018', 'the last step of a path must give either nodes or other items, but it gave both');
  }

  asMap(): SimpleMapExpression {
    return new SimpleMapExpression(this.start.expression, this.step.expression).at(this.site);
  }
}

/** The sort at the end of a path that gives nodes. Beneath it, steps may be rearranged in ways that change order. */
export class NodePath extends DocumentOrder {
  protected override optimizeSelf(analysis: Analysis): Expression {
    const { base } = this;
    if (base.expression instanceof SimpleMapExpression) {
      const { action } = base.expression;
      if (action.expression instanceof DocumentOrder) {
        action.expression = analysis.rewrite('drop-sort', action.expression, action.expression.base.expression);
        base.expression.reset();
      }
      const all = withoutFirst(base.expression);
      if (all !== undefined) {
        const nodes = new NodePath(all).at(this.site).optimizeSelf(analysis);
        return analysis.rewrite('hoist-first', this, new FirstOfSiblings(nodes));
      }
      const map = joinDescendantSteps(base.expression, analysis);
      const hoisted = hoistFilters(map, analysis);
      if (hoisted !== undefined) return hoisted;
      base.expression = pruneOrigins(map, analysis);
    }
    return super.optimizeSelf(analysis);
  }
}
