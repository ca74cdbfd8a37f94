import { isRecoverable, located } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { XNode } from '../../tree/node.js';
import { castTextToDouble } from '../../value/atomic/cast.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { convertItem, growsWithin } from '../../value/coercion.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { NodeRows } from '../../value/node-rows.js';
import { appendValue, IntegerRange, isItemArray, itemAt, SequenceView } from '../../value/sequence.js';
import { ANY_NODE, DOUBLE, type ItemType, NUMERIC, STRING, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type {
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { checkedUsage } from '../core/usage.js';
import { DerivedExpression } from '../derived.js';
import { isLazy, MapIter, type TextEvaluator, textForm, type TextSource } from '../forms.js';
import { folded } from '../optimizer/fold.js';
import { givesAtMostOne, givesNumbers, givesText } from '../static-types.js';
import { unatomized } from './atomizer.js';
import { codeOf, type Requirement } from './requirement.js';

/** Makes sure that each item has a type. */
abstract class ItemGuard extends DerivedExpression {
  constructor(
    base: Expression,
    protected readonly required: ItemType,
    protected readonly requirement: Requirement,
  ) {
    super(base, checkedUsage(required));
  }

  /** Gives an item, or what it converts to, or throws. */
  protected abstract admit(): (item: Item) => Item;

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    return this.required.subsumes(base.itemType) ? analysis.rewrite('drop-check', this, base) : folded(this, analysis);
  }

  protected override computeItemType(): ItemType {
    return this.required;
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    if (givesAtMostOne(this) || !isLazy(this.base.expression)) return undefined;
    const base = this.base.expression.pull();
    const admit = this.admit();
    return (context) => new MapIter(base(context), admit);
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (givesAtMostOne(this)) return undefined;
    const base = this.base.expression.value();
    const admit = this.admit();
    return (context) => {
      const value = base(context);
      if (!isItemArray(value) && !(value instanceof SequenceView)) return admit(value);
      if (value instanceof IntegerRange && this.required.matches(0)) return value;
      if (value instanceof NodeRows && this.required.subsumes(ANY_NODE)) return value;
      if (growsWithin(value, this.required)) return value;
      // The sequence is copied only if an item changes.
      let copy: Item[] | undefined;
      for (let i = 0; i < value.length; i++) {
        const item = itemAt(value, i) as Item;
        const admitted = admit(item);
        if (admitted !== item) (copy ??= appendValue([], value))[i] = admitted;
      }
      return copy ?? value;
    };
  }

  protected override elaborateItem(): ItemEvaluator {
    const base = this.base.expression.item();
    const admit = this.admit();
    return (context) => {
      const item = base(context);
      return item === undefined ? undefined : admit(item);
    };
  }
}

/** Checks the type of each item, and converts none. */
export class ItemCheck extends ItemGuard {
  readonly name: string = 'checkType';

  admit(): (item: Item) => Item {
    const { required, requirement } = this;
    const fail = (item: Item): never => {
      const expected = required === ANY_NODE ? 'hold only nodes' : `be of type ${required.toString()}`;
      throw this.error(codeOf(requirement), `${requirement.what} must ${expected}, but got ${describeItem(item)}`);
    };
    if (required === ANY_NODE) return (item) => (item instanceof XNode ? item : fail(item));
    return (item) => (required.matches(item) ? item : fail(item));
  }
}

/** Casts untyped values, promotes numbers and URIs, and coerces functions, each as the required type has it. */
export class ItemConversion extends ItemGuard implements TextSource {
  readonly name: string = 'convert';

  elaborateText(): TextEvaluator | undefined {
    return this.keepsText ? textForm(this.base.expression) : undefined;
  }

  /** Whether it makes strings of values that all convert without a change to their text. */
  private get keepsText(): boolean {
    return this.required === STRING && givesText(unatomized(this.base.expression));
  }

  /** Whether it is a plain cast of untyped values to xs:double, which needs no more than their text. */
  private get readsDoubles(): boolean {
    const isUntyped = this.base.expression.itemType === UNTYPED_ATOMIC;
    return isUntyped && this.itemType === DOUBLE && this.requirement.code === undefined;
  }

  protected override computeItemType(): ItemType {
    return this.required === NUMERIC && this.base.expression.itemType === UNTYPED_ATOMIC ? DOUBLE : this.required;
  }

  protected admit(): (item: Item) => Item {
    const { required, site } = this;
    const what = (): string => this.requirement.what;
    const code = codeOf(this.requirement);
    const convert = (item: Item): Item => {
      try {
        return convertItem(item, required, what, code);
      } catch (error) {
        if (!isRecoverable(error) || error.code !== 'FORG0001') throw located(error, site);
        // XSLT has its own codes for a value that cannot be converted.
        const message = `${what()} must be of type ${required.toString()}, but ${error.message}`;
        throw this.error(this.requirement.code ?? error.code, message);
      }
    };
    if (required === STRING) return (item) => (typeof item === 'string' ? item : convert(item));
    return required.matches(0) ? (item): Item => (typeof item === 'number' ? item : convert(item)) : convert;
  }

  protected override elaborateItem(): ItemEvaluator {
    if (!this.readsDoubles) return this.elaborateText() ?? super.elaborateItem();
    const text = textForm(this.base.expression);
    return (context) => {
      const value = text(context);
      return value === undefined ? undefined : new DoubleValue(untypedToDouble(value, this.site));
    };
  }

  protected override elaborateString(): StringEvaluator | undefined {
    return this.keepsText ? this.base.expression.string() : undefined;
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const base = this.base.expression;
    if (this.itemType !== DOUBLE) return undefined;
    if (givesNumbers(base)) return base.number();
    if (!this.readsDoubles) return undefined;
    const text = textForm(base);
    return (context) => {
      const value = text(context);
      return value === undefined ? NaN : untypedToDouble(value, this.site);
    };
  }
}

/** Casts the text of an untyped value to xs:double. */
export function untypedToDouble(text: string, site: Site | undefined): number {
  try {
    return castTextToDouble(text);
  } catch (error) {
    throw located(error, site);
  }
}
