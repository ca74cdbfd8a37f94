import type { Iter } from '../../base/iterator.js';
import { Axis, AXIS_NAMES, isReverseAxis, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { Item } from '../../value/item.js';
import { EMPTY, iterate } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, NodeType, nodeType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  PullEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../core/evaluators.js';
import type { Focus } from '../core/expression.js';
import { Expression } from '../core/expression.js';
import { Dependency, Property } from '../core/properties.js';
import { AT_CONTEXT_NODE, contextNode } from '../focus.js';
import { FlatMapIter, type TextEvaluator, type TextSource } from '../forms.js';
import { emptySequence } from '../literal.js';
import { Route } from './route.js';
import { Walk, type Walkable } from './walk.js';

/** The kinds of node that an axis can hold. */
export function kindsOn(axis: Axis): number {
  switch (axis) {
    case Axis.Attribute:
      return Kinds.Attribute;
    case Axis.Namespace:
      return Kinds.Namespace;
    case Axis.Parent:
    case Axis.Ancestor:
      return Kinds.Element | Kinds.Document;
    case Axis.Self:
    case Axis.DescendantOrSelf:
    case Axis.AncestorOrSelf:
      return Kinds.Any;
    default:
      return Kinds.Child;
  }
}

function propertiesOf(axis: Axis): number {
  switch (axis) {
    case Axis.Self:
    case Axis.Attribute:
    case Axis.Namespace:
      return Property.Ordered | Property.Peers | Property.Subtree | (axis === Axis.Namespace ? 0 : AT_CONTEXT_NODE);
    case Axis.Child:
      return Property.Ordered | Property.Peers | Property.Subtree;
    case Axis.Descendant:
    case Axis.DescendantOrSelf:
      return Property.Ordered | Property.Subtree;
    case Axis.FollowingSibling:
    case Axis.EarlierSibling:
      return Property.Ordered | Property.Peers;
    case Axis.PrecedingSibling:
      return Property.ReverseOrdered | Property.Peers;
    default:
      return isReverseAxis(axis) ? Property.ReverseOrdered : Property.Ordered;
  }
}

/** `axis::test`. The nodes come in the order of the axis. */
export class AxisStep extends Expression implements Walkable, TextSource {
  readonly name: string = 'axis';

  constructor(
    readonly axis: Axis,
    readonly test: NodeType,
  ) {
    super();
  }

  override details(): Record<string, string> {
    return { axis: AXIS_NAMES[this.axis], test: this.test.toString() };
  }

  protected override optimizeSelf(analysis: Analysis, focus: Focus): Expression {
    const isFromLeaf = focus instanceof NodeType && (focus.filter.kinds & (Kinds.Element | Kinds.Document)) === 0;
    const goesDown = this.axis === Axis.Child || this.axis === Axis.Descendant || this.axis === Axis.Attribute;
    return isFromLeaf && goesDown ? analysis.rewrite('constant-folding', this, emptySequence()) : this;
  }

  protected override shortcut(): string {
    return 'route';
  }

  /** @param axis one that has the same nodes in another order */
  walk(axis: Axis = this.axis): Walk | undefined {
    return this.takesShortcut ? new Walk(undefined, new Route(axis, this.test, undefined), this.site) : undefined;
  }

  elaborateText(): TextEvaluator | undefined {
    const { site, attributeKey } = this;
    if (attributeKey === undefined) return this.walk()?.text();
    return (context) => contextNode(context, site).attribute(attributeKey);
  }

  /** The name in a step such as `@name`. */
  private get attributeKey(): string | undefined {
    const { filter, isPlain } = this.test;
    return this.axis === Axis.Attribute && isPlain && filter.kinds & Kinds.Attribute ? filter.key : undefined;
  }

  protected override computeItemType(): ItemType {
    const { filter } = this.test;
    const kinds = filter.kinds & kindsOn(this.axis);
    if (kinds === filter.kinds || kinds === Kinds.None) return this.test;
    return filter.named ? new NodeType(new NodeFilter(kinds, filter.uri, filter.local)) : nodeType(kinds);
  }

  protected override computeCardinality(): Cardinality {
    const single = this.axis === Axis.Self || this.axis === Axis.Parent || this.attributeKey !== undefined;
    return single ? Cardinality.Optional : Cardinality.Any;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  protected override computeProperties(): number {
    const { kinds } = this.test.filter;
    const onlyLeaves = (kinds & (Kinds.Element | Kinds.Document)) === 0;
    return propertiesOf(this.axis) | Property.ContextTree | (onlyLeaves ? Property.Peers : 0);
  }

  protected override elaboratePull(): PullEvaluator {
    const { axis, site, test } = this;
    const { filter, isPlain } = test;
    if (isPlain) return (context) => contextNode(context, site).iterate(axis, filter);
    const ifMatching = (node: Item): Iter<Item> => iterate(test.matches(node) ? node : EMPTY);
    return (context) => new FlatMapIter(contextNode(context, site).iterate(axis, filter), ifMatching);
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (this.cardinality === Cardinality.Optional) return undefined;
    return this.walk()?.value();
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    return this.walk()?.item();
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    return this.walk()?.boolean();
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const { site, attributeKey } = this;
    if (attributeKey !== undefined) return (context) => contextNode(context, site).attribute(attributeKey) ?? '';
    const route = this.walk()?.route;
    return route && ((context): string => route.text(contextNode(context, site)) ?? '');
  }
}
