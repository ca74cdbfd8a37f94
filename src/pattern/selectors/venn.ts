import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import type { NodeType } from '../../value/types/item-type.js';
import type { Clue } from '../clues.js';
import { linkWith, type NodeMatcher, type PairTest, PART, type Selection, Selector } from './selector.js';

/** `a | b | c`. */
export class UnionSelector extends Selector {
  readonly name: string = 'union';
  readonly nodeType: NodeType;
  override readonly isRooted: boolean;

  constructor(readonly branches: readonly Selector[]) {
    super();
    for (const branch of branches) this.operand(branch, PART);
    this.nodeType = branches.map(({ nodeType }) => nodeType).reduce((a, b) => a.union(b) as NodeType);
    this.isRooted = branches.every(({ isRooted }) => isRooted);
  }

  override nodeTypes(): readonly NodeType[] {
    return this.branches.flatMap((branch) => branch.nodeTypes());
  }

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    const branches = this.branches.map((branch) => branch.link(origin, isTop));
    return (node, context) => {
      for (let i = 0; i < branches.length; i++) if (branches[i](node, context)) return true;
      return false;
    };
  }

  selection(): Selection {
    const branches = this.branches.map((branch) => branch.selection());
    return (origin, context) => sortInDocumentOrder(branches.flatMap((branch) => branch(origin, context)));
  }
}

/** An operand of `intersect` (true) or `except` (false). */
export type Restriction = readonly [Selector, boolean];

/** `a intersect b except c`. All the operands select from the same origin. */
export class IntersectExceptSelector extends Selector {
  readonly name: string = 'intersectExcept';
  readonly nodeType: NodeType;
  override readonly defaultPriority: number;
  override readonly isRooted: boolean;

  constructor(
    private readonly first: Selector,
    private readonly restrictions: readonly Restriction[],
  ) {
    super();
    this.operand(first, PART);
    for (const [other, keeps] of restrictions) this.operand(other, PART, keeps ? 'intersect' : 'except');
    this.nodeType = first.nodeType;
    this.defaultPriority = first.defaultPriority;
    this.isRooted = first.isRooted && restrictions.every(([other]) => other.isRooted);
  }

  override clues(): readonly Clue[] {
    return this.first.clues();
  }

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    const all: Restriction[] = [[this.first, true], ...this.restrictions];
    // A relative operand has few origins to try, where a rooted one has the whole tree.
    const leader = all.find(([other, keeps]) => keeps && !other.isRooted) ?? all[0];
    const others = all.filter((restriction) => restriction !== leader);
    const tests = others.map(([other]) => pairTest(other, isTop));
    const passes: PairTest = (node, from, context) =>
      tests.every((test, i) => test(node, from, context) === others[i][1]);
    return linkWith(leader[0], origin, isTop, passes, this.isRooted);
  }

  selection(): Selection {
    const first = this.first.selection();
    const tests = this.restrictions.map(([other, keeps]) => [pairTest(other, true), keeps] as const);
    return (origin, context) =>
      first(origin, context).filter((node) => tests.every(([test, keeps]) => test(node, origin, context) === keeps));
  }
}

/** The test of whether a node is selected from one given origin. */
function pairTest(selector: Selector, isTop: boolean): PairTest {
  let wanted: XNode | undefined;
  const matches = selector.link(selector.isRooted ? undefined : (from): boolean => from.isSame(wanted as XNode), isTop);
  return (node, origin, context) => {
    const outer = wanted;
    wanted = origin;
    try {
      return matches(node, context);
    } finally {
      wanted = outer;
    }
  };
}
