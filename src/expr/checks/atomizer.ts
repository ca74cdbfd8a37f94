import type { Deadline } from '../../base/deadline.js';
import { located } from '../../base/error.js';
import type { XNode } from '../../tree/node.js';
import { untyped } from '../../value/atomic/atomic.js';
import { parseDouble } from '../../value/atomic/double.js';
import { growsWithin } from '../../value/coercion.js';
import { atomize, atomizeItem, atomizeUntyped } from '../../value/conversions.js';
import { isAtomic, type Item } from '../../value/item.js';
import { IntegerRange, isItemArray, iterate, SequenceView, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, type ItemType, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { type Typing, isUntypedNode, atomizedType } from '../../value/types/typing.js';
import type { Analysis } from '../core/analysis.js';
import type {
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { FlatMapIter, isLazy, MapIter, type TextEvaluator, textForm, type TextSource } from '../forms.js';
import { givesAtMostOne, mayGiveTypedNodes } from '../static-types.js';
import { firstItem } from './first-item.js';

/** fn:data. */
export class Atomizer extends DerivedExpression implements TextSource, Typing {
  readonly name: string = 'atomize';

  readonly schemaAware: boolean;

  constructor(base: Expression, typing: Typing) {
    super(base, Role.Absorption | Role.Atomized);
    this.schemaAware = typing.schemaAware;
  }

  elaborateText(): TextEvaluator | undefined {
    return this.ofUntypedNodes ? textForm(this.base.expression) : undefined;
  }

  private get ofUntypedNodes(): boolean {
    return isUntypedNode(this.base.expression.itemType, this);
  }

  protected override typeCheckSelf(): Expression {
    return ANY_ATOMIC.subsumes(this.base.expression.itemType) ? this.base.expression : this;
  }

  protected override optimizeSelf(_analysis: Analysis): Expression {
    return this.typeCheckSelf();
  }

  protected override computeItemType(): ItemType {
    return atomizedType(this.base.expression.staticType, this).itemType;
  }

  protected override computeCardinality(): Cardinality {
    return atomizedType(this.base.expression.staticType, this).cardinality;
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    if (givesAtMostOne(this.base.expression) || !isLazy(this.base.expression)) return undefined;
    const base = this.base.expression.pull();
    if (this.ofUntypedNodes) return (context) => new MapIter(base(context), atomizeUntyped as (item: Item) => Item);
    return (context) => new FlatMapIter(base(context), (item) => iterate(this.atomize(item)));
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (givesAtMostOne(this)) return undefined;
    const base = this.base.expression.value();
    return (context) => {
      const value = base(context);
      return typeof value === 'object' ? this.atomize(value, context.runtime.host.deadline) : value;
    };
  }

  protected override elaborateItem(): ItemEvaluator | undefined {
    if (!this.ofUntypedNodes) return undefined;
    if (this.itemType === UNTYPED_ATOMIC) {
      const text = textForm(this.base.expression);
      return (context) => {
        const value = text(context);
        return value === undefined ? undefined : untyped(value);
      };
    }
    const base = this.base.expression.item();
    return (context) => {
      const node = base(context);
      return node === undefined ? undefined : atomizeUntyped(node as XNode);
    };
  }

  protected override elaborateString(): StringEvaluator | undefined {
    return this.ofUntypedNodes ? this.base.expression.string() : undefined;
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const text = this.elaborateString();
    return text && ((context): number => parseDouble(text(context)));
  }

  private atomize(value: Value, deadline?: Deadline): Value {
    try {
      if (value instanceof SequenceView) {
        return value instanceof IntegerRange || growsWithin(value, ANY_ATOMIC) ? value : atomize(value, deadline);
      }
      if (isItemArray(value)) return value.length === 1 ? atomizeItem(value[0]) : atomize(value, deadline);
      return isAtomic(value) ? value : atomizeItem(value);
    } catch (error) {
      throw located(error, this.site);
    }
  }
}

export function atomized(expression: Expression, typing: Typing): Expression {
  return ANY_ATOMIC.subsumes(expression.itemType) ? expression : new Atomizer(expression, typing).at(expression.site);
}

/** For a caller that takes the text of a node as its value: atomized, unless that comes to the same. */
export function atomizedIfTyped(expression: Expression, typing: Typing): Expression {
  return mayGiveTypedNodes(expression, typing) ? atomized(expression, typing) : expression;
}

/** The same, for a caller that reads only the first item. */
export function firstAtomizedIfTyped(expression: Expression, typing: Typing): Expression {
  return mayGiveTypedNodes(expression, typing) ? atomized(firstItem(expression), typing) : expression;
}

/** For such a caller too: the operand of an Atomizer, unless it may give typed nodes. */
export function unatomized(expression: Expression): Expression {
  if (!(expression instanceof Atomizer)) return expression;
  const base = expression.base.expression;
  return mayGiveTypedNodes(base, expression) ? expression : base;
}
