import { Axis, Kinds } from '../../tree/kinds.js';
import { ANY_NODE, nodeType } from '../../value/types/item-type.js';
import { FirstItem } from '../checks/first-item.js';
import type { Analysis } from '../core/analysis.js';
import type { Expression } from '../core/expression.js';
import { Dependency, Property } from '../core/properties.js';
import { ContextItemExpression } from '../focus.js';
import { AxisStep } from './axis-step.js';
import { DocumentOrder, unordered } from './document-order.js';
import { FilterExpression } from './filter.js';
import { joinOf } from './join.js';
import { Selection } from './selection.js';
import { SimpleMapExpression } from './simple-map.js';

// Rewrites of a `/` whose result is about to be sorted.

/** An expression without the predicates at its end that ignore position, and those, innermost first. */
function splitFilters(expression: Expression): [Expression, Expression[]] {
  const predicates: Expression[] = [];
  while (expression instanceof FilterExpression && !expression.isPositional) {
    predicates.unshift(expression.predicate.expression);
    expression = expression.base.expression;
  }
  return [expression, predicates];
}

function withFilters(base: Expression, predicates: readonly Expression[]): Expression {
  return predicates.reduce((inner, predicate) => new FilterExpression(inner, predicate).at(predicate.site), base);
}

function isDescendantOrSelf(expression: Expression): boolean {
  return expression instanceof AxisStep && expression.axis === Axis.DescendantOrSelf && expression.test === ANY_NODE;
}

/** Makes one scan of `//x`. Where positions count, it at least visits only the nodes that can have children. */
export function joinDescendantSteps(map: SimpleMapExpression, analysis: Analysis): Expression {
  const start = unordered(map.start.expression);
  const [origin, scan] =
    start instanceof SimpleMapExpression ? [start.start.expression, start.action.expression] : [undefined, start];
  if (!isDescendantOrSelf(scan)) return map;
  const from = (step: Expression): Expression =>
    origin === undefined || origin instanceof ContextItemExpression
      ? step
      : new SimpleMapExpression(origin, step).at(map.site);

  const [step, predicates] = splitFilters(map.action.expression);
  if (step instanceof AxisStep && (step.axis === Axis.Child || step.axis === Axis.Descendant)) {
    const descendants = new AxisStep(Axis.Descendant, step.test).at(step.site);
    return analysis.rewrite('descendant-scan', map, from(withFilters(descendants, predicates)));
  }
  let first = step;
  while (first instanceof Selection || first instanceof FirstItem) first = first.base.expression;
  if (!(first instanceof AxisStep) || (first.axis !== Axis.Child && first.axis !== Axis.Attribute)) return map;
  const parents = new AxisStep(Axis.DescendantOrSelf, nodeType(Kinds.Element | Kinds.Document)).at(scan.site);
  const narrowed = new SimpleMapExpression(sorted(from(parents)), map.action.expression).at(map.site);
  return analysis.rewrite('skip-leaves', map, narrowed);
}

/** Turns `a/b[@k = $v]` into `(a/b)[@k = $v]`, where the part that does not vary can be kept and indexed. */
export function hoistFilters(map: Expression, analysis: Analysis): Expression | undefined {
  if (!(map instanceof SimpleMapExpression)) return undefined;
  const [step, predicates] = splitFilters(map.action.expression);
  const varies = (predicate: Expression): boolean => predicate.dependsOn(Dependency.LocalVariable);
  if (!predicates.some((predicate) => varies(predicate) && joinOf(predicate) !== undefined)) return undefined;
  if (predicates.some((predicate) => predicate.dependsOn(Dependency.SideEffect))) return undefined;
  const nodes = sorted(new SimpleMapExpression(map.start.expression, step).at(map.site));
  return analysis.rewrite('hoist-filter', map, withFilters(nodes, predicates));
}

function sorted(nodes: Expression): Expression {
  return nodes.has(Property.Ordered) ? nodes : new DocumentOrder(nodes).at(nodes.site);
}
