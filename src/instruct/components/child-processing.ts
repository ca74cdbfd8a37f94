import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import { Escaping } from '../../tree/receiver.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import { withFrame } from '../runtime/frames.js';
import type { Mode } from './mode.js';
import { builtInRelay, type Copying, type Relay, type Scout, scoutFor } from './relay.js';
import { startShallowCopy } from './shallow-copy.js';
import type { Arguments, Template } from './template.js';

/** An element that has been descended into without a call, and where its siblings stood. */
class Level {
  constructor(
    readonly outer: Level | undefined,
    readonly row: number,
    /** The rule that copies it; undefined for the built-in one. */
    readonly template: Template | undefined,
    readonly wanted: number,
    readonly end: number,
    readonly position: number,
    readonly size: number,
  ) {}
}

/**
 * Applies templates to those attributes and children of a node that have the `selected` kinds, row by row. Text that
 * no rule can match never becomes a node object, the built-in rule for an element and the identity rule descend without
 * recursion, and a relay that would come to nothing is not run. The mode must be one that `descendsPlainly`.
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
  const { kinds, ends, names, qnames } = tree;
  const { rules, onNoMatch } = mode;
  const copies = onNoMatch === 'shallow-copy';
  const writesText = onNoMatch !== 'shallow-skip';
  const textRules = rules.candidatesFor(NodeKind.Text, undefined);
  // Where all text is written, a subtree is seldom without effect.
  const builtIn = !textRules.isEmpty || !writesText ? builtInRelay(mode) : undefined;
  // Unlike a built-in rule, an identity rule does not pass its arguments on.
  const mayInline = args.keys.length === 0 && out.isInContent && tree.isBare;
  let level: Level | undefined;
  let scout: Scout | undefined;
  /** Nothing would come of a node that ends by this row. */
  let quiet = 0;
  let wanted = selected;
  let row = selected & Kinds.Attribute ? parent.index + 1 : tree.afterAttributes(parent.index);
  let end = selected & Kinds.Child ? ends[parent.index] : tree.afterAttributes(parent.index);
  let position = 0;
  let size = -1;
  if (row >= end) return;
  try {
    // An only child must not go round the loop. If every call did, V8 could enter optimized code there each time, and
    // never notice that the function's own entry is hot.
    do {
      const kind = kinds[row];
      let next = ends[row];
      const isWanted = (wanted & (1 << kind)) !== 0;
      if (isWanted) position++;
      if (!isWanted || next <= quiet) {
        // It is not selected, or nothing would come of it.
      } else if (kind === NodeKind.Text && textRules.isEmpty) {
        if (writesText) out.text(tree.text(row), Escaping.Needed);
      } else {
        const candidates = kind === NodeKind.Text ? textRules : rules.candidatesFor(kind, qnames[names[row]]);
        const rule = candidates.forRow(tree, row, context);
        const relay = rule !== undefined ? rule.action.relay : kind === NodeKind.Element ? builtIn : undefined;
        const isWithin = relay !== undefined && (relay.mode ?? mode) === mode;
        const copying = isWithin && mayInline ? relay.copying : undefined;
        if (relay === undefined || relay.copying !== undefined) {
          // It is not just relayed.
        } else if (relay.kinds === 0 || next === row + 1) quiet = next;
        else if (isWithin) {
          if (scout?.kinds !== relay.kinds) scout = scoutFor(mode, relay.kinds, context.runtime);
          // Its verdicts hold for the siblings too, if it looks at all the kinds that are wanted of them.
          const active = scout.firstActive(tree, row + 1, wanted & ~relay.kinds ? next : end);
          if (active >= next) quiet = active;
        }
        if (next <= quiet) {
          // The relay would come to nothing.
        } else if (kind === NodeKind.Element && (rule === undefined || copying !== undefined)) {
          level = new Level(level, row, rule?.action, wanted, end, position, size);
          if (copying === undefined) startBuiltIn(mode, tree, row, context, args, out);
          else startCopy(copying, mode, tree, row, context, args, out);
          wanted = copying === undefined ? Kinds.Child : (relay as Relay).kinds;
          end = next;
          next = wanted & Kinds.Attribute ? row + 1 : tree.afterAttributes(row);
          position = 0;
          size = -1;
        } else if (rule === undefined) {
          if (kind === NodeKind.Text && onNoMatch === 'text-only-copy') out.text(tree.text(row), Escaping.Needed);
          else mode.applyBuiltIn(new TinyNode(tree, row), context, args, out);
        } else if (copying !== undefined && kind === NodeKind.Text)
          out.text(tree.text(row), Escaping.Needed, copying.site);
        else if (copying !== undefined && kind === NodeKind.Attribute && level !== undefined)
          copyAttribute(copying, tree, row, out);
        else {
          if (size < 0) size = position + countSiblings(tree, next, end, wanted);
          context.item = new TinyNode(tree, row);
          context.position = position;
          context.size = size;
          context.rule = rule;
          context.vars = rule.action.newFrame(args);
          rule.action.run(context, out);
        }
      }
      for (row = next; row >= end && level !== undefined; level = level.outer) {
        if (copies || level.template !== undefined) out.endElement();
        ({ wanted, end, position, size } = level);
      }
    } while (row < end);
  } catch (error) {
    throw withCallers(error, tree, level);
  }
}

function countSiblings({ kinds, ends }: TinyTree, row: number, end: number, wanted: number): number {
  let count = 0;
  for (; row < end; row = ends[row]) count += (wanted >> kinds[row]) & 1;
  return count;
}

/** What the built-in rule does for an element before it comes to the children. */
function startBuiltIn(
  mode: Mode,
  tree: TinyTree,
  row: number,
  context: Context,
  args: Arguments,
  out: Outputter,
): void {
  if (mode.onNoMatch === 'text-only-copy') return;
  const node = new TinyNode(tree, row);
  if (mode.onNoMatch === 'shallow-copy') startShallowCopy(node, context, out);
  if (tree.afterAttributes(row) > row + 1) processChildren(mode, node, Kinds.Attribute, context, args, out);
}

function startCopy(
  copying: Copying,
  mode: Mode,
  tree: TinyTree,
  row: number,
  context: Context,
  args: Arguments,
  out: Outputter,
): void {
  context.runtime.tick();
  const namespaces = tree.store.namespaceMaps[tree.stops[row]];
  out.startElement(tree.qnames[tree.names[row]] as QName, namespaces, true, undefined, copying.site);
  const end = tree.afterAttributes(row);
  if (copying.attributes === 'copied') for (let i = row + 1; i < end; i++) copyAttribute(copying, tree, i, out);
  else if (copying.attributes === 'applied' && end > row + 1)
    processChildren(mode, new TinyNode(tree, row), Kinds.Attribute, context, args, out);
}

function copyAttribute({ site }: Copying, tree: TinyTree, row: number, out: Outputter): void {
  out.attribute(tree.qnames[tree.names[row]] as QName, tree.text(row), Escaping.Needed, site);
}

/** An error lists the identity rules that it passed through, as if they had been called. */
function withCallers(error: unknown, tree: TinyTree, level: Level | undefined): unknown {
  for (; level !== undefined && error instanceof XPathError; level = level.outer) {
    const { template, row } = level;
    if (template !== undefined) withFrame(error, template.description, template.site, new TinyNode(tree, row));
  }
  return error;
}
