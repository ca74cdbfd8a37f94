import { coerce, type Requirement } from '../../expr/checks/type-checker.js';
import { Block } from '../../expr/control/block.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { convertedUsage } from '../../expr/core/usage.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { ApplyTemplates } from './apply-templates.js';
import { CallTemplate } from './call-template.js';
import { TypedTail } from './typed-tail.js';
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
    readonly required: SequenceType,
    private readonly requirement: Requirement,
  ) {
    super();
    this.body = this.operand(body, convertedUsage(required.itemType));
  }

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    return this.convert(this.body.expression.at(this.site), analysis);
  }

  private convert(expression: Expression, analysis: Analysis): Expression {
    if (expression instanceof ApplyTemplates && !this.required.subsumes(SequenceType.ANY)) {
      return new TypedTail(expression, this.required, this.requirement).at(this.site);
    }
    const branches = this.branchesOf(expression);
    if (!branches.some((branch) => this.endsInCall(branch.expression))) {
      return coerce(expression.at(this.site), this.required, this.requirement, analysis);
    }
    // A branch of the wrong type may be one that is never taken.
    const deferring: Analysis = {
      rewrite: analysis.rewrite.bind(analysis),
      warn: () => undefined,
      defersTypeErrors: true,
      schemaAware: analysis.schemaAware,
    };
    for (const branch of branches) branch.expression = this.convert(branch.expression, deferring);
    expression.reset();
    return expression;
  }

  /** The operands that can be converted in its place. The parts of a sequence can, if any length will do. */
  private branchesOf(expression: Expression): readonly Operand[] {
    if (expression instanceof Block) return this.required.cardinality === Cardinality.Any ? expression.operands() : [];
    return expression.operands().filter((operand) => operand.has(Role.Tail));
  }

  private endsInCall(expression: Expression): boolean {
    if ([ApplyTemplates, CallTemplate, UserFunctionCall].some((call) => expression instanceof call)) return true;
    return this.branchesOf(expression).some((branch) => branch.has(Role.Tail) && this.endsInCall(branch.expression));
  }
}
