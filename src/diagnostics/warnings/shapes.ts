import { Atomizer } from '../../expr/checks/atomizer.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { StaticReference } from '../../instruct/components/static-value.js';
import { Comparison } from '../../expr/operators/comparison.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import type { Pattern } from '../../pattern/pattern.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { PathSelector } from '../../pattern/selectors/path.js';
import { RootSelector } from '../../pattern/selectors/rooted.js';
import { StepSelector } from '../../pattern/selectors/step.js';
import { Axis } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import { isAtomic } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';

interface Level {
  readonly filter: NodeFilter;
  readonly predicates: readonly Expression[];
}

/** A pattern that is a chain of child steps: the node, then its parent, and so on. */
export type Shape = readonly Level[];

export function shapeOf(pattern: Pattern): Shape | undefined {
  const top = pattern.operands().at(0)?.expression;
  const steps = top instanceof PathSelector ? top.operands().map(({ expression }) => expression) : [top];
  const levels: Level[] = [];
  for (let step of steps) {
    const predicates: Expression[] = [];
    for (; step instanceof FilterSelector; step = step.base) predicates.unshift(step.operands()[1].expression);
    if (!(step instanceof RootSelector || (step instanceof StepSelector && step.isTypeTest))) return undefined;
    if (!step.nodeType.isPlain) return undefined;
    levels.unshift({ filter: step.nodeType.filter, predicates });
  }
  return levels;
}

/** Whether `wide` is certain to match whatever `narrow` does. */
export function covers(wide: Shape, narrow: Shape): boolean {
  return wide.every(({ filter, predicates }, i) => {
    const other = narrow.at(i);
    if (other === undefined || !includes(filter, other.filter)) return false;
    // Positions count among the nodes that pass the test, so predicates compare only under the same test.
    if (predicates.length > 0 && !includes(other.filter, filter)) return false;
    return predicates.every((predicate, j) => j < other.predicates.length && isSame(predicate, other.predicates[j]));
  });
}

/** Whether two patterns for the same path only ask for different attributes, so that one node can have both. */
export function overlaps(a: Shape, b: Shape): boolean {
  return (
    a.length === b.length &&
    a.every((level, i) => {
      const names = [...level.predicates, ...b[i].predicates].map(testedAttribute);
      const isSameTest = includes(level.filter, b[i].filter) && includes(b[i].filter, level.filter);
      return isSameTest && !names.includes(undefined) && new Set(names).size === names.length;
    })
  );
}

function includes(wide: NodeFilter, narrow: NodeFilter): boolean {
  const isNameCovered = (wide.uri ?? narrow.uri) === narrow.uri && (wide.local ?? narrow.local) === narrow.local;
  return (narrow.kinds & ~wide.kinds) === 0 && isNameCovered;
}

/** The name in `@name` or `@name = 'value'`. */
function testedAttribute(predicate: Expression): string | undefined {
  if (predicate instanceof AxisStep) return predicate.axis === Axis.Attribute ? predicate.test.filter.key : undefined;
  const [first, second] = predicate.operands().map(({ expression }) => expression);
  if (predicate instanceof Atomizer) return testedAttribute(first);
  const isEquality = predicate instanceof Comparison && predicate.operator === '=';
  return isEquality && second instanceof Literal ? testedAttribute(first) : undefined;
}

function isSame(a: Expression, b: Expression): boolean {
  const [left, right] = [a.operands(), b.operands()];
  // The details of a literal are complete only for one atomic value.
  if (a instanceof StaticReference) return false;
  if (a instanceof Literal && !(toItems(a.constant).length === 1 && isAtomic(toItems(a.constant)[0]))) return false;
  return (
    a.constructor === b.constructor &&
    // One class may serve two operators, as for `some` and `every`.
    a.name === b.name &&
    JSON.stringify(a.details()) === JSON.stringify(b.details()) &&
    left.length === right.length &&
    left.every(({ expression }, i) => isSame(expression, right[i].expression))
  );
}
