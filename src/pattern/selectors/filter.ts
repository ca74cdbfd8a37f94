import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { constantItem } from '../../expr/literal.js';
import { isPositional } from '../../expr/path/filter.js';
import { Axis } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { Tree, XNode } from '../../tree/node.js';
import { positionIn } from '../../value/node-search.js';
import type { NodeType } from '../../value/types/item-type.js';
import { type Clue, cluesIn } from '../clues.js';
import { isStable, PREDICATE, predicateTest } from '../predicates.js';
import type { RowPattern } from '../row-pattern.js';
import { linkWith, type NodeMatcher, type PairTest, PART, type Selection, Selector } from './selector.js';
import { StepSelector } from './step.js';

/** Up to this position, counting the siblings before a node beats listing them all. */
const NEAR = 8;
/** A list this long is kept for the rest of the run, so that numbering all its nodes is not quadratic. */
const LONG = 16;

/** `base[predicate]`. */
export class FilterSelector extends Selector {
  readonly name: string = 'filter';
  readonly nodeType: NodeType;
  override readonly isRooted: boolean;
  private readonly predicate: Operand;
  private readonly ownClues: readonly Clue[];

  constructor(
    readonly base: Selector,
    predicate: Expression,
  ) {
    super();
    this.operand(base, PART);
    this.predicate = this.operand(predicate, PREDICATE, 'predicate');
    this.nodeType = base.nodeType;
    this.isRooted = base.isRooted;
    this.ownClues = cluesIn(predicate);
  }

  override focusType(): NodeType {
    return this.nodeType;
  }

  override clues(): readonly Clue[] {
    return [...this.ownClues, ...this.base.clues()];
  }

  override nodeTypes(): readonly NodeType[] {
    return this.base.nodeTypes();
  }

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    const { base } = this;
    const predicate = this.predicate.expression;
    const test = predicateTest(predicate);
    if (!isPositional(predicate)) {
      const matches = base.link(origin, isTop);
      return (node, context) => matches(node, context) && test(node, 1, 1, context);
    }
    const wanted = constantItem(predicate);
    const isSiblingStep = base instanceof StepSelector && base.axis === Axis.Child && base.nodeType.isPlain;
    if (isSiblingStep && typeof wanted === 'number' && wanted <= NEAR) {
      const matches = base.link(origin, isTop);
      const { filter } = base.nodeType;
      return (node, context) => matches(node, context) && isNthSibling(node, filter, wanted);
    }
    const candidates = this.candidates();
    const holds: PairTest = (node, from, context) => {
      const nodes = candidates(from, context);
      const position = positionIn(nodes, node);
      return position > 0 && test(node, position, nodes.length, context);
    };
    return linkWith(base, origin, isTop, holds, base.isRooted);
  }

  override get isRowPattern(): boolean {
    return this.base.isRowPattern && !isPositional(this.predicate.expression);
  }

  override linkRows(above: RowPattern | undefined, searches: boolean): RowPattern {
    return this.base.linkRows(above, searches).where(this.predicate.expression);
  }

  selection(): Selection {
    const base = this.base.selection();
    const test = predicateTest(this.predicate.expression);
    return (origin, context) =>
      base(origin, context).filter((node, i, nodes) => test(node, i + 1, nodes.length, context));
  }

  /** What the base selects, remembered where that is safe. */
  private candidates(): Selection {
    const { base } = this;
    const select = base.selection();
    if (!isStable(base)) return select;
    // Rules such as row[10], row[20] ... share one list.
    const key =
      base instanceof StepSelector ? `${base.axis} ${base.nodeType.filter.kinds} ${base.nodeType.toString()}` : base;
    return (origin, context) => {
      const memos = context.runtime.cached(Memo, createMemos);
      let memo = memos.get(key);
      if (memo === undefined) memos.set(key, (memo = new Memo()));
      return memo.select(base.isRooted ? origin.root : origin, select, context);
    };
  }
}

function createMemos(): Map<string | Selector, Memo> {
  return new Map();
}

/** The last list that a selector gave in a run, and all its long ones. */
class Memo {
  private lastOrigin: XNode | undefined = undefined;
  private last: readonly XNode[] = [];
  private readonly long = new WeakMap<Tree, Map<number, readonly XNode[]>>();

  select(origin: XNode, select: Selection, context: Context): readonly XNode[] {
    if (this.lastOrigin?.isSame(origin)) return this.last;
    const { tree, index } = origin;
    let nodes = this.long.get(tree)?.get(index);
    if (nodes === undefined) {
      nodes = select(origin, context);
      if (nodes.length >= LONG) this.long.set(tree, (this.long.get(tree) ?? new Map()).set(index, nodes));
    }
    this.lastOrigin = origin;
    return (this.last = nodes);
  }
}

function isNthSibling(node: XNode, filter: NodeFilter, position: number): boolean {
  const siblings = node.iterate(Axis.PrecedingSibling, filter);
  for (let count = 1; count <= position; count++) if (siblings.next() === undefined) return count === position;
  return false;
}
