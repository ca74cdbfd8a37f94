import { joinTexts } from '../../value/atomic/text-positions.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, type ItemType, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { coerce, firstString } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { ItemEvaluator, StringEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import type { RetainedContext } from '../core/retained-context.js';
import { folded } from '../optimizer/fold.js';

const PART = new SequenceType(ANY_ATOMIC, Cardinality.Optional);

/** `||`, and fn:concat. */
export class ConcatExpression extends Expression {
  readonly name: string = 'concat';

  constructor(
    parts: readonly Expression[],
    private readonly staticContext: RetainedContext,
  ) {
    super();
    for (const part of parts) this.operand(part, Role.Absorption | Role.Atomized);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const { backwardsCompatible, xslt1 } = this.staticContext;
    this.operands().forEach((operand, i) => {
      const what = `part ${i + 1} of a concatenation`;
      const part = operand.expression;
      operand.expression = xslt1
        ? firstString(part, true)
        : coerce(part, PART, { what, backwardsCompatible }, analysis);
    });
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  override get isCall(): boolean {
    return true;
  }

  protected override computeItemType(): ItemType {
    return STRING;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.string();
  }

  protected override elaborateString(): StringEvaluator {
    const parts = this.operands().map(({ expression }) => expression.string());
    const [a, b, c] = parts;
    if (parts.length === 2) return (context) => joinTexts(context.runtime, a(context), b(context));
    if (parts.length === 3)
      return (context) => joinTexts(context.runtime, joinTexts(context.runtime, a(context), b(context)), c(context));
    return (context) => {
      let result = '';
      for (let i = 0; i < parts.length; i++) result = joinTexts(context.runtime, result, parts[i](context));
      return result;
    };
  }
}
