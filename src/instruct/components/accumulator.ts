import { isRecoverable, XPathError } from '../../base/error.js';
import { Context } from '../../expr/core/context.js';
import { COPIED_FROM, COPY_IN } from '../../functions/items/xslt.js';
import type { Pattern } from '../../pattern/pattern.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { Tree, XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Body } from './body.js';

export interface AccumulatorRule {
  readonly match: Body<Pattern>;
  readonly isEnd: boolean;
  /** Has $value in the first slot. */
  readonly value: Body;
}

/** An error is kept, and raised only where the value is asked for (XSLT 3.0 §18.2.4). */
type Outcome = Value | XPathError;

/** xsl:accumulator. */
export class Accumulator {
  initial: Body | undefined = undefined;
  /** The last declared comes first. */
  readonly rules: AccumulatorRule[] = [];

  constructor(readonly name: QName) {}

  /** The value at a node, before or after its descendants. */
  valueAt(run: Transformation, node: XNode, isEnd: boolean): Value {
    const original = run.accumulatorOrigins.get(node.tree) ?? COPIED_FROM.get(node.tree);
    const counterpart = original && findCounterpart(node, original);
    if (counterpart !== undefined) return this.valueAt(run, counterpart, isEnd);
    if (run.applicableAccumulators.get(node.tree)?.has(this) === false) {
      throw new XPathError('XTDE3362', `the accumulator ${this.name.toString()} does not apply to this document`, {
        hint: 'name it in use-accumulators, on xsl:mode or on the instruction that reads the document',
      });
    }
    const traversals = run.cached(this, () => new WeakMap<Tree, Traversal>());
    let traversal = traversals.get(node.tree);
    if (traversal === undefined) traversals.set(node.tree, (traversal = new Traversal(this, run, node.root)));
    const outcome = traversal.reach(node, isEnd);
    if (outcome instanceof XPathError) throw outcome;
    return outcome;
  }
}

/** A walk through a tree that goes only as far as it is asked to, so that accumulators can read one another. */
class Traversal {
  private readonly before = new Map<number, Outcome>();
  private readonly after = new Map<number, Outcome>();
  /** The visits still to come, the next one last. */
  private readonly pending: [XNode, boolean][];
  private value: Outcome | undefined = undefined;
  private busy: boolean = false;

  constructor(
    private readonly accumulator: Accumulator,
    private readonly run: Transformation,
    private readonly root: XNode,
  ) {
    this.pending = [[root, false]];
  }

  reach(node: XNode, isEnd: boolean): Outcome {
    const values = isEnd ? this.after : this.before;
    while (!values.has(node.index)) {
      if (this.busy) {
        throw new XPathError('XTDE3400', `the accumulator ${this.accumulator.name.toString()} depends on itself`, {
          fatal: true,
        });
      }
      this.busy = true;
      this.run.temporary++;
      try {
        this.visitNext();
      } finally {
        this.run.temporary--;
        this.busy = false;
      }
    }
    return values.get(node.index) as Outcome;
  }

  private visitNext(): void {
    const [node, isEnd] = this.pending.pop() as [XNode, boolean];
    const { run, accumulator } = this;
    this.value ??= this.evaluate(accumulator.initial as Body, this.root);
    const rule = accumulator.rules.find(
      ({ match, isEnd: phase }) =>
        phase === isEnd && match.finish().matcher()(node, Context.start(run, match.frameSize, undefined)),
    );
    if (rule !== undefined && !(this.value instanceof XPathError))
      this.value = this.evaluate(rule.value, node, this.value);
    (isEnd ? this.after : this.before).set(node.index, this.value);
    if (isEnd) return;
    this.pending.push([node, true]);
    for (const child of node.select(Axis.Child, NodeFilter.ANY, []).reverse()) this.pending.push([child, false]);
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

/**
 * The node that a node of a copy stands for. The copy is of `original` alone, or is a snapshot, which has the
 * ancestors too but none of their other children.
 */
function findCounterpart(node: XNode, original: XNode): XNode | undefined {
  const path = node.select(Axis.AncestorOrSelf, NodeFilter.ANY, []).reverse();
  const ancestors = original.select(Axis.AncestorOrSelf, NodeFilter.ANY, []).reverse();
  const shared = COPY_IN.get(node.tree)?.select(Axis.AncestorOrSelf, NodeFilter.ANY, []).length ?? 1;
  if (path.length <= shared) return ancestors[ancestors.length - 1 - shared + path.length];
  let counterpart: XNode | undefined = original;
  for (const step of path.slice(shared)) {
    const position = step.select(Axis.PrecedingSibling, NodeFilter.ANY, []).length;
    counterpart = counterpart?.select(Axis.Child, NodeFilter.ANY, [])[position];
  }
  return counterpart;
}
