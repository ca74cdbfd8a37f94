import { ArrayIter, type Iter } from '../../base/iterator.js';
import { kindsOn } from '../../expr/path/axis-step.js';
import { Axis, AXIS_NAMES, Kinds, NodeKind } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { NodeType } from '../../value/types/item-type.js';
import { type Clue, NAME_PROBE } from '../clues.js';
import { type NodeMatcher, type Selection, Selector } from './selector.js';

/** The origin from which a first step selects a parentless node: XSLT 3.0 §5.5.3 calls that axis child-or-top. */
class Above extends LeafNode {
  constructor(private readonly top: XNode) {
    super(top.tree, -1, NodeKind.Document, undefined, '', undefined);
  }

  override iterate(axis: Axis, filter: NodeFilter): Iter<XNode> {
    const { top } = this;
    return new ArrayIter(isOneLevel(axis) && kindsOn(axis) & (1 << top.kind) && top.matches(filter) ? [top] : []);
  }
}

function isOneLevel(axis: Axis): boolean {
  return axis === Axis.Child || axis === Axis.Attribute || axis === Axis.Namespace;
}

/** Whether `root(.)/descendant-or-self::node()`, the origins of a whole pattern, includes a node. */
function isInTree(node: XNode): boolean {
  return (Kinds.Child & (1 << node.kind)) !== 0 || node.parent === undefined;
}

function priorityOf({ filter, documentElement, annotation }: NodeType): number {
  if (documentElement !== undefined) return priorityOf(documentElement);
  if (filter.key !== undefined || filter.oneOf !== undefined) return annotation === undefined ? 0 : 0.25;
  return annotation !== undefined ? 0 : filter.named ? -0.25 : -0.5;
}

/** `axis::test`, on a forward axis that stays within the subtree. */
export class StepSelector extends Selector {
  readonly name: string = 'step';
  readonly nodeType: NodeType;
  override readonly defaultPriority: number;

  constructor(
    readonly axis: Axis,
    test: NodeType,
  ) {
    super();
    const { kinds, uri, local } = test.filter;
    const possible = kinds & kindsOn(axis);
    this.nodeType =
      possible === kinds
        ? test
        : new NodeType(new NodeFilter(possible, uri, local), test.documentElement, test.annotation);
    this.defaultPriority = priorityOf(test);
  }

  /** Whether, as a whole pattern, it matches every node of its type. */
  get isTypeTest(): boolean {
    return isOneLevel(this.axis);
  }

  override details(): Record<string, string> {
    return { axis: AXIS_NAMES[this.axis], test: this.nodeType.toString() };
  }

  override clues(): readonly Clue[] {
    const { key } = this.nodeType.filter;
    return key === undefined ? [] : [{ probe: NAME_PROBE, value: key }];
  }

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    const { nodeType } = this;
    const { filter } = nodeType;
    const reached = this.linkAxis(origin, isTop);
    if (!nodeType.isPlain) return (node, context) => nodeType.matches(node) && (reached?.(node, context) ?? true);
    if (reached === undefined) return (node) => node.matches(filter);
    return (node, context) => node.matches(filter) && reached(node, context);
  }

  override get isRowPattern(): boolean {
    return (this.axis === Axis.Child || this.axis === Axis.Attribute) && this.nodeType.isPlain;
  }

  /** The test of whether a node of the right type has an origin; undefined if every such node has one. */
  private linkAxis(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher | undefined {
    const { axis } = this;
    if (isOneLevel(axis)) {
      if (origin === undefined) return undefined;
      return (node, context) => {
        const { parent } = node;
        return parent === undefined ? isTop && origin(new Above(node), context) : origin(parent, context);
      };
    }
    const passes = origin ?? isInTree;
    const self: NodeMatcher = isTop ? (node, context): boolean => isInTree(node) && passes(node, context) : passes;
    if (axis === Axis.Self) return self;
    const orSelf = axis === Axis.DescendantOrSelf;
    return (node, context) => {
      if (orSelf && self(node, context)) return true;
      if ((Kinds.Child & (1 << node.kind)) === 0) return false;
      context.runtime.tick();
      for (let above = node.parent; above !== undefined; above = above.parent) if (passes(above, context)) return true;
      return false;
    };
  }

  selection(): Selection {
    const { axis, nodeType } = this;
    return (origin) => {
      const nodes = origin.select(axis, nodeType.filter, []);
      return nodeType.isPlain ? nodes : nodes.filter((node) => nodeType.matches(node));
    };
  }
}
