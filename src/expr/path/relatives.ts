import { Axis, isReverseAxis, NodeKind } from '../../tree/kinds.js';
import type { Tree, XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { pick } from '../../value/node-rows.js';
import { itemAt, lengthOf, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemEvaluator, PullEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { isLazy } from '../forms.js';
import { subsetCardinality } from '../static-types.js';
import { inDocumentOrder } from './document-order.js';

/** Makes the test of whether to keep each of the nodes of one tree, which it sees in turn. */
type Sieve = () => (node: XNode) => boolean;

const firstOfSiblings: Sieve = () => {
  const parents = new Set<number | undefined>();
  return (node) => {
    const { kind } = node;
    return (
      kind === NodeKind.Attribute || kind === NodeKind.Namespace || parents.size < parents.add(node.parent?.index).size
    );
  };
};

function endOf(node: XNode): number {
  return node instanceof TinyNode ? node.tree.ends[node.index] : node.index;
}

/** By axis: which nodes reach something along it that the nodes before them do not. */
const SIEVES: Partial<Record<Axis, Sieve>> = {
  [Axis.FollowingSibling]: firstOfSiblings,
  [Axis.PrecedingSibling]: firstOfSiblings,
  [Axis.Descendant]: () => {
    let end = -1;
    return (node) => node.index >= end && (end = endOf(node)) >= 0;
  },
  [Axis.Following]: () => {
    let end = Infinity;
    return (node) => endOf(node) < end && (end = endOf(node)) >= 0;
  },
  [Axis.Preceding]: () => {
    let count = 0;
    return () => count++ === 0;
  },
};

function sift(unsorted: Value, sieve: Sieve, backwards: boolean): Value {
  const nodes = inDocumentOrder(unsorted);
  const length = lengthOf(nodes);
  if (length < 2) return nodes;
  const kept: number[] = [];
  let tree: Tree | undefined;
  let keeps = sieve();
  for (let i = 0; i < length; i++) {
    const index = backwards ? length - 1 - i : i;
    const node = itemAt(nodes, index) as XNode;
    if (i > 0 && node.tree !== tree) keeps = sieve();
    tree = node.tree;
    if (keeps(node)) kept.push(index);
  }
  return kept.length === length ? nodes : pick(nodes, backwards ? kept.reverse() : kept);
}

/** Of nodes in document order, the first child of each parent. */
export class FirstOfSiblings extends DerivedExpression {
  readonly name: string = 'firstOfSiblings';

  constructor(base: Expression) {
    super(base, Role.Transmission);
  }

  protected override computeCardinality(): Cardinality {
    return subsetCardinality(this.base.expression.cardinality);
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    return (context) => sift(base(context), firstOfSiblings, false);
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.base.expression.item();
  }
}

/**
 * Enough of some nodes to reach all that they reach along an axis. Without it, `a/following-sibling::b` finds each
 * `b` once for every `a` before it.
 */
export class CoveringOrigins extends DerivedExpression {
  readonly name: string = 'coveringOrigins';

  constructor(
    base: Expression,
    private readonly axis: Axis,
  ) {
    super(base, Role.Transmission);
  }

  protected override computeProperties(): number {
    return this.base.expression.properties & ~Property.ReverseOrdered;
  }

  static serves(axis: Axis): boolean {
    return axis in SIEVES;
  }

  protected override elaborateValue(): ValueEvaluator {
    const base = this.base.expression.value();
    const sieve = SIEVES[this.axis] as Sieve;
    const backwards = isReverseAxis(this.axis);
    return (context) => sift(base(context), sieve, backwards);
  }

  /** A caller that may stop early is better served by all of them, lazily. */
  protected override elaboratePull(): PullEvaluator | undefined {
    return isLazy(this.base.expression) ? this.base.expression.pull() : undefined;
  }
}
