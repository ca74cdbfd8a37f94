import type { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import type { Assessment } from './assessment.js';
import { isGrounded, GROUNDED, mayHaveChildren, grounded, combined } from './assessment.js';
import { obstacle, REMEMBER, conflict, COPY_FIRST, bothConsume } from './obstacles.js';
import type { Scope } from './scope.js';
import { assess, focusedOn } from './scope.js';

/** An operand that has been assessed. */
export interface Use {
  readonly expression: Expression;
  /** Role bits. */
  readonly role: number;
  readonly value: Assessment;
}

const HIGHER_ORDER = Role.NewFocus | Role.Repeated;

export function useOf({ expression, role }: Operand, scope: Scope): Use {
  return { expression, role, value: assess(expression, scope) };
}

/** Assesses the operands of an expression, with the context item if it is an implicit one. */
export function usesOf(parent: Expression, scope: Scope): Use[] {
  const uses: Use[] = [];
  const usage = isGrounded(scope.focus) ? undefined : parent.focusUsage;
  if (usage !== undefined) uses.push({ expression: parent, role: usage, value: scope.focus });
  let items = GROUNDED;
  for (const operand of parent.operands()) {
    const repeated = operand.has(Role.Repeated) ? { ...scope, depth: scope.depth + 1 } : scope;
    const use = useOf(operand, operand.has(Role.NewFocus) ? focusedOn(items, scope) : repeated);
    if (operand.has(Role.SetsFocus)) items = use.value;
    // An argument that is left out has no place of its own.
    uses.push(use.expression.site === undefined ? { ...use, expression: parent } : use);
  }
  return uses;
}

/** What an operand adds to its parent: its adjusted sweep, and its nodes if they are transmitted. */
export function adjusted({ expression, role, value }: Use): Assessment {
  if (isGrounded(value) || role & Role.Transmission) return value;
  if (role & Role.Navigation) {
    throw obstacle(expression, 'lets nodes of the stream be kept, reordered or navigated from in any direction');
  }
  if (role & Role.Inspection || !mayHaveChildren(value) || value.posture === 'held') return grounded(value.consumer);
  if (value.posture !== 'climbing') return grounded(value.consumer ?? expression);
  throw obstacle(expression, 'needs the content of an ancestor, part of which has gone by', REMEMBER);
}

/** The general streamability rules (XSLT 3.0 §19.8.1). */
export function general(uses: readonly Use[]): Assessment {
  const active = uses
    .map((use) => ({ ...use, value: adjusted(use) }))
    .filter(({ value }) => value.consumer !== undefined || !isGrounded(value));
  if (active.length === 0) return GROUNDED;
  const repeated = active.find(({ role, value }) => role & HIGHER_ORDER && value.posture !== 'held');
  if (repeated !== undefined) {
    const hint = 'bind its value, or a copy-of() it, to a variable outside the loop';
    throw obstacle(culpritOf(repeated), 'would have to read the input again for each round of a loop', hint);
  }
  if (active.length === 1) return active[0].value;
  const values = active.map(({ value }) => value);
  if (!active.every(({ role }) => role & Role.Choice)) requireOneReading(active);
  const result = combined(values);
  if (result !== undefined) return result;
  const other = active.findLast(({ value }) => !isGrounded(value) && value.posture !== values[0].posture) as Use;
  throw mixedPostures(active[0].expression, other.expression);
}

export function mixedPostures(first: Expression, second: Expression): XPathError {
  return conflict(first, second, 'give nodes from above and from below the place of the stream together', COPY_FIRST);
}

/** Operands that are evaluated together may give streamed nodes, so long as none moves and no content is given twice. */
function requireOneReading(active: readonly Use[]): void {
  const consuming = active.find(({ value }) => value.consumer !== undefined);
  const readable = active.filter(
    ({ value }) => mayHaveChildren(value) && !['climbing', 'held'].includes(value.posture),
  );
  const one = consuming ?? readable.at(1);
  if (one === undefined) return;
  const isRival = (use: Use): boolean => use !== one && !(use.role & one.role & Role.Choice);
  const other = active.find(isRival) as Use;
  const [first, second] = active.filter((use) => use === one || use === other).map(culpritOf);
  if (other.value.consumer !== undefined) throw bothConsume(first, second);
  throw conflict(first, second, 'both need the input, as one gives nodes of it that the other may read', COPY_FIRST);
}

function culpritOf({ expression, value }: Use): Expression {
  return value.consumer ?? expression;
}

/** For operands that are evaluated side by side in one pass, each of which must be grounded. */
export function sideBySide(branches: readonly Assessment[], scope: Scope): Assessment {
  const consumers = branches.flatMap(({ consumer }) => consumer ?? []);
  if (consumers.length > 1) noteSecondReading(consumers[1], scope);
  return grounded(consumers.at(0));
}

/** The context node and a group can be shared between readings, but what may read an argument twice needs a tree. */
export function noteSecondReading(reading: Expression, { variables, depth, inquiry }: Scope): void {
  if ([...variables.values()].some((bound) => bound.depth === depth)) {
    inquiry.needs.add(obstacle(reading, 'may be a second reading of an argument, which needs a tree'));
  }
}
