import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, type Tree, XNode } from '../../tree/node.js';
import { EMPTY, toItems } from '../../value/sequence.js';
import { ANY_NODE, type NodeType, nodeType } from '../../value/types/item-type.js';
import type { Operand } from '../../expr/core/operand.js';
import { guarded, isStable, PREDICATE } from '../predicates.js';
import { type NodeMatcher, type Selection, Selector } from './selector.js';

/** A selector that depends on nothing but the tree of its origin. */
abstract class RootedSelector extends Selector {
  override readonly isRooted: boolean = true;

  protected abstract membership(): NodeMatcher;

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    const isMember = this.membership();
    if (origin === undefined) return isMember;
    const axes = isTop ? [Axis.Self] : [Axis.Self, Axis.Attribute, Axis.Namespace];
    return (node, context) => {
      const passes = (from: XNode): boolean => origin(from, context);
      const leadsToOrigin = (from: XNode): boolean => axes.some((axis) => anyOn(from, axis, passes));
      return isMember(node, context) && anyOn(node.root, Axis.DescendantOrSelf, leadsToOrigin);
    };
  }
}

function anyOn(origin: XNode, axis: Axis, test: (node: XNode) => boolean): boolean {
  const nodes = origin.iterate(axis, NodeFilter.ANY);
  for (let node = nodes.next(); node !== undefined; node = nodes.next()) if (test(node)) return true;
  return false;
}

/** The "/" at the start of a path. */
export class RootSelector extends RootedSelector {
  readonly name: string = 'root';
  readonly nodeType: NodeType = nodeType(Kinds.Document);
  override readonly defaultPriority: number = -0.5;

  protected membership(): NodeMatcher {
    return (node) => node.kind === NodeKind.Document;
  }

  selection(): Selection {
    return ({ root }) => (root.kind === NodeKind.Document ? [root] : EMPTY);
  }
}

/** A variable or a call such as `key('k', 'v')`, with its predicates. */
export class ExpressionSelector extends RootedSelector {
  readonly name: string = 'nodes';
  readonly nodeType: NodeType = ANY_NODE;
  private readonly nodes: Operand;

  constructor(nodes: Expression) {
    super();
    this.nodes = this.operand(nodes, PREDICATE);
  }

  override focusType(): NodeType {
    return ANY_NODE;
  }

  protected membership(): NodeMatcher {
    const select = this.selection();
    if (!isStable(this.nodes.expression))
      return (node, context) => select(node, context).some((other) => other.isSame(node));
    const create = (): WeakMap<Tree, Set<number>> => new WeakMap();
    return (node: XNode, context: Context) => {
      const { tree } = node;
      const known = context.runtime.cached(this, create);
      let members = known.get(tree);
      if (members === undefined) {
        members = new Set(select(node, context).flatMap((other) => (other.tree === tree ? [other.index] : [])));
        known.set(tree, members);
      }
      return members.has(node.index);
    };
  }

  selection(): Selection {
    const { expression } = this.nodes;
    const evaluate = guarded(expression, expression.value(), EMPTY);
    return ({ root }, context) =>
      sortInDocumentOrder(toItems(evaluate(root, 1, 1, context)).filter((item) => item instanceof XNode));
  }
}
