import { BOOLEAN } from '../../value/types/item-type.js';
import { BooleanExpression } from '../boolean-expression.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Literal, truthOf } from '../literal.js';
import { DocumentOrder } from '../path/document-order.js';
import type { Guarding, Guard } from '../path/step-predicates.js';
import { guardsOf } from '../path/walk.js';
import { givesOne } from '../static-types.js';

/** Drops what makes no difference to an expression of which only the effective boolean value is wanted. */
export function asCondition(expression: Expression, analysis: Analysis): Expression {
  if (expression instanceof DocumentOrder) return analysis.rewrite('drop-sort', expression, expression.base.expression);
  return expression instanceof BooleanTest && !expression.negated ? expression.base.expression : expression;
}

/** fn:boolean and fn:not. */
export class BooleanTest extends BooleanExpression {
  readonly name: string;
  readonly base: Operand;

  constructor(
    base: Expression,
    readonly negated: boolean,
  ) {
    super();
    this.name = negated ? 'not' : 'boolean';
    this.base = this.operand(base, Role.Inspection);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = (this.base.expression = asCondition(this.base.expression, analysis));
    const truth = truthOf(base);
    if (truth !== undefined) return analysis.rewrite('constant-folding', this, new Literal(truth !== this.negated));
    return !this.negated && givesOne(base, BOOLEAN) ? base : this;
  }

  protected elaborateBoolean(): BooleanEvaluator {
    const base = this.base.expression.boolean();
    return this.negated ? (context): boolean => !base(context) : base;
  }
}

/** The second operand is evaluated only if the first does not decide, so the first can guard it. */
abstract class LogicalExpression extends BooleanExpression {
  readonly left: Operand;
  readonly right: Operand;
  /** The value of an operand that decides the result. */
  protected abstract readonly decisive: boolean;

  constructor(left: Expression, right: Expression) {
    super();
    this.left = this.operand(left, Role.Inspection);
    this.right = this.operand(right, Role.Inspection | Role.Conditional);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const left = (this.left.expression = asCondition(this.left.expression, analysis));
    const right = (this.right.expression = asCondition(this.right.expression, analysis));
    const truth = truthOf(left);
    if (truth === this.decisive) return analysis.rewrite('constant-condition', this, new Literal(truth));
    const rest = truth !== undefined ? right : truthOf(right) === !this.decisive ? left : undefined;
    if (rest === undefined) return this;
    const known = truthOf(rest);
    const result = known === undefined ? new BooleanTest(rest, false) : new Literal(known);
    return analysis.rewrite('constant-condition', this, result);
  }
}

export class AndExpression extends LogicalExpression implements Guarding {
  readonly name: string = 'and';
  protected readonly decisive: boolean = false;

  guards(): readonly Guard[] | undefined {
    const [left, right] = [guardsOf(this.left.expression), guardsOf(this.right.expression)];
    return left && right && [...left, ...right];
  }

  protected elaborateBoolean(): BooleanEvaluator {
    const left = this.left.expression.boolean();
    const right = this.right.expression.boolean();
    return (context) => left(context) && right(context);
  }
}

export class OrExpression extends LogicalExpression {
  readonly name: string = 'or';
  protected readonly decisive: boolean = true;

  protected elaborateBoolean(): BooleanEvaluator {
    const left = this.left.expression.boolean();
    const right = this.right.expression.boolean();
    return (context) => left(context) || right(context);
  }
}
