import { allowsEmpty, Cardinality } from '../../value/types/cardinality.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator, StringEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { DerivedExpression } from '../derived.js';
import { type TextEvaluator, textForm, type TextSource } from '../forms.js';
import type { Walkable, Walk } from '../path/walk.js';

import { givesAtMostOne, givesNodes } from '../static-types.js';

/** The first item of a sequence. The rest is not evaluated. */
export class FirstItem extends DerivedExpression implements TextSource, Walkable {
  readonly name: string = 'first';

  walk(): Walk | undefined {
    return (this.base.expression as Partial<Walkable>).walk?.()?.where(['first']);
  }

  elaborateText(): TextEvaluator {
    return textForm(this.base.expression);
  }

  protected override computeCardinality(): Cardinality {
    return allowsEmpty(this.base.expression.cardinality) ? Cardinality.Optional : Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.base.expression.item();
  }

  protected override elaborateBoolean(): BooleanEvaluator | undefined {
    return givesNodes(this) ? this.base.expression.boolean() : undefined;
  }

  protected override elaborateString(): StringEvaluator {
    return this.base.expression.string();
  }

  protected override elaborateNumber(): NumberEvaluator {
    return this.base.expression.number();
  }
}

export function firstItem(expression: Expression): Expression {
  return givesAtMostOne(expression) ? expression : new FirstItem(expression, Role.Transmission).at(expression.site);
}
