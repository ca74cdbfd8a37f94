import { isRecoverable, XPathError } from '../../base/error.js';
import { Context } from '../../expr/core/context.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { TinyTree } from '../../tree/tiny-tree.js';
import type { Value } from '../../value/sequence.js';
import { NodeType } from '../../value/types/item-type.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Accumulator } from './accumulator.js';
import type { Body } from './body.js';

/** An error is kept, and raised only where the value is asked for (XSLT 3.0 §18.2.4). */
export type Outcome = Value | XPathError;

/** The columns of a tiny tree that a walk needs. */
type Rows = Readonly<Record<'kinds' | 'names' | 'parents' | 'ends', ArrayLike<number>>>;

interface Candidate {
  readonly matches: (node: XNode) => boolean;
  readonly value: Body;
}

/** A walk through a tree that goes only as far as it is asked to, so that accumulators can read one another. */
export class Traversal {
  isBusy: boolean = false;
  /** The next row to begin, and the innermost that has begun and not ended. */
  protected row: number;
  protected open: number = -1;
  /** The value after each change, from index 1. */
  protected readonly outcomes: (Outcome | undefined)[] = [undefined];
  private readonly rows: Rows;
  /** For the start and the end of each row, an index of `outcomes`: 0 until it is reached. */
  private readonly marks: Int32Array;
  /** By name code, kind and phase, the rules that may match. */
  private readonly candidates: (readonly Candidate[] | undefined)[] = [];

  constructor(
    private readonly accumulator: Accumulator,
    private readonly run: Transformation,
    private readonly root: XNode,
  ) {
    this.rows = rowsOf(root);
    this.row = root.index;
    this.marks = new Int32Array(2 * (this.rows.ends[root.index] - root.index));
  }

  reach(row: number, isEnd: boolean): Outcome {
    const visit = this.visitOf(row, isEnd);
    if (this.marks[visit] === 0) this.walkTo(visit);
    return this.outcomes[this.marks[visit]] as Outcome;
  }

  /** Gives a visit the latest value. */
  protected mark(row: number, isEnd: boolean): void {
    this.marks[this.visitOf(row, isEnd)] = this.outcomes.length - 1;
  }

  protected walkTo(visit: number): void {
    const { run, accumulator, marks, outcomes } = this;
    if (this.isBusy) {
      throw new XPathError('XTDE3400', `the accumulator ${accumulator.name.toString()} depends on itself`, {
        fatal: true,
      });
    }
    const { kinds, parents, ends } = this.rows;
    this.isBusy = true;
    run.temporary++;
    try {
      if (outcomes.length === 1) outcomes.push(this.evaluate(accumulator.initial as Body, this.root));
      while (marks[visit] === 0) {
        const { row, open } = this;
        if (open >= 0 && ends[open] === row) {
          this.visit(open, true);
          this.open = parents[open];
        } else if (kinds[row] === NodeKind.Attribute) this.row++;
        else {
          this.visit(row, false);
          this.open = this.row++;
        }
      }
    } finally {
      run.temporary--;
      this.isBusy = false;
    }
  }

  private visitOf(row: number, isEnd: boolean): number {
    return 2 * (row - this.root.index) + (isEnd ? 1 : 0);
  }

  private visit(row: number, isEnd: boolean): void {
    const { rows, outcomes } = this;
    const key = rows.names[row] * 16 + rows.kinds[row] * 2 + (isEnd ? 1 : 0);
    const candidates = (this.candidates[key] ??= this.candidatesFor(nodeAt(this.root, row), isEnd));
    if (candidates.length > 0) {
      const node = nodeAt(this.root, row);
      const rule = candidates.find(({ matches }) => matches(node));
      const previous = outcomes[outcomes.length - 1];
      if (rule !== undefined && !(previous instanceof XPathError))
        outcomes.push(this.evaluate(rule.value, node, previous));
    }
    this.mark(row, isEnd);
  }

  private candidatesFor({ kind, name }: XNode, isEnd: boolean): Candidate[] {
    return this.accumulator.rules.flatMap(({ match, isEnd: phase, value }) => {
      if (phase !== isEnd) return [];
      const pattern = match.finish();
      if (pattern.matchedTypes().every((type) => type instanceof NodeType && !type.filter.matches(kind, name)))
        return [];
      const matcher = pattern.matcher();
      const context = Context.start(this.run, match.frameSize, undefined);
      return { matches: (node: XNode): boolean => matcher(node, context), value };
    });
  }

  private evaluate(body: Body, node: XNode, previous?: Value): Outcome {
    const value = body.finish().value();
    const context = Context.start(this.run, body.frameSize, node);
    if (previous !== undefined) context.vars[0] = previous;
    const { depth } = this.run;
    try {
      return value(context);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.run.depth = depth;
      return error;
    }
  }
}

/** Any other tree than a tiny one is a single node, or a document with a text node. */
function rowsOf({ tree, kind, hasChildren }: XNode): Rows {
  if (tree instanceof TinyTree) return tree;
  return { kinds: [kind, NodeKind.Text], names: [0, 0], parents: [-1, 0], ends: hasChildren ? [2, 2] : [1] };
}

/** The node with an index, which is `top` or lies below it. */
export function nodeAt(top: XNode, index: number): XNode {
  if (top.tree instanceof TinyTree) return new TinyNode(top.tree, index);
  return index === top.index ? top : (top.first(Axis.Child, NodeFilter.ANY) as XNode);
}
