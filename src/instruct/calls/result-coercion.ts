import { coerce, type Requirement } from '../../expr/checks/type-checker.js';
import { Block } from '../../expr/control/block.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { CallTemplate } from './call-template.js';
import { UserFunctionCall } from './user-function-call.js';

/**
 * The declared type of a template's or function's result. Type checking puts the conversion on each branch that
 * needs it, since one around the whole body would take a recursive call out of tail position.
 */
export class ResultCoercion extends Expression {
  readonly name: string = 'coerceResult';
  private readonly body: Operand;

  constructor(
    body: Expression,
    private readonly required: SequenceType,
    private readonly requirement: Requirement,
  ) {
    super();
    this.body = this.operand(body, Role.Navigation);
  }

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    return this.convert(this.body.expression.at(this.site), analysis);
  }

  private convert(expression: Expression, analysis: Analysis): Expression {
    const branches = tailsOf(expression);
    if (!branches.some((branch) => endsInCall(branch.expression))) {
      return coerce(expression.at(this.site), this.required, this.requirement, analysis);
    }
    // A branch of the wrong type may be one that is never taken.
    const deferring: Analysis = {
      rewrite: analysis.rewrite.bind(analysis),
      warn: () => undefined,
      defersTypeErrors: true,
    };
    for (const branch of branches) branch.expression = this.convert(branch.expression, deferring);
    expression.reset();
    return expression;
  }
}

function tailsOf(expression: Expression): Operand[] {
  return expression instanceof Block ? [] : expression.operands().filter((operand) => operand.has(Role.Tail));
}

function endsInCall(expression: Expression): boolean {
  if (expression instanceof CallTemplate || expression instanceof UserFunctionCall) return true;
  return tailsOf(expression).some((operand) => endsInCall(operand.expression));
}
