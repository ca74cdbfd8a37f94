import type { Expression } from '../../expr/core/expression.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { ArithmeticExpression } from '../../expr/operators/arithmetic.js';
import { kindsOn, AxisStep } from '../../expr/path/axis-step.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import type { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { Axis, Kinds, isSideways } from '../../tree/kinds.js';
import type { ItemType } from '../../value/types/item-type.js';
import { NUMERIC } from '../../value/types/item-type.js';
import type { Assessment } from './assessment.js';
import { mayHaveChildren, isGrounded, GROUNDED, combined } from './assessment.js';
import { general, mixedPostures, noteSecondReading } from './general.js';
import { obstacle, REMEMBER, requireMotionless, bothConsume } from './obstacles.js';
import type { Scope } from './scope.js';
import { assess, focusedOn } from './scope.js';

const UPWARD: readonly Axis[] = [Axis.Parent, Axis.Ancestor, Axis.AncestorOrSelf];
const ON_TAG: readonly Axis[] = [Axis.Attribute, Axis.Namespace];

/** The kinds of node that an axis can reach from some kinds. */
function reachable(axis: Axis, from: Assessment): number {
  const below = mayHaveChildren(from) ? Kinds.Child : Kinds.None;
  const above = from.kinds === Kinds.Document ? Kinds.None : Kinds.Document | Kinds.Element;
  if (axis === Axis.Self) return from.kinds;
  if (axis === Axis.DescendantOrSelf) return from.kinds | below;
  if (axis === Axis.AncestorOrSelf) return from.kinds | above;
  if (axis === Axis.Child || axis === Axis.Descendant) return below;
  if (ON_TAG.includes(axis)) return from.kinds & Kinds.Element ? kindsOn(axis) : Kinds.None;
  return above === Kinds.None ? Kinds.None : kindsOn(axis);
}

/** XSLT 3.0 §19.8.8.9. */
export function assessStep(step: AxisStep, { focus, inquiry }: Scope): Assessment {
  const { axis } = step;
  const { posture } = focus;
  const kinds = isGrounded(focus) ? Kinds.None : reachable(axis, focus) & step.test.filter.kinds;
  if (kinds === Kinds.None) return GROUNDED;
  if (isSideways(axis)) throw obstacle(step, 'goes sideways, to nodes that have gone by or are yet to come', REMEMBER);
  if (UPWARD.includes(axis)) return { posture: 'climbing', kinds };
  if (posture === 'held') return { posture, kinds };
  if (ON_TAG.includes(axis)) return { posture: 'striding', kinds };
  const mayNest = (kinds & Kinds.Element) !== 0;
  if (axis === Axis.Self)
    return { ...focus, posture: posture === 'crawling' && !mayNest ? 'striding' : posture, kinds };
  if (posture === 'climbing') {
    throw obstacle(step, 'goes down from an ancestor, part of whose content has gone by', REMEMBER);
  }
  if (posture === 'crawling' && !inquiry.isUnasked) {
    throw obstacle(step, 'goes down from nodes that may lie within one another', 'select them with outermost()');
  }
  if (axis !== Axis.Child && mayNest) return { posture: 'crawling', kinds, consumer: step, isScanning: true };
  return { posture: 'striding', kinds, consumer: step, isOutermost: focus.kinds === Kinds.Document };
}

/** `/` and root(). */
export function rootOf(nodes: Assessment): Assessment {
  if (isGrounded(nodes) || (nodes.posture === 'striding' && nodes.kinds === Kinds.Document)) return nodes;
  return { posture: 'climbing', kinds: Kinds.Document, consumer: nodes.consumer };
}

/** The type of an expression that has not been checked, as a variable has its value's. */
function typeOf(expression: Expression): ItemType {
  const value = expression instanceof LocalVariableReference ? expression.binding.value : undefined;
  return value === undefined ? expression.itemType : typeOf(value.expression);
}

/** For a predicate on nodes. */
export function mayBePositional(predicate: Expression): boolean {
  if (predicate instanceof ContextItemExpression) return false;
  return NUMERIC.overlaps(typeOf(predicate)) || predicate.dependsOn(Dependency.Position | Dependency.Size);
}

function selectsOne(predicate: Expression): boolean {
  const isNumber = NUMERIC.subsumes(typeOf(predicate)) || predicate instanceof ArithmeticExpression;
  return isNumber && !predicate.dependsOn(Dependency.Focus);
}

