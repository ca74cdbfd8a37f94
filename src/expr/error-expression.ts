import { located, XPathError } from '../base/error.js';
import type { Analysis } from './core/analysis.js';
import type { ValueEvaluator } from './core/evaluators.js';
import { Expression } from './core/expression.js';
import { Cardinality } from '../value/types/cardinality.js';
import { type ItemType, NO_ITEM } from '../value/types/item-type.js';

/** An error that was found at compile time, and is raised only if this is evaluated. */
export class ErrorExpression extends Expression {
  readonly name: string = 'error';

  constructor(readonly failure: XPathError) {
    super();
  }

  override details(): Record<string, string> {
    return { code: this.failure.code, message: this.failure.message };
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Never;
  }

  protected override elaborateValue(): ValueEvaluator {
    return () => {
      throw located(copyError(this.failure), this.site);
    };
  }
}

/** An error gathers frames as it travels, so one that is kept must be copied each time it is raised. */
export function copyError(error: XPathError): XPathError {
  return new XPathError(error.code, error.message, error);
}

/** Raises a type error that is certain, or gives the expression that will. */
export function typeError(error: XPathError, analysis: Analysis): Expression {
  if (!analysis.defersTypeErrors) throw error;
  analysis.onDeferred?.(error);
  return new ErrorExpression(error);
}
