import { NodeFilter } from '../../tree/node-filter.js';
// The loops over a streamed selection, as tasks. A whole node takes the ordinary closure of the body.

import type { Iter } from '../../base/iterator.js';
import type { Task } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import type { Operand } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import type { ForEach } from '../../instruct/control/for-each.js';
import type { Iterate } from '../../instruct/control/iterate.js';
import { runTemplate } from '../../instruct/resumable/calls.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import type { Item } from '../../value/item.js';
import { OpenNode } from '../input/open-node.js';
import { eachInStep } from './pause.js';
import type { Stepper } from './stepper.js';
import { startShallowCopy } from '../../instruct/components/shallow-copy.js';
import { XNode } from '../../tree/node.js';

export function forEach(stepper: Stepper, { select, body }: ForEach, context: Context, out: Outputter): Task<void> {
  const focus = context.withFocus(undefined, 0, 0);
  const whole = body.expression.push();
  return eachInStep(stepper.items(select.expression, context), focus, (item) =>
    item instanceof OpenNode ? stepper.process(body.expression, focus, out) : whole(focus, out),
  );
}

export function* iterateInStep(stepper: Stepper, instruction: Iterate, context: Context, out: Outputter): Task<void> {
  const { select, parameters, initializers, breakFlag, body, onCompletion } = instruction;
  const { vars } = context;
  parameters.forEach(
    ({ binding, next }, i) => (vars[binding.slot] = vars[next.slot] = initializers[i].expression.value()(context)),
  );
  vars[breakFlag.slot] = false;
  const focus = context.withFocus(undefined, 0, 0);
  const round = instruction.elaborateRound();
  function* openRound(): Task<boolean> {
    yield stepper.process(body.expression, focus, out);
    for (const { binding, next } of parameters) vars[binding.slot] = vars[next.slot];
    return vars[breakFlag.slot] === true;
  }
  yield eachInStep(stepper.items(select.expression, context), focus, (item) =>
    item instanceof OpenNode ? openRound() : round(focus, out),
  );
  if (!vars[breakFlag.slot]) onCompletion.expression.process(context.withFocus(undefined, 0, 0), out);
}

export function applyTemplates(
  stepper: Stepper,
  instruction: ApplyTemplates,
  caller: Context,
  out: Outputter,
): Task<void> {
  const [mode, context, args] = instruction.elaborateCall()(caller);
  const applyToAll = (items: Iter<Item>, focus: Context): Task<void> =>
    eachInStep(items, focus, (item) =>
      item instanceof OpenNode ? applyToOpen(item, focus) : mode.applyToFocus(focus, args, out),
    );
  function* applyToOpen(node: OpenNode, focus: Context): Task<void> {
    const rule = mode.rules.find(node, focus);
    if (!mode.descendsPlainly) mode.applyToFocus(focus, args, out);
    else if (rule === undefined) {
      const copies = mode.onNoMatch === 'shallow-copy';
      if (copies) startShallowCopy(node, focus, out);
      if (mode.onNoMatch !== 'text-only-copy') mode.applyToAxis(node, Axis.Attribute, focus, args, out);
      yield applyToAll(stepper.children(node, focus), focus.withFocus(undefined, 0, 0));
      if (copies) endCopy(node, out);
    } else {
      focus.rule = rule;
      focus.vars = rule.action.newFrame(args);
      yield runTemplate(stepper, rule.action, focus, out);
    }
    node.release();
  }
  return applyToAll(stepper.items((instruction.select as Operand).expression, caller), context);
}

/** Writes items as the content of a node, where they are copied. */
export function appendAll(
  stepper: Stepper,
  items: Iter<Item>,
  context: Context,
  out: Outputter,
  preserves: boolean = true,
): Task<void> {
  function* copyOpen(node: OpenNode): Task<void> {
    // Each child has all its own namespaces.
    startCopy(node, false, out);
    if (preserves && (node.annotation !== undefined || node.kind === NodeKind.Document))
      out.preserveTypes(node.annotation);
    for (const attribute of node.select(Axis.Attribute, NodeFilter.ANY, [])) out.append(attribute);
    yield appendAll(stepper, stepper.children(node, context), context, out);
    endCopy(node, out);
  }
  return eachInStep(items, context.withFocus(undefined, 0, 0), (item) =>
    item instanceof OpenNode
      ? copyOpen(item)
      : item instanceof XNode
        ? out.copy(item, true, undefined, preserves)
        : out.append(item),
  );
}

function startCopy(node: OpenNode, inherits: boolean, out: Outputter): void {
  const baseUri = out.isInContent ? undefined : node.baseUri;
  if (node.kind === NodeKind.Document) out.startDocument(baseUri);
  else out.startElement(node.name as QName, node.namespaces, inherits, baseUri);
}

function endCopy(node: OpenNode, out: Outputter): void {
  if (node.kind === NodeKind.Document) out.endDocument(node);
  else out.endElement();
}
