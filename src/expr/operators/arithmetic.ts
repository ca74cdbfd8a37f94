import { located } from '../../base/error.js';
import { type ArithmeticOperator, arithmeticResultType, calculator } from '../../value/atomic/arithmetic.js';
import { type Atomic, IntegerValue, typeOf, unlabelled } from '../../value/atomic/atomic.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { negate, type Numeric } from '../../value/atomic/numeric.js';
import { numberOf } from '../../value/conversions.js';
import { AtomicType, isIntegerType, isNumericType, isStringLikeType } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import {
  atomicItemType,
  DOUBLE,
  INTEGER,
  type ItemType,
  NUMERIC,
  UNTYPED_ATOMIC,
} from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { firstAtomizedIfTyped } from '../checks/atomizer.js';
import { atomized, coerce, firstItem, firstNumber } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { ItemEvaluator, NumberEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import type { RetainedContext } from '../core/retained-context.js';
import { DerivedExpression } from '../derived.js';
import { typeError } from '../error-expression.js';
import { folded } from '../optimizer/fold.js';
import { atomicTypeOf, givesNodes, givesNumbers } from '../static-types.js';
import { BinaryExpression } from './binary.js';
import { Formula, type Formulaic, Term } from './formula.js';

/** The types that XPath 1.0 compatibility mode turns into numbers. */
function becomesNumber(type: AtomicType): boolean {
  return isNumericType(type) || type === AtomicType.Boolean || (isStringLikeType(type) && type !== AtomicType.AnyURI);
}

/** An operand in that mode whose type is not known: a date or a duration must stay what it is. */
export class CompatibleOperand extends DerivedExpression {
  readonly name: string = 'numberUnlessTemporal';

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    const base = this.base.expression.item();
    return (context) => {
      const value = base(context) as Atomic | undefined;
      if (value instanceof DoubleValue) return value;
      return value === undefined || becomesNumber(typeOf(value)) ? new DoubleValue(numberOf(value)) : value;
    };
  }
}

function compatibleOperand(supplied: Expression, staticContext: RetainedContext): Expression {
  if (supplied instanceof CompatibleOperand) return supplied;
  const { xslt1 } = staticContext;
  const operand = firstAtomizedIfTyped(supplied, staticContext);
  const type = atomicTypeOf(operand);
  if (givesNodes(operand) || becomesNumber(type) || type === AtomicType.Error) return firstNumber(operand, xslt1);
  if (type !== AtomicType.AnyAtomic) return firstItem(operand);
  return xslt1
    ? firstNumber(operand, true)
    : new CompatibleOperand(firstItem(atomized(operand, staticContext)), Role.Absorption | Role.Atomized);
}

const TERMS: Partial<Record<ArithmeticOperator, Term>> = {
  '+': Term.Sum,
  '-': Term.Difference,
  '*': Term.Product,
  div: Term.Quotient,
};

/** `+`, `-`, `*`, `div`, `idiv` and `mod`. */
export class ArithmeticExpression extends BinaryExpression<ArithmeticOperator> implements Formulaic {
  readonly name: string = 'arithmetic';

  constructor(
    operator: ArithmeticOperator,
    left: Expression,
    right: Expression,
    private readonly staticContext: RetainedContext,
  ) {
    super(operator, left, right, Role.Absorption | Role.Atomized);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    for (const operand of this.operands()) this.convertOperand(operand, analysis);
    if (!this.hasBothOperands || this.resultType() !== undefined) return this;
    const [a, b] = this.operands().map(({ expression }) => expression.itemType.toString());
    return typeError(this.error('XPTY0004', `"${this.operator}" is not defined for ${a} and ${b}`), analysis);
  }

  private convertOperand(operand: Operand, analysis: Analysis): void {
    const { staticContext } = this;
    if (staticContext.backwardsCompatible) operand.expression = compatibleOperand(operand.expression, staticContext);
    else if (this.coerceOperand(operand, analysis).itemType === UNTYPED_ATOMIC) {
      this.coerceOperand(operand, analysis, DOUBLE);
    }
  }

  private resultType(): AtomicType | undefined {
    const [a, b] = [atomicTypeOf(this.left.expression), atomicTypeOf(this.right.expression)];
    if (a === AtomicType.Error || b === AtomicType.Error) return AtomicType.Error;
    return arithmeticResultType(this.operator, a, b);
  }

  protected override computeItemType(): ItemType {
    return atomicItemType(this.resultType() ?? AtomicType.AnyAtomic);
  }

  formula(): Formula | undefined {
    const [a, b] = [this.left.expression, this.right.expression];
    if (this.itemType !== DOUBLE || !givesNumbers(a) || !givesNumbers(b)) return undefined;
    return Formula.operation(TERMS[this.operator] ?? Term.Remainder, Formula.of(a), Formula.of(b));
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    const formula = this.formula();
    return formula && ((context): number => formula.compute(context));
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    return this.boxedFormula();
  }

  private boxedFormula(): ((context: Context) => DoubleValue) | undefined {
    const formula = this.cardinality === Cardinality.One ? this.formula() : undefined;
    return formula && ((context): DoubleValue => new DoubleValue(formula.compute(context)));
  }

  protected override elaborateItem(): ItemEvaluator {
    const boxed = this.boxedFormula();
    if (boxed !== undefined) return boxed;
    const { site } = this;
    const left = this.left.expression.item();
    const right = this.right.expression.item();
    const calculate = calculator(this.operator);
    const sign = this.operator === '+' ? 1 : this.operator === '-' ? -1 : 0;
    return (context) => {
      const a = left(context);
      if (a === undefined) return undefined;
      const b = right(context);
      if (b === undefined) return undefined;
      if (sign !== 0 && typeof a === 'number' && typeof b === 'number') {
        const sum = sign > 0 ? a + b : a - b;
        if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
      }
      try {
        return calculate(a as Atomic, b as Atomic, context.runtime.implicitTimezone);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

const OPTIONAL_NUMBER = new SequenceType(NUMERIC, Cardinality.Optional);

/** A leading `-` or `+`. */
export class UnaryExpression extends DerivedExpression {
  readonly name: string = 'unary';

  constructor(
    readonly operator: '+' | '-',
    operand: Expression,
    private readonly staticContext: RetainedContext,
  ) {
    super(operand, Role.Absorption | Role.Atomized);
  }

  override details(): Record<string, string> {
    return { operator: this.operator };
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const { staticContext } = this;
    const base = this.base.expression;
    const operand = staticContext.backwardsCompatible ? compatibleOperand(base, staticContext) : base;
    const what = `the operand of unary "${this.operator}"`;
    this.base.expression = coerce(operand, OPTIONAL_NUMBER, { what }, analysis);
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  protected override computeItemType(): ItemType {
    const base = this.base.expression;
    return isIntegerType(atomicTypeOf(base)) ? INTEGER : givesNumbers(base) ? base.itemType : NUMERIC;
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected override elaborateNumber(): NumberEvaluator | undefined {
    if (this.itemType !== DOUBLE) return undefined;
    const base = this.base.expression.number();
    return this.operator === '+' ? base : (context): number => -base(context);
  }

  protected override elaborateItem(): ItemEvaluator {
    const base = this.base.expression.item();
    const negates = this.operator === '-';
    return (context) => {
      const number = base(context) as Numeric | undefined;
      if (number !== undefined && negates) return negate(number);
      return number instanceof IntegerValue ? number.value : unlabelled(number);
    };
  }
}
