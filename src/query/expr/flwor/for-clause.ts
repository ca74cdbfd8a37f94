import { Choose } from '../../../expr/control/choose.js';
import { BooleanTest } from '../../../expr/control/logical.js';
import type { Analysis } from '../../../expr/core/analysis.js';
import { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression, Focus } from '../../../expr/core/expression.js';
import { Operand, Role } from '../../../expr/core/operand.js';
import { Literal } from '../../../expr/literal.js';
import { Comparison } from '../../../expr/operators/comparison.js';
import { joinFilter } from '../../../expr/optimizer/loop-filters.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';
import { TryCatch } from '../../../instruct/control/try-catch.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import { clausesOf, isHarmless, movedBefore, variablesOf } from './conditions.js';

/**
 * A `for` of XQuery, which takes up the conditions of later clauses that need no later variable. A join becomes a filter
 * on its sequence, for an index to answer, and any other condition is tested before the inner loops begin.
 */
export class ForClause extends ForExpression {
  /** It works from the outside in, so that each condition is still where it was written. */
  override optimize(analysis: Analysis, focus: Focus): Expression {
    const { binding } = this;
    let sequence = this.sequence.expression;
    const guards: Expression[] = [];
    const { conditions, variables } = clausesOf(this.body.expression);
    let seeksJoin = !sequence.streams;
    for (const { place, isFirst, isInInnerLoop } of conditions) {
      const condition = place.expression;
      if (!(isInInnerLoop || (seeksJoin && condition instanceof Comparison))) continue;
      const test = isFirst || isHarmless(condition) ? movedBefore(condition, variables) : undefined;
      if (test === undefined || !variablesOf(test).has(binding)) continue;
      const joined = seeksJoin ? this.join(test, isFirst, analysis) : undefined;
      if (joined !== undefined) {
        sequence = analysis.rewrite('loop-to-filter', condition, joined);
        seeksJoin = false;
        if (isFirst) place.expression = new Literal(true).at(condition.site);
      } else if (isInInnerLoop) {
        const attempt = new Attempt(new BooleanTest(test, false).at(test.site), new Literal(true));
        guards.push(analysis.rewrite('hoist-where', condition, attempt));
      }
    }
    const body = guards.reduceRight(
      (action, test) => new Choose([{ test, action }], undefined).at(test.site),
      this.body.expression,
    );
    return new ForExpression(binding, sequence, body).at(this.site).optimize(analysis, focus);
  }

  /** The items that may pass a test, if it is a join. */
  private join(test: Expression, isFirst: boolean, analysis: Analysis): Expression | undefined {
    const { binding, site } = this;
    const sequence = this.sequence.expression;
    const place = new Operand(test, Role.Inspection, undefined);
    if (isFirst) return joinFilter(sequence, binding, place, analysis);
    const all = new LocalBinding(binding.name, sequence.staticType);
    const reference = (): Expression => new LocalVariableReference(all).at(site);
    const filter = joinFilter(reference(), binding, place, analysis);
    return filter && new LetExpression(all, sequence, new Attempt(filter, reference()).at(site));
  }
}

/**
 * A condition that is tested early, where nothing guards it. If it fails, everything passes, and the test that is still
 * in its place decides whether that error is met.
 */
class Attempt extends TryCatch {
  override readonly name: string = 'attempt';

  constructor(early: Expression, everything: Expression) {
    super(early, [{ errors: [NodeFilter.ANY], body: everything }], []);
    // The query never sees the error, so the variables that it reads may stay lazy.
    this.body.role &= ~Role.Caught;
  }
}
