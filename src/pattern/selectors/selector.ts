import type { Context } from '../../expr/core/context.js';
import { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { XNode } from '../../tree/node.js';
import type { ItemType, NodeType } from '../../value/types/item-type.js';
import type { Clue } from '../clues.js';
import { RowPattern } from '../row-pattern.js';

export type NodeMatcher = (node: XNode, context: Context) => boolean;

export type PairTest = (node: XNode, origin: XNode, context: Context) => boolean;

/** Gives the nodes that are selected from an origin, in document order. */
export type Selection = (origin: XNode, context: Context) => readonly XNode[];

/** The role of a selector inside a pattern. */
export const PART: number = Role.Inspection | Role.Fixed | Role.Conditional;

/**
 * A part of a selection pattern: an expression that selects nodes from an origin. A pattern matches by running its
 * parts backwards, from the node to the origins that select it. They run forwards only to number nodes.
 */
export abstract class Selector extends Expression {
  /** A type that every selected node has. */
  abstract readonly nodeType: NodeType;
  /** That of a pattern which consists of this alone (XSLT 3.0 §6.5). */
  readonly defaultPriority: number = 0.5;
  /** Whether all the nodes of a tree select the same nodes. */
  readonly isRooted: boolean = false;

  /**
   * Makes the test of whether a node is selected from some origin.
   * @param origin what the origin must pass; undefined where any node of the tree will do
   * @param isTop whether this begins the pattern, and so may match a parentless node
   */
  abstract link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher;

  abstract selection(): Selection;

  /** Whether it has only names, kinds, predicates that ignore position, and one "//" at most. */
  get isRowPattern(): boolean {
    return false;
  }

  /** The same as `link`, if it `isRowPattern`. `searches` is true after a "//". */
  linkRows(above: RowPattern | undefined, searches: boolean): RowPattern {
    return new RowPattern(this.nodeType.filter, above, searches);
  }

  /** Types of which every selected node has one: a union keeps the names that `nodeType` loses. */
  nodeTypes(): readonly NodeType[] {
    return [this.nodeType];
  }

  /** Facts that hold of every selected node. */
  clues(): readonly Clue[] {
    return [];
  }

  protected override computeItemType(): ItemType {
    return this.nodeType;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }
}

/**
 * Links a selector with a further test, which needs both the node and its origin.
 * @param isRooted whether neither the selector nor the test cares which node of the tree is the origin
 */
export function linkWith(
  selector: Selector,
  origin: NodeMatcher | undefined,
  isTop: boolean,
  test: PairTest,
  isRooted: boolean,
): NodeMatcher {
  if (isRooted) {
    const isSelected = selector.link(origin, isTop);
    return (node, context) => test(node, node, context) && isSelected(node, context);
  }
  let subject: XNode | undefined;
  const passes: NodeMatcher = (from, context) =>
    (origin === undefined || origin(from, context)) && test(subject as XNode, from, context);
  const matches = selector.link(passes, isTop);
  return (node, context) => {
    // A predicate may call this matcher again.
    const outer = subject;
    subject = node;
    try {
      return matches(node, context);
    } finally {
      subject = outer;
    }
  };
}
