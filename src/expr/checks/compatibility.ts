import { located } from '../../base/error.js';
import { XNode } from '../../tree/node.js';
import { doubleToXPath1String, DoubleValue, parseDouble, parseXPath1Number } from '../../value/atomic/double.js';
import { numberOf, xpath1NumberOf, xpath1StringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { EMPTY, firstOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { BOOLEAN, DOUBLE, type ItemType, STRING } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { ItemEvaluator, NumberEvaluator, StringEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { Dependency, Property } from '../core/properties.js';
import { DerivedExpression } from '../derived.js';
import { Literal } from '../literal.js';
import { Formula, type Formulaic } from '../operators/formula.js';
import { folded } from '../optimizer/fold.js';
import { givesNumbers, givesOne, givesText } from '../static-types.js';
import { slotOf } from '../variables/fetcher.js';

/** How XPath 1.0 compatibility mode gets a string or a number: from the first item, whatever that is. */
export abstract class CompatibleConversion extends DerivedExpression {
  constructor(
    base: Expression,
    protected readonly xslt1: boolean,
  ) {
    super(base, Role.Absorption | Role.Atomized);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override computeProperties(): number {
    return Property.None;
  }

  protected fromItem<T>(convert: (item: Item | undefined) => T): (context: Context) => T {
    const base = this.base.expression;
    // A call gives all its items anyway, and this way costs its recursion one stack frame less.
    const evaluate = base.dependsOn(Dependency.SideEffect | Dependency.XsltScope) ? base.value() : base.item();
    return (context) => {
      try {
        return convert(firstOf(evaluate(context) ?? EMPTY));
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }
}

export class FirstString extends CompatibleConversion {
  readonly name: string = 'firstString';

  protected override computeItemType(): ItemType {
    return STRING;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.string();
  }

  protected override elaborateString(): StringEvaluator {
    const base = this.base.expression;
    if (!this.xslt1 || givesText(base)) return base.string();
    if (!givesOne(base, DOUBLE)) {
      const convert = this.fromItem(xpath1StringOf);
      const slot = slotOf(base);
      if (slot < 0) return convert;
      return (context) => {
        const value = context.vars[slot];
        return typeof value === 'string' ? value : value instanceof XNode ? value.stringValue : convert(context);
      };
    }
    const number = base.number();
    return (context) => doubleToXPath1String(number(context));
  }
}

export class FirstNumber extends CompatibleConversion implements Formulaic {
  readonly name: string = 'firstNumber';

  protected override computeItemType(): ItemType {
    return DOUBLE;
  }

  formula(): Formula {
    const base = this.base.expression;
    if (givesNumbers(base)) return Formula.of(base);
    return givesOne(base, BOOLEAN) ? Formula.truth(base.boolean()) : Formula.converting(base, this.number());
  }

  protected override elaborateNumber(): NumberEvaluator {
    const base = this.base.expression;
    if (givesNumbers(base)) return base.number();
    if (!givesText(base)) return this.fromItem(this.xslt1 ? xpath1NumberOf : numberOf);
    const text = base.string();
    return this.xslt1 ? (context) => parseXPath1Number(text(context)) : (context) => parseDouble(text(context));
  }
}

/** fn:string of the first item; under `xslt1`, with numbers written as XPath 1.0 writes them. */
export function firstString(expression: Expression, xslt1: boolean): Expression {
  return givesOne(expression, STRING) ? expression : new FirstString(expression, xslt1).at(expression.site);
}

/** fn:number of the first item; under `xslt1`, with strings read as XPath 1.0 reads them. */
export function firstNumber(expression: Expression, xslt1: boolean): Expression {
  if (expression instanceof Literal && typeof expression.constant === 'number')
    return new Literal(new DoubleValue(expression.constant)).at(expression.site);
  return givesOne(expression, DOUBLE) ? expression : new FirstNumber(expression, xslt1).at(expression.site);
}
