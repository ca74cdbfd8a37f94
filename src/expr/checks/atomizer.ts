import type { Deadline } from '../../base/deadline.js';
import { located } from '../../base/error.js';
import { Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { untyped } from '../../value/atomic/atomic.js';
import { parseDouble } from '../../value/atomic/double.js';
import { growsWithin } from '../../value/coercion.js';
import { atomize, atomizeItem, atomizeNode } from '../../value/conversions.js';
import { isAtomic, type Item } from '../../value/item.js';
import { IntegerRange, isItemArray, iterate, SequenceView, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, type ItemType, NodeType, STRING, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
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
import { givesAtMostOne, givesNodes } from '../static-types.js';

/** The kinds of node whose typed value is an xs:string. */
const STRING_KINDS = Kinds.Comment | Kinds.ProcessingInstruction | Kinds.Namespace;

/** fn:data. */
export class Atomizer extends DerivedExpression implements TextSource {
  readonly name: string = 'atomize';

  constructor(base: Expression) {
    super(base, Role.Absorption | Role.Atomized);
  }

  elaborateText(): TextEvaluator | undefined {
    return this.ofNodes ? textForm(this.base.expression) : undefined;
  }

  private get ofNodes(): boolean {
    return givesNodes(this.base.expression);
  }

  protected override typeCheckSelf(): Expression {
    return ANY_ATOMIC.subsumes(this.base.expression.itemType) ? this.base.expression : this;
  }

  protected override optimizeSelf(_analysis: Analysis): Expression {
    return this.typeCheckSelf();
  }

  protected override computeItemType(): ItemType {
    const type = this.base.expression.itemType;
    if (!(type instanceof NodeType)) return ANY_ATOMIC;
    const { kinds } = type.filter;
    return (kinds & STRING_KINDS) === 0 ? UNTYPED_ATOMIC : (kinds & ~STRING_KINDS) === 0 ? STRING : ANY_ATOMIC;
  }

  protected override computeCardinality(): Cardinality {
    // An array gives any number of values.
    return this.ofNodes ? this.base.expression.cardinality : Cardinality.Any;
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    if (givesAtMostOne(this.base.expression) || !isLazy(this.base.expression)) return undefined;
    const base = this.base.expression.pull();
    if (this.ofNodes) return (context) => new MapIter(base(context), atomizeNode as (item: Item) => Item);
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
    if (!this.ofNodes) return undefined;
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
      return node === undefined ? undefined : atomizeNode(node as XNode);
    };
  }

  protected override elaborateString(): StringEvaluator | undefined {
    return this.ofNodes ? this.base.expression.string() : undefined;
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

export function atomized(expression: Expression): Expression {
  return ANY_ATOMIC.subsumes(expression.itemType) ? expression : new Atomizer(expression).at(expression.site);
}

/** The operand of an Atomizer, for a caller that takes string values itself. */
export function unatomized(expression: Expression): Expression {
  return expression instanceof Atomizer ? expression.base.expression : expression;
}
