import { XNode } from '../../tree/node.js';
import { Atomizer } from '../checks/atomizer.js';
import { CardinalityCheck } from '../checks/cardinality-check.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { ContextItemExpression } from '../focus.js';
import { Invariant } from '../optimizer/memos.js';
import { LocalVariableReference } from '../variables/variable-reference.js';
import { walkOf } from './walk.js';

/**
 * The node that a probe takes its value from, or else the context item, for a LookAhead. Once the probe has been
 * evaluated, this cannot fail.
 */
export function probeNode(probe: Expression): ItemEvaluator {
  while (probe instanceof Atomizer || probe instanceof CardinalityCheck || probe instanceof Invariant) {
    probe = probe.base.expression;
  }
  const walk = walkOf(probe);
  const origin = walk === undefined ? probe : walk.origin;
  const isAtHand =
    origin === undefined || origin instanceof LocalVariableReference || origin instanceof ContextItemExpression;
  const read = isAtHand && walk?.route.descends !== false ? probe.item() : undefined;
  return (context) => {
    const item = read?.(context);
    return item instanceof XNode ? item : context.item;
  };
}
