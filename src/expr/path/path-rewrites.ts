import { Axis, Kinds } from '../../tree/kinds.js';
import { ANY_NODE, nodeType } from '../../value/types/item-type.js';
import { FirstItem } from '../checks/first-item.js';
import type { Analysis } from '../core/analysis.js';
import type { Expression } from '../core/expression.js';
import { Dependency, Property } from '../core/properties.js';
import { ContextItemExpression } from '../focus.js';
import { givesAtMostOne } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import { DocumentOrder, unordered } from './document-order.js';
import { FilterExpression } from './filter.js';
import { hasVaryingJoin } from './join.js';
import { CoveringOrigins } from './relatives.js';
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
  const isFixed = !map.start.expression.dependsOn(~(Dependency.ContextRoot | Dependency.Runtime));
  const isWorthKeeping = isFixed && !givesAtMostOne(map.start.expression) && step instanceof AxisStep;
  const varies = (predicate: Expression): boolean => predicate.dependsOn(Dependency.LocalVariable);
  if (!predicates.some(hasVaryingJoin) && !(isWorthKeeping && predicates.some(varies))) return undefined;
  // From one node, such a step is searched where it stands, and can stop at its first match.
  if (givesAtMostOne(map.start.expression) && !step.has(Property.Subtree)) return undefined;
  if (predicates.some((predicate) => predicate.dependsOn(Dependency.SideEffect))) return undefined;
  const nodes = sorted(pruneOrigins(new SimpleMapExpression(map.start.expression, step).at(map.site), analysis));
  return analysis.rewrite('hoist-filter', map, withFilters(nodes, predicates));
}

/** For `a/b[@k = $v][1]`: the same path without its `[1]`, whose filters can be hoisted. */
export function withoutFirst(map: SimpleMapExpression): SimpleMapExpression | undefined {
  const [start, action] = [map.start.expression, map.action.expression];
  if (!(action instanceof FirstItem) || givesAtMostOne(start)) return undefined;
  const [step, predicates] = splitFilters(action.base.expression);
  const applies = step instanceof AxisStep && step.axis === Axis.Child && predicates.some(hasVaryingJoin);
  if (!applies || action.dependsOn(Dependency.SideEffect)) return undefined;
  return new SimpleMapExpression(start, action.base.expression).at(map.site);
}

/** Where the nodes that a step finds from several origins overlap, takes it from as few of them as will do. */
export function pruneOrigins(map: Expression, analysis: Analysis): Expression {
  if (!(map instanceof SimpleMapExpression)) return map;
  const [start, action] = [map.start.expression, map.action.expression];
  const [step] = splitFilters(action);
  if (!(step instanceof AxisStep) || !CoveringOrigins.serves(step.axis) || start instanceof CoveringOrigins) return map;
  const isApart = givesAtMostOne(start) || (step.axis === Axis.Descendant && start.has(Property.Peers));
  if (isApart || action.dependsOn(Dependency.SideEffect)) return map;
  const origins = new CoveringOrigins(start, step.axis).at(start.site);
  return analysis.rewrite('prune-origins', map, new SimpleMapExpression(origins, action).at(map.site));
}

function sorted(nodes: Expression): Expression {
  return nodes.has(Property.Ordered) ? nodes : new DocumentOrder(nodes).at(nodes.site);
}
