import type { Analysis } from '../../expr/core/analysis.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import type { SystemFunctionCall } from '../../functions/system-call.js';
import type { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import { Kinds } from '../../tree/kinds.js';
import type { Posture, Assessment } from './assessment.js';
import { isGrounded, GROUNDED, narrowed, kindsOf, mayHaveChildren } from './assessment.js';
import type { Use } from './general.js';
import { usesOf, adjusted, useOf, general } from './general.js';
import { requireMotionless, obstacle } from './obstacles.js';
import { rootOf } from './paths.js';
import type { Scope } from './scope.js';
import { assess } from './scope.js';

/** The functions that give one of their argument's nodes, or nodes that cannot nest. */
const UNNESTING = ['head', 'exactly-one', 'zero-or-one', 'outermost'];

/** Their results tell a stream, or a snapshot of it, from a tree. */
const TELLING = ['generate-id', 'document-uri'];

/** The streamability categories of XSLT 3.0 §19.8.5 besides unclassified, with the postures that a body may have. */
export const CATEGORIES: ReadonlyMap<string, readonly Posture[]> = new Map([
  ['absorbing', ['grounded']],
  ['inspection', ['grounded']],
  ['filter', ['striding']],
  ['shallow-descent', ['striding']],
  ['deep-descent', ['crawling', 'striding']],
  ['ascent', ['climbing', 'grounded']],
]);

const QUIET: Analysis = { rewrite: (_, __, after) => after, warn() {}, defersTypeErrors: true, schemaAware: false };

/** The operands of a call that takes or is a function item, whose usages `simplify` works out from that item's type. */
export function usesOfCall(call: Expression, scope: Scope): Use[] {
  const uses = usesOf(call, scope);
  if (!uses.some(({ role, value }) => role & Role.Navigation && !isGrounded(value))) return uses;
  const operands = call.copy().simplify(QUIET).operands();
  return operands.length === uses.length ? uses.map((use, i) => ({ ...use, role: operands[i].role })) : uses;
}

/** §19.8.9. */
export function assessSystemCall(call: SystemFunctionCall, scope: Scope): Assessment {
  const name = call.functionName;
  if (name === 'current-group') return assessCurrentGroup(call, scope);
  if (name === 'root') return rootOf(assess(call.args[0], scope));
  if (name === 'accumulator-before' || name === 'accumulator-after') {
    requireMotionless(adjusted(useOf(call.operands()[0], scope)), 'in the name of an accumulator');
    const isKnown = name === 'accumulator-before' || scope.isAfterDescent === true;
    return isKnown ? GROUNDED : adjusted({ expression: call, role: Role.Absorption, value: scope.focus });
  }
  if (name === 'function-lookup' && !isGrounded(scope.focus)) {
    scope.inquiry.needs.add(obstacle(call, 'may make a function that keeps a node of the stream'));
    return general(call.operands().map((operand) => useOf(operand, scope)));
  }
  const uses = usesOfCall(call, scope);
  if (scope.inquiry.isUnasked && TELLING.includes(name) && !uses.every(({ value }) => isGrounded(value))) {
    throw obstacle(call, 'may give another value for a node of a stream');
  }
  const result = general(uses);
  if (result.posture !== 'crawling') return result;
  return { ...result, posture: UNNESTING.includes(name) ? 'striding' : 'crawling', isScanning: false };
}

/** §19.8.9.4. */
function assessCurrentGroup(call: Expression, { group, depth, inquiry }: Scope): Assessment {
  if (group === undefined) {
    if (inquiry.isUnasked) return GROUNDED;
    throw obstacle(call, 'is outside any xsl:for-each-group of this streamable construct', 'pass copy-of() the group');
  }
  const { value } = group;
  if (isGrounded(value)) return GROUNDED;
  if (group.depth !== depth) throw obstacle(call, 'would have to read the group again, in a loop or another focus');
  return { ...value, consumer: value.consumer && call };
}

/** §19.8.9.14. */
export function assessLast(call: Expression, { focus, knowsLast }: Scope): Assessment {
  if (isGrounded(focus) || focus.posture === 'climbing' || knowsLast === true) return GROUNDED;
  const hint = 'test position() = 1 in place of the last item, or use xsl:iterate with xsl:on-completion';
  throw obstacle(call, 'needs to know how many nodes are yet to come', hint);
}

/** A call of a stylesheet function (§19.8.5). */
export function assessUserCall(call: UserFunctionCall, scope: Scope): Assessment {
  const { target } = call;
  const category = target.streamability;
  const uses = usesOf(call, scope);
  if (!CATEGORIES.has(category)) return general(uses);
  const [first, ...others] = uses;
  const nodes = narrowed(first.value, kindsOf(target.parameterTypes[0].itemType));
  if (isGrounded(nodes)) return general(uses);
  scope.inquiry.needs.add(target);
  const descends = category.endsWith('descent');
  if ((descends && nodes.posture !== 'striding') || (category === 'absorbing' && nodes.posture === 'crawling')) {
    const hint = 'select nodes that cannot nest, as outermost() does';
    throw obstacle(first.expression, `is ${nodes.posture}, but ${target.description} needs striding nodes`, hint);
  }
  if (category === 'absorbing' || category === 'inspection') return general(uses);
  const { consumer } = general([{ ...first, role: Role.Transmission }, ...others]);
  if (category === 'filter') {
    return { posture: nodes.posture, kinds: nodes.kinds | Kinds.Attribute | Kinds.Namespace, consumer };
  }
  if (category === 'ascent') return { posture: 'climbing', kinds: Kinds.Any, consumer };
  return {
    posture: category === 'deep-descent' ? 'crawling' : 'striding',
    kinds: Kinds.Any,
    consumer: mayHaveChildren(nodes) ? call : consumer,
  };
}
