import { Choose } from '../../../expr/control/choose.js';
import { BooleanTest } from '../../../expr/control/logical.js';
import type { Analysis } from '../../../expr/core/analysis.js';
import { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression, Focus } from '../../../expr/core/expression.js';
import { Operand, Role } from '../../../expr/core/operand.js';
import { Literal } from '../../../expr/literal.js';
import { Comparison } from '../../../expr/operators/comparison.js';
import { Relation, isOrdering } from '../../../expr/operators/relation.js';
import { joinFilter } from '../../../expr/optimizer/loop-filters.js';
import { FilterExpression } from '../../../expr/path/filter.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';
import { TryCatch } from '../../../instruct/control/try-catch.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import { clausesOf, isHarmless, movedBefore, variablesOf } from './conditions.js';
import { InequalityFilter } from './inequality-filter.js';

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
    const hasEquality = conditions.some(({ place }) => filterFor(place.expression, false) !== undefined);
    let seeksJoin = !sequence.streams;
    for (const { place, isFirst, isInInnerLoop } of conditions) {
      const condition = place.expression;
      if (!(isInInnerLoop || (seeksJoin && condition instanceof Comparison))) continue;
      const test = isFirst || isHarmless(condition) ? movedBefore(condition, variables) : undefined;
      if (test === undefined || !variablesOf(test).has(binding)) continue;
      const Filter = seeksJoin ? filterFor(test, isFirst && !hasEquality) : undefined;
      const joined = Filter && this.join(test, Filter, isFirst, analysis);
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
    const loop = new ForExpression(binding, sequence, body).at(this.site).optimize(analysis, focus);
    return returnsItsVariable(loop) ? analysis.rewrite('drop-identity-loop', loop, loop.sequence.expression) : loop;
  }

  /** The items that may pass a test, if it is a join. */
  private join(
    test: Expression,
    Filter: typeof FilterExpression,
    isFirst: boolean,
    analysis: Analysis,
  ): Expression | undefined {
    const { binding, site } = this;
    const sequence = this.sequence.expression;
    const place = new Operand(test, Role.Inspection, undefined);
    if (isFirst) return joinFilter(sequence, binding, place, analysis, Filter);
    const all = new LocalBinding(binding.name, sequence.staticType);
    const reference = (): Expression => new LocalVariableReference(all).at(site);
    const filter = joinFilter(reference(), binding, place, analysis, Filter);
    return filter && new LetExpression(all, sequence, new Attempt(filter, reference()).at(site));
  }
}

/** What answers a comparison, if it proves to be a join. An equality narrows a sequence most, and so is preferred. */
function filterFor(test: Expression, takesOrdering: boolean): typeof FilterExpression | undefined {
  if (!(test instanceof Comparison)) return undefined;
  if (test.relation === Relation.Equal) return FilterExpression;
  return takesOrdering && isOrdering(test.relation) ? InequalityFilter : undefined;
}

function returnsItsVariable(loop: Expression): loop is ForExpression {
  if (!(loop instanceof ForExpression) || loop.streams) return false;
  const { expression } = loop.body;
  return expression instanceof LocalVariableReference && expression.binding === loop.binding;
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
