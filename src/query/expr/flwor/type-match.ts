import type { Requirement } from '../../../expr/checks/requirement.js';
import { requireType } from '../../../expr/checks/type-checker.js';
import type { Analysis } from '../../../expr/core/analysis.js';
import type { Expression } from '../../../expr/core/expression.js';
import { checkedUsage } from '../../../expr/core/usage.js';
import { DerivedExpression } from '../../../expr/derived.js';
import type { SequenceType } from '../../../value/types/sequence-type.js';

/** A type declaration. It is a demand as a Coercion is, but the value must match as it stands (XQuery 3.1 §3.12.1). */
export class TypeMatch extends DerivedExpression {
  readonly name: string = 'matchType';

  constructor(
    base: Expression,
    private readonly required: SequenceType,
    private readonly requirement: Requirement,
  ) {
    super(base, checkedUsage(required.itemType));
  }

  override details(): Record<string, string> {
    return { required: this.required.toString() };
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    return requireType(this.base.expression, this.required, this.requirement, analysis);
  }
}
