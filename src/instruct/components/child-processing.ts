import type { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import { Escaping } from '../../tree/receiver.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { Mode } from './mode.js';
import type { Arguments } from './template.js';

/**
 * Applies templates to the children of a node, and perhaps first to its attributes, row by row. Text that no rule can match never becomes a node object,
 * and the built-in rule for an element descends without recursion. The mode must be one that `descendsPlainly`.
 */
export function processChildren(
  mode: Mode,
  parent: TinyNode,
  withAttributes: boolean,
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
  let row = withAttributes ? parent.index + 1 : tree.afterAttributes(parent.index);
  let end = ends[parent.index];
  let position = 0;
  let size = -1;
  for (;;) {
    if (row >= end) {
      if (outer === undefined || outer.length === 0) return;
      if (copies) out.endElement();
      size = outer.pop() as number;
      position = outer.pop() as number;
      end = outer.pop() as number;
      continue;
    }
    position++;
    const kind = kinds[row];
    if (kind === NodeKind.Text && !hasTextRules) {
      if (writesText) out.text(tree.text(row), Escaping.Needed);
      row++;
      continue;
    }
    const node = new TinyNode(tree, row);
    const rule = rules.findForNode(node, kind, tree.qnames[tree.names[row]], context);
    if (rule !== undefined) {
      if (size < 0) {
        size = position;
        for (let next = ends[row]; next < end; next = ends[next]) size++;
      }
      context.item = node;
      context.position = position;
      context.size = size;
      context.rule = rule;
      context.vars = rule.action.newFrame(args);
      rule.action.run(context, out);
    } else if (kind === NodeKind.Element) {
      if (copies)
        out.startElement(node.name as QName, node.namespaces, true, out.isInContent ? undefined : node.baseUri);
      if (onNoMatch !== 'text-only-copy') mode.applyToAxis(node, Axis.Attribute, context, args, out);
      (outer ??= []).push(end, position, size);
      end = ends[row];
      row = tree.afterAttributes(row);
      position = 0;
      size = -1;
      continue;
    } else mode.applyBuiltIn(node, context, args, out);
    row = ends[row];
  }
}
