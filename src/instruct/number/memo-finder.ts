import { cachedAtMost } from '../../base/cached.js';
import { isRecoverable } from '../../base/error.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Context } from '../../expr/core/context.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { mayGiveTypedNodes } from '../../expr/static-types.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { XNode } from '../../tree/node.js';
import { BoxedAtomic } from '../../value/atomic/atomic.js';
import { atomicIdentity } from '../../value/identity-keys.js';
import type { Item } from '../../value/item.js';
import { lengthOf, toItems } from '../../value/sequence.js';
import type { Typing } from '../../value/types/typing.js';
import type { Memo } from './counter.js';

/** When the variables have had this many sets of values, the memos are dropped. */
const MOST_MEMOS = 64;
/** A longer sequence is not worth describing for each number. */
const MOST_ITEMS = 8;

const newMemos = (): Map<string, Memo> => new Map();

/** Finds the memo of an xsl:number. It has one for each set of values of the variables that its patterns read. */
export function memoFinder(patterns: readonly Operand[], typing: Typing): (context: Context) => Memo | undefined {
  if (patterns.some(({ expression }) => expression.dependsOn(Dependency.XsltScope))) return () => undefined;
  const variables = freeVariables(patterns).map((place) => ({
    value: place.expression.value(),
    isAtomized: place.has(Role.Atomized) && !mayGiveTypedNodes(place.expression, typing),
  }));
  return (context) => {
    const { runtime } = context;
    const { depth } = runtime;
    let key = '';
    try {
      for (const { value, isAtomized } of variables) {
        const items = value(context);
        if (lengthOf(items) > MOST_ITEMS) return undefined;
        const parts = toItems(items).map((item) => identityOf(item, isAtomized));
        if (parts.includes(undefined)) return undefined;
        key += JSON.stringify(parts);
      }
    } catch (error) {
      // The patterns may never read the variable that failed.
      if (!isRecoverable(error)) throw error;
      runtime.depth = depth;
      return undefined;
    }
    return cachedAtMost(MOST_MEMOS, runtime.cached(variables, newMemos), key, () => new WeakMap());
  };
}

/** The references to variables that are bound outside the patterns. */
function freeVariables(patterns: readonly Operand[]): Operand[] {
  const bound = new Set<LocalBinding>();
  const places: Operand[] = [];
  for (const pending = [...patterns]; pending.length > 0;) {
    const place = pending.pop() as Operand;
    const { expression } = place;
    for (const binding of expression.bindings()) bound.add(binding);
    if (expression instanceof LocalVariableReference && !bound.has(expression.binding)) places.push(place);
    pending.push(...expression.operands());
  }
  return places;
}

/** A text that is the same only for items that a pattern cannot tell apart. */
function identityOf(item: Item, isAtomized: boolean): string | undefined {
  if (typeof item !== 'object') return `${typeof item} ${item}`;
  if (item instanceof XNode)
    return isAtomized ? `${item.kind} ${item.stringValue}` : `#${item.tree.number} ${item.index}`;
  return item instanceof BoxedAtomic ? `=${atomicIdentity(item)}` : undefined;
}
