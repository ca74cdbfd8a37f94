import type { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { Escaping } from '../../tree/receiver.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { Mode } from './mode.js';
import { builtInRelay, type Scout, scoutFor } from './relay.js';
import { startShallowCopy } from './shallow-copy.js';
import type { Arguments } from './template.js';

/**
 * Applies templates to those attributes and children of a node that have the `selected` kinds, row by row. Text that
 * no rule can match never becomes a node object, the built-in rule for an element descends without recursion, and a
 * relay that would come to nothing is not run. The mode must be one that `descendsPlainly`.
 */
export function processChildren(
  mode: Mode,
  parent: TinyNode,
  selected: number,
  context: Context,
  args: Arguments,
  out: Outputter,
): void {
  const { tree } = parent;
  const { kinds, ends } = tree;
  const { rules, onNoMatch } = mode;
  const copies = onNoMatch === 'shallow-copy';
  const writesText = onNoMatch !== 'shallow-skip';
  const hasTextRules = rules.hasRulesFor(NodeKind.Text);
  /** The end, position and size of each level that a built-in rule has descended from. */
  let outer: number[] | undefined;
  // Where all text is written, a subtree is seldom without effect.
  const builtIn = hasTextRules || !writesText ? builtInRelay(mode) : undefined;
  let scout: Scout | undefined;
  /** Nothing would come of a node that ends by this row. */
  let quiet = 0;
  let wanted = selected;
  let row = selected & Kinds.Attribute ? parent.index + 1 : tree.afterAttributes(parent.index);
  let end = selected & Kinds.Child ? ends[parent.index] : tree.afterAttributes(parent.index);
  let position = 0;
  let size = -1;
  if (row >= end) return;
  // An only child must not go round the loop. If every call did, V8 could enter optimized code there each time, and
  // never notice that the function's own entry is hot.
  do {
    const kind = kinds[row];
    let next = ends[row];
    const isWanted = (wanted & (1 << kind)) !== 0;
    if (isWanted) position++;
    if (!isWanted || next <= quiet) {
      // It is not selected, or nothing would come of it.
    } else if (kind === NodeKind.Text && !hasTextRules) {
      if (writesText) out.text(tree.text(row), Escaping.Needed);
    } else {
      const node = new TinyNode(tree, row);
      const rule = rules.findForNode(node, kind, tree.qnames[tree.names[row]], context);
      const relay = rule !== undefined ? rule.action.relay : kind === NodeKind.Element ? builtIn : undefined;
      if (relay !== undefined) {
        if (relay.kinds === 0 || next === row + 1) quiet = next;
        else if ((relay.mode ?? mode) === mode) {
          if (scout?.kinds !== relay.kinds) scout = scoutFor(mode, relay.kinds, context.runtime);
          // Its verdicts hold for the siblings too, if it looks at all the kinds that are wanted of them.
          const active = scout.firstActive(tree, row + 1, wanted & ~relay.kinds ? next : end);
          if (active >= next) quiet = active;
        }
      }
      if (next <= quiet) {
        // The relay would come to nothing.
      } else if (rule !== undefined) {
        if (size < 0) {
          size = position;
          for (let sibling = next; sibling < end; sibling = ends[sibling]) size += (wanted >> kinds[sibling]) & 1;
        }
        context.item = node;
        context.position = position;
        context.size = size;
        context.rule = rule;
        context.vars = rule.action.newFrame(args);
        rule.action.run(context, out);
      } else if (kind === NodeKind.Element) {
        if (copies) startShallowCopy(node, context, out);
        if (onNoMatch !== 'text-only-copy') mode.applyToAxis(node, Axis.Attribute, context, args, out);
        (outer ??= []).push(end, position, size);
        wanted = Kinds.Child;
        end = next;
        next = tree.afterAttributes(row);
        position = 0;
        size = -1;
      } else mode.applyBuiltIn(node, context, args, out);
    }
    row = next;
    while (row >= end && outer !== undefined && outer.length > 0) {
      if (copies) out.endElement();
      size = outer.pop() as number;
      position = outer.pop() as number;
      end = outer.pop() as number;
      if (outer.length === 0) wanted = selected;
    }
  } while (row < end);
}
