import type { PackedNode } from '../../tree/packed-node.js';
import { packNode, unpackNode } from '../../tree/packed-node.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { Unsaveable } from '../graph/writer.js';
import type { Codec } from '../graph/vocabulary.js';
import { cached } from '../../base/cached.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { TinyTree } from '../../tree/tiny-tree.js';

// The nodes that static variables and parameters hold.

function axisTo({ kind }: XNode): Axis {
  return kind === NodeKind.Attribute ? Axis.Attribute : kind === NodeKind.Namespace ? Axis.Namespace : Axis.Child;
}

function isPlain(root: XNode): boolean {
  const { annotations, elementContent, unparsedEntities } = root.tree;
  const hasTypes = root.tree instanceof TinyTree && root.tree.attributeTypes !== undefined;
  return !hasTypes && annotations === undefined && !elementContent?.size && !unparsedEntities?.size;
}

/** One object for each tree, however many stand for its root, so that its nodes stay in one tree. */
class Whole {
  constructor(readonly root: XNode) {}
}

export function nodeCodecs(): Codec[] {
  const wholes = new Map<object, Whole>();
  const trees: Codec<Whole> = {
    owns: (value) => value instanceof Whole,
    parts({ root }) {
      if (!isPlain(root)) throw new Unsaveable('a tree with types from a schema or a DTD cannot be saved');
      return [JSON.stringify(packNode(root)), root.tree.documentUri];
    },
    make([packed, documentUri]) {
      const root = unpackNode(JSON.parse(packed) as PackedNode);
      root.tree.documentUri = documentUri;
      return new Whole(root);
    },
  };
  /** A node is its tree, and the axis and position of each step down to it. */
  const nodes: Codec<XNode> = {
    owns: (value) => value instanceof XNode,
    parts(node) {
      const steps: [Axis, number][] = [];
      for (let step = node; step.parent !== undefined; step = step.parent) {
        const siblings = step.parent.select(axisTo(step), NodeFilter.ANY, []);
        steps.unshift([axisTo(step), siblings.findIndex((sibling) => sibling.isSame(step))]);
      }
      return [cached(wholes, node.tree, () => new Whole(node.root)), ...steps];
    },
    make: ([whole, ...steps]) =>
      (steps as [Axis, number][]).reduce(
        (node, [axis, at]) => node.select(axis, NodeFilter.ANY, [])[at],
        (whole as Whole).root,
      ),
  };
  return [trees, nodes];
}
