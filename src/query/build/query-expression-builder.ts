import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { ExpressionBuilder } from '../../syntax/build/expression-builder.js';
import { defaultAxis } from '../../syntax/build/type-builder.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { Axis } from '../../tree/kinds.js';
import type { NodeType } from '../../value/types/item-type.js';

/** Where the paths of XQuery differ from XPath's. */
export class QueryExpressionBuilder extends ExpressionBuilder {
  override axisStep(axis: Axis | undefined, test: NodeType, span: Span): Expression {
    if ((axis ?? defaultAxis(test)) !== Axis.Namespace) return super.axisStep(axis, test, span);
    const hint = 'use in-scope-prefixes() and namespace-uri-for-prefix()';
    return this.state.fail(axis === undefined ? 'XQST0134' : 'XPST0003', 'XQuery has no namespace axis', span, hint);
  }

  /** A "<" may begin a step, so it is no operator after a lone slash (XQuery 3.1 §A.1.2). */
  override rooted(slash: IToken, step: Expression | undefined, next: IToken, span: Span): Expression {
    if (step === undefined && next.image === '<')
      throw unexpected(next, `a step after "${slash.image}"`, 'write "(/)" for the root alone');
    return super.rooted(slash, step, next, span);
  }
}
