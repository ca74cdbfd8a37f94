import { XPathError } from '../../base/error.js';
import { deferringTypeErrors } from '../../expr/control/choose.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Focus, Expression } from '../../expr/core/expression.js';
import { TryCatch } from '../../instruct/control/try-catch.js';

/** try and catch (XQuery 3.1 §3.17). */
export class QueryTryCatch extends TryCatch {
  /** A type error that is certain in the try clause waits until it can be caught. */
  override typeCheck(analysis: Analysis, focus: Focus): Expression {
    for (const operand of this.operands()) {
      const defers = operand === this.body && this.clauseFor(new XPathError('XPTY0004', '')) >= 0;
      operand.expression = operand.expression.typeCheck(defers ? deferringTypeErrors(analysis) : analysis, focus);
    }
    this.reset();
    return this;
  }

  /** An item that has no place where it is written is an error of the constructor around this, and is not caught. */
  protected override elaboratePush(): PushEvaluator {
    const value = this.value();
    return (context, out) => out.appendValue(value(context));
  }
}
