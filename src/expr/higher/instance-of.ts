import type { XPathError } from '../../base/error.js';
import { describeItem, describeValue } from '../../value/describe.js';
import type { Value } from '../../value/sequence.js';
import { lengthOf, toItems } from '../../value/sequence.js';
import { allowsEmpty, allowsMany, type Cardinality, cardinalityOf } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { BooleanExpression } from '../boolean-expression.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { testsContent, checkedUsage } from '../core/usage.js';
import { DerivedExpression } from '../derived.js';
import { folded } from '../optimizer/fold.js';

/** `instance of` (XPath 3.1 §3.14.1). */
export class InstanceOfExpression extends BooleanExpression {
  readonly name: string = 'instanceOf';
  readonly base: Operand;

  constructor(
    base: Expression,
    readonly type: SequenceType,
  ) {
    super();
    this.base = this.operand(base, testsContent(type.itemType) ? Role.Absorption : Role.Inspection);
  }

  override details(): Record<string, string> {
    return { type: this.type.toString() };
  }

  /** The result, where the static type of the operand decides it. */
  get staticTruth(): boolean | undefined {
    const { type } = this;
    const base = this.base.expression;
    if (type.subsumes(base.staticType)) return true;
    const mayMatchAsEmpty = allowsEmpty(type.cardinality) && allowsEmpty(base.cardinality);
    return mayMatchAsEmpty || type.itemType.overlaps(base.itemType) ? undefined : false;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  protected elaborateBoolean(): BooleanEvaluator {
    const { type } = this;
    const base = this.base.expression;
    if (base.streams) {
      const pull = base.pull();
      return (context) => {
        const items = pull(context);
        let count = 0;
        for (let item = items.next(); item !== undefined; item = items.next()) {
          if (!type.itemType.matches(item) || (++count > 1 && !allowsMany(type.cardinality))) return false;
        }
        return (cardinalityOf(count) & type.cardinality) !== 0;
      };
    }
    if (allowsMany(base.cardinality)) {
      const value = base.value();
      return (context) => type.matches(value(context));
    }
    const { itemType } = type;
    const ifEmpty = allowsEmpty(type.cardinality);
    const item = base.item();
    return (context) => {
      const result = item(context);
      return result === undefined ? ifEmpty : itemType.matches(result);
    };
  }
}

/** `treat as` (XPath 3.1 §3.14.5). A mismatch is a dynamic error, and so is never reported early. */
export class TreatExpression extends DerivedExpression {
  readonly name: string = 'treat';

  constructor(
    base: Expression,
    readonly type: SequenceType,
  ) {
    super(base, checkedUsage(type.itemType));
  }

  override details(): Record<string, string> {
    return { type: this.type.toString() };
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    return this.type.subsumes(base.staticType) ? analysis.rewrite('drop-needless-treat', this, base) : this;
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.base.expression;
    return this.type.itemType.subsumes(itemType) ? itemType : this.type.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.type.cardinality;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { type } = this;
    const base = this.base.expression.value();
    return (context) => {
      const value = base(context);
      if (type.matches(value)) return value;
      throw this.failure(value);
    };
  }

  failure(value: Value): XPathError {
    const { type } = this;
    const fits = (cardinalityOf(lengthOf(value)) & type.cardinality) !== 0;
    const stranger = fits ? toItems(value).find((item) => !type.itemType.matches(item)) : undefined;
    const found = stranger === undefined ? describeValue(value) : describeItem(stranger);
    return this.error('XPDY0050', `"treat as" expected ${type.toString()}, but found ${found}`);
  }
}
