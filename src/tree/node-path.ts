import { Axis, KIND_NAMES, NodeKind } from './kinds.js';
import { NodeFilter } from './node-filter.js';
import type { XNode } from './node.js';

/** A short path to a node for messages, such as /orders/order[2]/@id. */
export function describeNode(node: XNode): string {
  const path: (XNode | undefined)[] = node.select(Axis.AncestorOrSelf, NodeFilter.ANY, []).reverse();
  if (path.length > 12) path.splice(4, path.length - 10, undefined);
  const steps = path.map((at) => (at === undefined ? '…' : at.kind === NodeKind.Document ? '' : describeStep(at)));
  return steps.join('/') || '/';
}

function describeStep(node: XNode): string {
  const { kind, name } = node;
  if (kind === NodeKind.Attribute) return `@${name?.lexical}`;
  if (kind === NodeKind.Namespace) return `namespace::${name?.local ?? '*[name()=""]'}`;
  const test = kind === NodeKind.Element ? `${name?.lexical}` : `${KIND_NAMES[kind]}(${name?.local ?? ''})`;
  // The siblings of a streamed node are not at hand.
  if (node.tree.window !== undefined || node.tree.isProjection) return test;
  const filter = new NodeFilter(1 << kind, name?.uri, name?.local);
  const before = node.select(Axis.PrecedingSibling, filter, []).length;
  return before === 0 && node.first(Axis.FollowingSibling, filter) === undefined ? test : `${test}[${before + 1}]`;
}
