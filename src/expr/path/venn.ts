import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import { LONG } from '../../value/node-rows.js';
import { positionIn } from '../../value/node-search.js';
import { EMPTY, lengthOf, toItems, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_NODE, type ItemType, NodeType, nodeType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { requireType } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { contextNode } from '../focus.js';
import { subsetCardinality } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import { DocumentOrder } from './document-order.js';

export type VennOperator = 'union' | 'intersect' | 'except';

const NODES = new SequenceType(ANY_NODE, Cardinality.Any);

/** `union`, `intersect` and `except`. Type checking puts both operands in document order, so that they can be merged. */
export class VennExpression extends Expression {
  readonly name: string;
  readonly left: Operand;
  readonly right: Operand;

  constructor(
    readonly operator: VennOperator,
    left: Expression,
    right: Expression,
  ) {
    super();
    this.name = operator;
    this.left = this.operand(left, Role.Transmission);
    this.right = this.operand(right, operator === 'union' ? Role.Transmission : Role.Inspection);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    for (const operand of this.operands()) {
      const what = `the ${operand === this.left ? 'first' : 'second'} operand of "${this.operator}"`;
      const nodes = requireType(operand.expression, NODES, { what }, analysis);
      operand.expression = nodes.has(Property.Ordered) ? nodes : new DocumentOrder(nodes).at(nodes.site);
    }
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    if (this.operator !== 'union') return this;
    const [a, b] = [this.left.expression, this.right.expression];
    const merged = mergedStep(a, b);
    if (merged !== undefined) return analysis.rewrite('merge-steps', this, merged);
    if (!(a instanceof VennExpression) || a.operator !== 'union') return this;
    // In `*|@*|text()`, the step to merge with is not the neighbour.
    for (const operand of a.operands()) {
      const step = mergedStep(operand.expression, b)?.at(b.site);
      if (step === undefined) continue;
      const other = (operand === a.left ? a.right : a.left).expression;
      return analysis.rewrite('merge-steps', this, new VennExpression('union', other, step));
    }
    return this;
  }

  /** The operands of a union of two plain axis steps. */
  private unitedSteps(): [AxisStep, AxisStep] | undefined {
    const [a, b] = [this.left.expression, this.right.expression];
    const areSteps = this.operator === 'union' && a instanceof AxisStep && b instanceof AxisStep;
    return areSteps && a.test.isPlain && b.test.isPlain ? [a, b] : undefined;
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.left.expression;
    return this.operator === 'union' ? itemType.union(this.right.expression.itemType) : itemType;
  }

  protected override shortcut(): string | undefined {
    return this.attributesThenChildren() && 'attributes-then-children';
  }

  protected override computeCardinality(): Cardinality {
    const { cardinality } = this.left.expression;
    if (this.operator !== 'union') return subsetCardinality(cardinality);
    return Cardinality.OneOrMore | (cardinality & this.right.expression.cardinality & Cardinality.Empty);
  }

  protected override computeProperties(): number {
    const [a, b] = [this.left.expression, this.right.expression];
    if (this.operator !== 'union') return a.properties | Property.Ordered;
    const steps = this.unitedSteps();
    const peers = steps?.every(({ axis }) => axis === Axis.Child || axis === Axis.Attribute) ? Property.Peers : 0;
    return (a.properties & b.properties & (Property.Subtree | Property.ContextTree)) | Property.Ordered | peers;
  }

  protected override elaborateValue(): ValueEvaluator {
    const concatenated = this.takesShortcut ? this.attributesThenChildren() : undefined;
    if (concatenated !== undefined) return concatenated;
    const { operator } = this;
    const left = this.left.expression.value();
    const right = this.right.expression.value();
    return (context) => combine(left(context), right(context), operator);
  }

  /** The number of nodes, without making a union: XPath 1.0 tests membership with `count($all | .) = count($all)`. */
  count(): NumberEvaluator {
    const left = this.left.expression.value();
    const right = this.right.expression.value();
    const { operator } = this;
    return (context) => {
      const [a, b] = [left(context), right(context)];
      const both = lengthOf(combine(a, b, 'intersect'));
      return operator === 'intersect' ? both : lengthOf(a) - both + (operator === 'union' ? lengthOf(b) : 0);
    };
  }

  /** `@* | node()` and its like need no merge. */
  private attributesThenChildren(): ValueEvaluator | undefined {
    const steps = this.unitedSteps();
    const attributes = steps?.find(({ axis }) => axis === Axis.Attribute)?.test.filter;
    const children = steps?.find(({ axis }) => axis === Axis.Child)?.test.filter;
    if (attributes === undefined || children === undefined) return undefined;
    const { site } = this;
    return (context) => {
      const node = contextNode(context, site);
      return node.select(Axis.Child, children, node.select(Axis.Attribute, attributes, []));
    };
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    if (this.operator !== 'union') return undefined;
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    return (context) => {
      const a = left(context) as XNode | undefined;
      const b = right(context) as XNode | undefined;
      return a === undefined || (b !== undefined && b.compareOrder(a) < 0) ? b : a;
    };
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    if (this.operator !== 'union') return undefined;
    const left = this.left.expression.boolean();
    const right = this.right.expression.boolean();
    return (context) => left(context) || right(context);
  }
}

/** One step for the nodes of two, where there is such a step. */
function mergedStep(a: Expression, b: Expression): AxisStep | undefined {
  if (!(a instanceof AxisStep && b instanceof AxisStep) || a.axis !== b.axis) return undefined;
  const test = a.test.isPlain && b.test.isPlain ? unitedTest(a.test.filter, b.test.filter) : undefined;
  return test && new AxisStep(a.axis, test);
}

/** One test for the nodes that pass either of two, where there is such a test. */
function unitedTest(a: NodeFilter, b: NodeFilter): NodeType | undefined {
  if (!a.named && !b.named) return nodeType(a.kinds | b.kinds);
  const [first, second] = [a, b].map(({ key, oneOf }) => (key === undefined ? oneOf : [key]));
  if (first === undefined || second === undefined || a.kinds !== b.kinds) return undefined;
  return new NodeType(new NodeFilter(a.kinds, undefined, undefined, [...first, ...second]));
}

function combine(a: Value, b: Value, operator: VennOperator): Value {
  const [lengthA, lengthB] = [lengthOf(a), lengthOf(b)];
  if (lengthB === 0) return operator === 'intersect' ? EMPTY : a;
  if (lengthA === 0) return operator === 'union' ? b : EMPTY;
  const [few, many] = lengthA < lengthB ? [a, b] : [b, a];
  // A few nodes are sought among many, and need no merge unless the many then change.
  if (lengthOf(few) * LONG <= lengthOf(many)) {
    const isAmong = (node: Item): boolean => positionIn(many, node as XNode) > 0;
    const nodes = toItems(few);
    if (operator === 'intersect') return nodes.filter(isAmong);
    if (operator === 'except' && few === a) return nodes.filter((node) => !isAmong(node));
    if (operator === 'union' ? nodes.every(isAmong) : !nodes.some(isAmong)) return many;
  }
  return merge(toItems(a) as readonly XNode[], toItems(b) as readonly XNode[], operator);
}

function merge(a: readonly XNode[], b: readonly XNode[], operator: VennOperator): XNode[] {
  const keepsOnlyA = operator !== 'intersect';
  const keepsOnlyB = operator === 'union';
  const keepsBoth = operator !== 'except';
  const result: XNode[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const order = a[i].compareOrder(b[j]);
    if (order < 0 ? keepsOnlyA : order > 0 ? keepsOnlyB : keepsBoth) result.push(order > 0 ? b[j] : a[i]);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  while (keepsOnlyA && i < a.length) result.push(a[i++]);
  while (keepsOnlyB && j < b.length) result.push(b[j++]);
  return result;
}
