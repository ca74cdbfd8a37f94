import { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import type { ForEach } from '../../instruct/control/for-each.js';
import type { Iterate } from '../../instruct/control/iterate.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { SortExpression } from '../../instruct/sorting/sort.js';
import { Kinds } from '../../tree/kinds.js';
import type { Assessment } from './assessment.js';
import { isGrounded, grounded, mayHaveChildren, GROUNDED } from './assessment.js';
import { useOf, general, adjusted, usesOf } from './general.js';
import { obstacle, attempt, requireMotionless, requireGrounded } from './obstacles.js';
import type { Scope } from './scope.js';
import { assess, focusedOn } from './scope.js';

const NESTING = 'select nodes that cannot nest, as outermost() does';

/** A body that is evaluated for each streamed node of a selection. */
function loop(select: Assessment, body: Assessment, { inquiry }: Scope): Assessment {
  // Each open node has a cursor of its own, so nested ones can be read in turn, at the price of holding the inner.
  if (select.posture === 'crawling' && body.consumer !== undefined && !(inquiry.isUnasked && isGrounded(body))) {
    throw obstacle(body.consumer, 'consumes nodes that may lie within one another', NESTING);
  }
  return { posture: body.posture, kinds: body.kinds, consumer: select.consumer ?? body.consumer };
}

/** What sorts or groups is likely to do so for the whole document, which projection serves better than a snapshot. */
function arranges(expression: Expression): boolean {
  if (expression instanceof SortExpression || expression instanceof ForEachGroup) return true;
  return expression.operands().some((operand) => arranges(operand.expression));
}

/**
 * The body of a loop or a rule. Unasked, one that does not stream may yet keep within its context node, which it then
 * has in memory as a record.
 */
export function assessRecord(body: Expression, scope: Scope): Assessment {
  const { focus, inquiry } = scope;
  const isRecord = ['striding', 'crawling'].includes(focus.posture) && focus.isOutermost !== true;
  if (!inquiry.isUnasked || !isRecord || focus.kinds & Kinds.Document) return assess(body, scope);
  const streamed = attempt(() => assess(body, scope));
  if (!(streamed instanceof XPathError)) return streamed;
  if (arranges(body)) throw streamed;
  const held = assess(body, { ...scope, focus: { posture: 'held', kinds: focus.kinds } });
  if (!isGrounded(held)) throw streamed;
  inquiry.records.add(body);
  return grounded(mayHaveChildren(focus) ? body : undefined);
}

/** xsl:for-each (XSLT 3.0 §19.8.4.18), which also stands for xsl:source-document and xsl:copy with a select. */
export function assessForEach({ select, body }: ForEach, scope: Scope): Assessment {
  const items = useOf(select, scope);
  const inner = focusedOn(items.value, scope);
  if (isGrounded(items.value)) return general([items, useOf(body, inner)]);
  return loop(items.value, assessRecord(body.expression, inner), scope);
}

/** §19.8.4.22. */
export function assessIterate(iterate: Iterate, scope: Scope): Assessment {
  const items = useOf(iterate.select, scope);
  const body = useOf(iterate.body, focusedOn(items.value, scope));
  const others = iterate
    .operands()
    .filter((operand) => operand !== iterate.select && operand !== iterate.body)
    .map((operand) => useOf(operand, operand.has(Role.NewFocus) ? focusedOn(GROUNDED, scope) : scope));
  if (isGrounded(items.value)) return general([items, body, ...others]);
  requireMotionless(general(others), 'before or after the rounds of an xsl:iterate that reads it');
  return loop(items.value, body.value, scope);
}

/** §19.8.4.19. */
export function assessGrouping(grouping: ForEachGroup, scope: Scope, isForked: boolean): Assessment {
  const { select, body, options, sortKeys } = grouping;
  const items = useOf(select, scope);
  const each = focusedOn(items.value, scope);
  const inner = { ...each, group: { value: items.value, depth: each.depth } };
  const scopeOf = (operand: Operand): Scope => {
    if (!operand.has(Role.NewFocus)) return scope;
    return operand === grouping.criterion ? each : inner;
  };
  if (!isGrounded(items.value)) {
    if (scope.inquiry.isUnasked) throw obstacle(grouping, 'groups nodes of the stream, and is not declared streamable');
    if (!isForked && (options.method === 'group-by' || sortKeys.length > 0)) {
      const hint = 'put it in xsl:fork, use group-adjacent, or group copies of the nodes';
      throw obstacle(grouping, 'cannot process a group until it has seen all the nodes', hint);
    }
  }
  const others = grouping
    .operands()
    .filter((operand) => operand !== select && operand !== body)
    .map((operand) => useOf(operand, scopeOf(operand)));
  const action = useOf(body, inner);
  if (isGrounded(items.value)) return general([items, ...others, action]);
  for (const use of others)
    requireMotionless(adjusted(use), 'in a key of xsl:for-each-group', 'group copies of the nodes');
  return loop(items.value, action.value, scope);
}

/** xsl:sort, on whatever instruction. */
export function assessSort(sort: SortExpression, scope: Scope): Assessment {
  const [items, ...keys] = usesOf(sort, scope);
  if (items.value.posture === 'held') return general([{ ...items, role: Role.Transmission }, ...keys]);
  requireGrounded(items.value, items.expression, 'sorted');
  return general([items, ...keys]);
}