/** §19.8.8.10. */
export function assessFilter(filter: FilterExpression, scope: Scope): Assessment {
  const base = assess(filter.base.expression, scope);
  const predicate = filter.predicate.expression;
  const test = assess(predicate, focusedOn(base, scope));
  requireMotionless(test, 'in a predicate', 'filter copies, as in item/copy-of()[price > 5]');
  if (base.posture !== 'crawling' || !mayBePositional(predicate)) return base;
  return { ...base, posture: selectsOne(predicate) ? 'striding' : 'crawling', isScanning: false };
}

/** Whether it selects within the context node as a pattern could. Its predicates are yet to be found motionless. */
export function isPatternLike(expression: Expression): boolean {
  if (expression instanceof AxisStep) return !isSideways(expression.axis) && !UPWARD.includes(expression.axis);
  if (expression instanceof FilterExpression) {
    return isPatternLike(expression.base.expression) && !mayBePositional(expression.predicate.expression);
  }
  if (expression instanceof PathExpression || expression instanceof VennExpression) {
    return expression.operands().every((operand) => isPatternLike(operand.expression));
  }
  return expression instanceof ContextItemExpression;
}

/** `/` and `!` (§19.8.8.7, §19.8.8.8). */
export function assessPath(path: PathExpression | SimpleMapExpression, scope: Scope): Assessment {
  const [left, right] = path.operands();
  const start = assess(left.expression, scope);
  const scans = start.isScanning === true && path instanceof PathExpression && isPatternLike(right.expression);
  const step = assess(right.expression, focusedOn(scans ? { ...start, posture: 'striding' } : start, scope));
  if (isGrounded(start) && step.consumer !== undefined) return general([{ ...right, value: step }]);
  const consumer = isGrounded(step) ? (start.consumer ?? step.consumer) : (start.consumer ?? step.consumer) && path;
  if (scans && step.kinds & Kinds.Element)
    return { posture: 'crawling', kinds: step.kinds, consumer, isScanning: true };
  if (!scans && start.posture === 'crawling' && step.consumer !== undefined && !isGrounded(step)) {
    throw obstacle(
      step.consumer,
      'goes down from nodes that may lie within one another',
      'select them with outermost()',
    );
  }
  return { ...step, consumer };
}

/** How far below the context node all that it selects lies, or NaN if that varies. Nodes at one depth cannot nest. */
function depthOf(expression: Expression): number {
  if (expression instanceof ContextItemExpression || expression instanceof RootExpression) return 0;
  if (expression instanceof FilterExpression) return depthOf(expression.base.expression);
  if (expression instanceof AxisStep) {
    if (expression.axis === Axis.Self) return 0;
    return expression.axis === Axis.Child || ON_TAG.includes(expression.axis) ? 1 : NaN;
  }
  if (!(expression instanceof PathExpression || expression instanceof VennExpression)) return NaN;
  const [left, right] = expression.operands().map((operand) => depthOf(operand.expression));
  if (expression instanceof PathExpression) return left + right;
  return left === right ? left : NaN;
}

/** union, intersect and except (§19.8.8.4). */
export function assessVenn(venn: VennExpression, scope: Scope): Assessment {
  const [first, second] = venn.operands().map(({ expression }) => expression);
  const sides = [assess(first, scope), assess(second, scope)];
  const [left, right] = sides;
  const { isUnasked } = scope.inquiry;
  if (isUnasked && isGrounded(left) !== isGrounded(right) && !isPatternLike(venn)) {
    throw obstacle(venn, 'compares nodes of the stream with others, which may be from the same document');
  }
  if (isGrounded(left) && left.consumer === undefined) return right;
  if (isGrounded(right) && right.consumer === undefined) return left;
  if (sides.some(isGrounded)) throw bothConsume(left.consumer ?? first, right.consumer ?? second);
  const both = combined(sides);
  if (both === undefined) throw mixedPostures(first, second);
  if (both.posture === 'climbing' || both.posture === 'held') return both;
  const consumer = both.consumer && venn;
  if (isUnasked && consumer !== undefined && !isPatternLike(venn)) {
    throw bothConsume(left.consumer ?? first, right.consumer ?? second);
  }
  if (left.consumer && right.consumer) noteSecondReading(second, scope);
  // The spec calls every union crawling, but these cannot nest.
  if (depthOf(venn) > 0 || !mayHaveChildren(both)) return { posture: 'striding', kinds: both.kinds, consumer };
  const isScanning = sides.every((side) => side.posture === 'striding' || side.isScanning);
  return { posture: 'crawling', kinds: both.kinds, consumer, isScanning };
}
