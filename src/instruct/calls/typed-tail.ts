import { located } from '../../base/error.js';
import { codeOf, type Requirement } from '../../expr/checks/requirement.js';
import { coerce } from '../../expr/checks/type-checker.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { convertedUsage } from '../../expr/core/usage.js';
import { convertValue } from '../../value/coercion.js';
import { lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { TemplateTailCall } from '../components/template.js';
import { Instruction } from '../instruction.js';
import { transformationOf } from '../runtime/transformation.js';

/**
 * An xsl:apply-templates that ends a template with a declared type. Its last call stays a tail call if the rule that
 * it finds declares a type that needs no conversion.
 */
export class TypedTail extends Instruction {
  readonly name: string = 'typedTail';
  private readonly call: Operand;

  constructor(
    call: Expression,
    private readonly required: SequenceType,
    private readonly requirement: Requirement,
  ) {
    super();
    this.call = this.operand(call, convertedUsage(required.itemType) | Role.Tail);
  }

  /** The same, without the tail call. */
  asCheck(analysis: Analysis): Expression {
    return coerce(this.call.expression, this.required, this.requirement, analysis).at(this.site);
  }

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override computeItemType(): ItemType {
    return this.required.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.required.cardinality;
  }

  protected override elaboratePush(): PushEvaluator {
    const { required, requirement } = this;
    const what = (): string => requirement.what;
    const call = this.call.expression.value();
    return (context, out) => {
      let value = call(context);
      const last = context.tailCall as TemplateTailCall | undefined;
      if (last !== undefined) {
        const fits = required.subsumes(last.template.resultType);
        if (fits && lengthOf(value) === 0) return;
        if (!fits || required.cardinality !== Cardinality.Any) {
          context.tailCall = undefined;
          const whole = transformationOf(context).newOutputter(undefined);
          whole.appendValue(value);
          last.template.run(last.context, whole);
          value = whole.items;
        }
      }
      try {
        value = convertValue(value, required, what, codeOf(requirement));
      } catch (error) {
        throw located(error, this.site);
      }
      out.appendValue(value);
    };
  }
}
