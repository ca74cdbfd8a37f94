import { EMPTY } from '../../value/sequence.js';
import { UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { unatomized } from '../checks/atomizer.js';
import type { ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { textForm } from '../forms.js';
import { givesAtMostOne, givesNodes } from '../static-types.js';

/** The value form for a caller that takes untyped values as strings. A key such as `@id` comes as a bare string. */
export function keysForm(expression: Expression): ValueEvaluator {
  const isUntyped = givesNodes(expression) || expression.itemType === UNTYPED_ATOMIC;
  if (!isUntyped || !givesAtMostOne(expression)) return expression.value();
  const text = textForm(unatomized(expression));
  return (context) => text(context) ?? EMPTY;
}
