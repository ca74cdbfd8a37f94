import type { Expression } from '../../expr/core/expression.js';
import type { Pattern } from '../../pattern/pattern.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { ExpressionSelector, RootSelector } from '../../pattern/selectors/rooted.js';
import { Selector } from '../../pattern/selectors/selector.js';
import { Kinds } from '../../tree/kinds.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { Assessment } from './assessment.js';
import { isGrounded, kindsOf, narrowed, GROUNDED } from './assessment.js';
import { obstacle, requireMotionless, REMEMBER } from './obstacles.js';
import { mayBePositional } from './paths.js';
import type { Scope } from './scope.js';
import { withVariable, assess, focusedOn } from './scope.js';

const HINT = 'match more widely, and make the test in the body, on copy-of(.)';

/** A pattern that is matched against the focus must be motionless (XSLT 3.0 §19.8.10). */
export function assessPattern(pattern: Pattern, scope: Scope): Assessment {
  const isStreamed = !isGrounded(scope.focus);
  const matched: Assessment = { posture: 'climbing', kinds: kindsOf(pattern.matchedType) };
  const [current] = pattern.bindings();
  const inner = isStreamed && pattern.bindings().length > 0 ? withVariable(current, matched, scope) : scope;

  const visit = (part: Expression, type: ItemType): void => {
    if (isStreamed && part instanceof ExpressionSelector) {
      throw obstacle(part, 'starts a pattern from nodes that must be looked up in a whole tree', HINT);
    }
    for (const operand of part.operands()) {
      const { expression } = operand;
      if (expression instanceof Selector) {
        visit(expression, expression.nodeType);
        continue;
      }
      const focus = isStreamed ? narrowed({ posture: 'striding', kinds: Kinds.Any }, kindsOf(type)) : GROUNDED;
      requireMotionless(assess(expression, focusedOn(focus, inner)), 'in a pattern', HINT);
      if (isStreamed && part instanceof FilterSelector && mayBePositional(expression)) {
        throw obstacle(expression, 'may test a position, for which a pattern needs the siblings of a node', REMEMBER);
      }
    }
  };
  visit(pattern, pattern.matchedType);
  return GROUNDED;
}

/** The focus of a rule with this pattern. */
export function matchedBy(pattern: Pattern): Assessment {
  const steps = pattern.operands().at(0)?.expression.operands() ?? [];
  const isOutermost = steps.length === 2 && steps[0].expression instanceof RootSelector;
  return narrowed({ posture: 'striding', kinds: Kinds.Any, isOutermost }, kindsOf(pattern.matchedType));
}
