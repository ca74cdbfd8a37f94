import { Span } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { ForExpression } from '../../expr/variables/for.js';
import type { LetExpression } from '../../expr/variables/let.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { CurrentItem } from '../../instruct/functions/current-item.js';
import type { Assessment } from './assessment.js';
import { GROUNDED, mayHaveChildren, isGrounded, reached } from './assessment.js';
import { useOf, general, adjusted } from './general.js';
import { obstacle, requireGrounded } from './obstacles.js';
import type { Scope } from './scope.js';
import { assess, withVariable } from './scope.js';

/** XSLT 3.0 §19.8.8.12, and current() (§19.8.9.3). */
export function assessReference(reference: LocalVariableReference, scope: Scope): Assessment {
  const bound = scope.variables.get(reference.binding);
  if (bound === undefined) return GROUNDED;
  const { value, depth } = bound;
  if (depth === scope.depth || value.posture === 'held') return { ...value, consumer: value.consumer && reference };
  if (value.consumer !== undefined) throw obstacle(reference, 'would have to read the input again in a loop');
  // Within a loop or a predicate, the stream may have moved on into its content.
  return { posture: 'climbing', kinds: value.kinds };
}

/** Nodes that are in memory can be bound, since the analysis follows them to each reference. */
function isFollowed(value: Assessment, { inquiry }: Scope): boolean {
  if (!inquiry.isUnasked || value.consumer !== undefined) return false;
  return value.posture === 'held' || value.posture === 'climbing' || !mayHaveChildren(value);
}

/** `let`, xsl:variable, and the binding of current(). */
export function assessLet(expression: LetExpression, scope: Scope): Assessment {
  const { binding, initializer, body } = expression;
  const bound = useOf(initializer, scope);
  if (initializer.expression instanceof CurrentItem || isFollowed(bound.value, scope)) {
    return assess(body.expression, withVariable(binding, bound.value, scope));
  }
  if (initializer.has(Role.Navigation)) requireGrounded(bound.value, bound.expression, 'bound to a variable');
  return general([bound, useOf(body, following(expression, adjusted(bound), scope))]);
}

/** `for`, `some` and `every`. */
export function assessRange(expression: ForExpression | QuantifiedExpression, scope: Scope): Assessment {
  const [sequence, body] = expression.operands();
  const bound = useOf(sequence, scope);
  const inner = { ...scope, depth: scope.depth + 1 };
  if (isFollowed(bound.value, scope)) {
    return general([useOf(body, withVariable(expression.bindings()[0], bound.value, inner))]);
  }
  if (expression instanceof QuantifiedExpression && !isGrounded(bound.value)) {
    // Beyond the spec: the test may look at each node as a predicate could. It is bound outside the loop, so as to climb.
    const each = withVariable(expression.bindings()[0], reached(bound.value), scope);
    return general([{ ...bound, role: Role.Inspection }, useOf(body, { ...each, depth: inner.depth })]);
  }
  requireGrounded(bound.value, bound.expression, 'bound to a variable');
  return general([bound, useOf(body, inner)]);
}

/** The scope of what follows a part of a sequence. Only instructions are known to be evaluated in order. */
export function following(sequence: Expression, part: Assessment, scope: Scope): Scope {
  return part.consumer === undefined || sequence.site instanceof Span ? scope : { ...scope, isAfterDescent: true };
}

/** No function item may keep a streamed node (§19.8.8.15, §19.8.8.16). */
export function assessFunctionItem(item: Expression, scope: Scope): Assessment {
  const keepsNodes = (part: Expression): boolean =>
    (part instanceof LocalVariableReference && scope.variables.has(part.binding)) ||
    part.operands().some((operand) => keepsNodes(operand.expression));
  if (keepsNodes(item) || (!isGrounded(scope.focus) && item.dependsOn(Dependency.Focus))) {
    throw obstacle(item, 'makes a function that keeps a node of the stream');
  }
  return GROUNDED;
}
