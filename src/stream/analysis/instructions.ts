import type { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Block } from '../../expr/control/block.js';
import { Role } from '../../expr/core/operand.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import type { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import type { CallTemplate } from '../../instruct/calls/call-template.js';
import type { UseAttributeSet } from '../../instruct/components/attribute-set.js';
import type { MergeMaps } from '../../instruct/control/maps.js';
import { MapEntry } from '../../instruct/control/maps.js';
import type { TryCatch } from '../../instruct/control/try-catch.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import type { Merge } from '../../instruct/sorting/merge.js';
import { Axis } from '../../tree/kinds.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import type { Assessment } from './assessment.js';
import { isGrounded, grounded, GROUNDED } from './assessment.js';
import type { Use } from './general.js';
import { useOf, general, usesOf, sideBySide } from './general.js';
import { assessGrouping } from './loops.js';
import { obstacle, requireGrounded, requireMotionless } from './obstacles.js';
import { assessStep } from './paths.js';
import type { Scope } from './scope.js';
import { assess } from './scope.js';
import { following } from './variables.js';
import { FixedAttribute } from '../../instruct/nodes/attributes.js';
import type { Fork } from '../../instruct/control/fork.js';

/** A sequence constructor, or the comma operator. */
export function assessBlock(block: Block, scope: Scope): Assessment {
  let inner = scope;
  const uses = block.operands().map((operand) => {
    const use = useOf(operand, inner);
    // The attributes of a literal result element stand at its own site, and are no instructions of its content.
    const isAttribute = operand.expression instanceof FixedAttribute && operand.expression.site === block.site;
    if (!isAttribute) inner = following(block, use.value, inner);
    return use;
  });
  return general(uses);
}

/** XSLT 3.0 §19.8.4.5. */
export function assessApplyTemplates(apply: ApplyTemplates, scope: Scope): Assessment {
  const { inquiry } = scope;
  const children = (): Use => {
    const step = new AxisStep(Axis.Child, ANY_NODE).at(apply.site);
    return { expression: apply, role: Role.Absorption, value: assessStep(step, scope) };
  };
  const items = apply.select === undefined ? children() : useOf(apply.select, scope);
  const { posture } = items.value;
  if (posture !== 'grounded') {
    if (posture === 'climbing' || (posture === 'crawling' && !inquiry.isUnasked)) {
      const problem = posture === 'climbing' ? 'ancestors' : 'nodes that may lie within one another';
      throw obstacle(items.expression, `gives template rules ${problem}`, 'select children, or use outermost()');
    }
    if (apply.usesCurrentMode) {
      if (scope.isInRule !== true) inquiry.needs.add(obstacle(apply, 'uses a current mode that may not stream'));
    } else if (apply.mode.isStreamable || inquiry.isUnasked) inquiry.needs.add(apply.mode);
    else {
      const problem = `gives nodes of the stream to ${apply.mode.toString()}, which is not declared streamable`;
      throw obstacle(apply, problem, 'add streamable="yes" to its xsl:mode, or apply it to copy-of() the nodes');
    }
  }
  return general([items, ...apply.passed.map(({ operand }) => useOf(operand, scope))]);
}

/** §19.8.4.9. Unasked, the analysis follows the focus into the template. */
export function assessCallTemplate(call: CallTemplate, scope: Scope): Assessment {
  const { inquiry, focus } = scope;
  if (isGrounded(focus) || call.focusUsage !== Role.Navigation) return general(usesOf(call, scope));
  if (!inquiry.isUnasked) {
    const hint = 'give the template <xsl:context-item use="absent"/>, or call it for copy-of(.)';
    throw obstacle(call, `lets ${call.target.description} do anything with the context node`, hint);
  }
  const value = grounded(inquiry.assessCalled(call.target, focus).consumer && call);
  const body = { expression: call, role: Role.Transmission, value };
  return general([body, ...call.operands().map((operand) => useOf(operand, scope))]);
}

/** §19.8.6. */
export function assessAttributeSet(use: UseAttributeSet, { focus, group, inquiry }: Scope): Assessment {
  if (!isGrounded(focus) || (group !== undefined && !isGrounded(group.value))) inquiry.needs.add(use.target);
  if (isGrounded(focus) || use.target.isStreamable || inquiry.isUnasked) return GROUNDED;
  throw obstacle(use, `uses ${use.target.description}, which is not declared streamable`, 'add streamable="yes" to it');
}

/** §19.8.4.20. */
export function assessFork(fork: Fork, scope: Scope): Assessment {
  const uses = fork.operands().map(({ expression }) => {
    const value =
      expression instanceof ForEachGroup ? assessGrouping(expression, scope, true) : assess(expression, scope);
    return { expression, role: Role.Transmission, value };
  });
  // Beyond the spec: where one xsl:sequence alone needs the stream, nothing is reordered, so it may give its nodes.
  const active = uses.filter(({ value }) => value.consumer !== undefined || !isGrounded(value));
  fork.readers = Math.max(fork.readers, active.length);
  if (active.length === 1 && !(active[0].expression instanceof ForEachGroup)) return general(uses);
  for (const { value, expression } of uses) requireGrounded(value, expression, 'the result of a branch of xsl:fork');
  return sideBySide(
    uses.map(({ value }) => value),
    scope,
  );
}

/** xsl:map (§19.8.4.23). */
export function assessMap(map: MergeMaps, scope: Scope): Assessment {
  const content = map.operands()[0].expression;
  const entries = content instanceof Block ? content.operands().map(({ expression }) => expression) : [content];
  if (!entries.every((entry) => entry instanceof MapEntry)) return general(usesOf(map, scope));
  return sideBySide(
    entries.map((entry) => assess(entry, scope)),
    scope,
  );
}

/** §19.8.8.17. */
export function assessMapConstructor(map: MapConstructor, scope: Scope): Assessment {
  const uses = usesOf(map, scope);
  return sideBySide(
    uses.flatMap((key, i) => (i % 2 === 0 ? general([key, uses[i + 1]]) : [])),
    scope,
  );
}

/** What xsl:merge does with the stream around it (§19.8.4.25). */
export function assessMerge(merge: Merge, scope: Scope): Assessment {
  requireMotionless(general(usesOf(merge, scope)), 'in xsl:merge', 'read the document with for-each-source');
  return GROUNDED;
}

/** §19.8.4.39. */
export function assessTry(instruction: TryCatch, scope: Scope): Assessment {
  const result = general(usesOf(instruction, scope));
  if (scope.inquiry.isUnasked) requireMotionless(result, 'where xsl:try could catch a fault in the source');
  return result;
}
