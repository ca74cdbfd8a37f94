import { XPathError } from '../../base/error.js';
import { nodeAt, type Outcome, Traversal } from './traversal.js';
import type { Pattern } from '../../pattern/pattern.js';
import type { Tree, XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Body } from './body.js';
import type { CopyOrigin } from '../../tree/origin.js';

export interface AccumulatorRule {
  readonly match: Body<Pattern>;
  readonly isEnd: boolean;
  /** Has $value in the first slot. */
  readonly value: Body;
}

/** xsl:accumulator. */
export class Accumulator {
  /** Whether it is declared so. */
  isStreamable: boolean = false;
  initial: Body | undefined = undefined;
  /** The last declared comes first. */
  readonly rules: AccumulatorRule[] = [];

  constructor(readonly name: QName) {}

  /** The value at a node, before or after its descendants. */
  valueAt(run: Transformation, node: XNode, isEnd: boolean): Value {
    const origin = run.accumulatorOrigins.get(node.tree) ?? node.tree.origin;
    if (origin !== undefined) return this.valueAt(run, findCounterpart(node, origin), isEnd);
    const notes = node.tree.streamNotes;
    const outcome = notes ? (notes.outcomeAt(this, node, isEnd) as Outcome | undefined) : this.walkTo(run, node, isEnd);
    if (outcome === undefined) {
      throw new XPathError('XTDE3362', `the accumulator ${this.name.toString()} does not apply to this document`, {
        hint: 'name it in use-accumulators, on xsl:mode or on the instruction that reads the document',
      });
    }
    if (outcome instanceof XPathError) throw outcome;
    return outcome;
  }

  private walkTo(run: Transformation, node: XNode, isEnd: boolean): Outcome | undefined {
    if (run.applicableAccumulators.get(node.tree)?.has(this) === false) return undefined;
    const traversals = run.cached(this, () => new WeakMap<Tree, Traversal>());
    let traversal = traversals.get(node.tree);
    if (traversal === undefined) traversals.set(node.tree, (traversal = new Traversal(this, run, node.root)));
    return traversal.reach(node.index, isEnd);
  }
}

/** The node that a node of a copy stands for. A snapshot has the ancestors too, but none of their other children. */
function findCounterpart(node: XNode, { original, copy, counterparts }: CopyOrigin): XNode {
  if (counterparts !== undefined) return counterparts.get(Math.floor(node.index)) as XNode;
  if (node.index > copy.index) return nodeAt(original, original.index + node.index - copy.index);
  let counterpart = original;
  for (let own = copy; own.index > node.index; own = own.parent as XNode) counterpart = counterpart.parent as XNode;
  return counterpart;
}
