import type { Iter } from '../../base/iterator.js';
import { Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import { appendValue, EMPTY } from '../../value/sequence.js';
import { type Cardinality, multiplyCardinality } from '../../value/types/cardinality.js';
import { type ItemType, nodeType } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  PullEvaluator,
  PushEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../core/evaluators.js';
import { Expression, type Focus } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency, Property } from '../core/properties.js';
import { AT_CONTEXT_NODE, ContextItemExpression } from '../focus.js';
import { FlatMapIter, type TextEvaluator, type TextSource } from '../forms.js';
import { isEmptySequence } from '../literal.js';
import { givesAtMostOne, givesNodes } from '../static-types.js';
import { AxisStep } from './axis-step.js';
import { eagerFocus, lazyFocus } from './focus-loop.js';
import { Walk, type Walkable, walkOf } from './walk.js';

const ORDER = Property.Ordered | Property.ReverseOrdered | Property.Peers;

/** `start ! action`, which is also what `/` does before it sorts. */
export class SimpleMapExpression extends Expression implements Walkable, TextSource {
  readonly name: string = 'map';
  readonly start: Operand;
  readonly action: Operand;

  constructor(start: Expression, action: Expression) {
    super();
    this.start = this.operand(start, Role.Inspection | Role.SetsFocus);
    this.action = this.operand(action, Role.Transmission | Role.ForEachItem);
  }

  override focusType(): Focus {
    return this.start.expression.itemType;
  }

  walk(): Walk | undefined {
    const start = this.start.expression;
    const rest = givesNodes(start) ? walkOf(this.action.expression) : undefined;
    if (rest === undefined || rest.origin !== undefined) return undefined;
    const first = walkOf(start);
    if (first === undefined) return new Walk(start, rest.route, rest.site);
    return new Walk(first.origin, first.route.followedBy(rest.route), first.site);
  }

  elaborateText(): TextEvaluator | undefined {
    return this.walk()?.text();
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const start = this.start.expression;
    const action = this.action.expression;
    if (isEmptySequence(start)) return analysis.rewrite('constant-folding', this, start);
    if (action instanceof ContextItemExpression) return analysis.rewrite('drop-context-step', this, start);
    const keepsFocus = start instanceof ContextItemExpression && action.dependsOn(Dependency.ContextItem);
    if (keepsFocus && !action.dependsOn(Dependency.Position | Dependency.Size | Dependency.XsltScope)) {
      return analysis.rewrite('drop-context-step', this, action);
    }
    return this;
  }

  protected override computeItemType(): ItemType {
    return this.action.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return multiplyCardinality(this.start.expression.cardinality, this.action.expression.cardinality);
  }

  protected override computeProperties(): number {
    const start = this.start.expression;
    const action = this.action.expression;
    const shared = start.properties & action.properties;
    const within = shared & (Property.Subtree | Property.ContextTree);
    if (action.has(Property.NewTrees))
      return action.properties & (Property.NewTrees | Property.Ordered | Property.Peers);
    if (givesAtMostOne(start)) return within | (action.properties & ORDER);
    if (start.has(Property.NewTrees) && action.has(Property.ContextTree)) {
      return shared & (Property.Ordered | Property.Peers);
    }
    if (start.has(Property.Peers) && action.has(Property.Subtree)) {
      return within | (shared & (Property.Ordered | Property.Peers));
    }
    // An element's attributes come before its children, so they keep the order of the elements however those nest.
    const ownOnly = action.has(AT_CONTEXT_NODE) && !start.itemType.overlaps(nodeType(Kinds.Attribute));
    return within | (ownOnly ? shared & Property.Ordered : 0);
  }

  protected override elaboratePull(): PullEvaluator {
    const start = this.start.expression;
    const action = this.action.expression;
    if (action instanceof AxisStep && action.test.isPlain && givesNodes(start)) {
      const { axis, test } = action;
      const nodes = start.pull();
      const step = (node: Item): Iter<Item> => (node as XNode).iterate(axis, test.filter);
      return (context) => new FlatMapIter(nodes(context), step);
    }
    const focusOn = lazyFocus(start, action);
    const pull = action.pull();
    return (context) => {
      const items = focusOn(context);
      return new FlatMapIter(items, () => pull(items.focus));
    };
  }

  protected override elaborateValue(): ValueEvaluator {
    const walk = this.walk();
    if (walk !== undefined) return walk.value();
    const action = this.action.expression.value();
    if (givesAtMostOne(this.start.expression)) {
      const start = this.start.expression.item();
      return (context) => {
        const item = start(context);
        return item === undefined ? EMPTY : action(context.withFocus(item, 1, 1));
      };
    }
    const loop = eagerFocus<Item[]>(this.start.expression, (focus, result) => appendValue(result, action(focus)));
    return (context) => loop(context, []);
  }

  protected override elaboratePush(): PushEvaluator | undefined {
    const action = this.action.expression;
    return action.dependsOn(Dependency.CreatesNodes) ? eagerFocus(this.start.expression, action.push()) : undefined;
  }

  protected override elaborateItem(): ItemEvaluator {
    const walk = this.walk();
    if (walk !== undefined) return walk.item();
    const action = this.action.expression.item();
    if (givesAtMostOne(this.start.expression)) {
      const start = this.start.expression.item();
      return (context) => {
        const item = start(context);
        return item === undefined ? undefined : action(context.withFocus(item, 1, 1));
      };
    }
    const focusOn = lazyFocus(this.start.expression, this.action.expression);
    return (context) => {
      const items = focusOn(context);
      let result: Item | undefined;
      while (result === undefined && items.next() !== undefined) result = action(items.focus);
      return result;
    };
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    return this.walk()?.boolean();
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const text = this.elaborateText();
    return text && ((context): string => text(context) ?? '');
  }
}
