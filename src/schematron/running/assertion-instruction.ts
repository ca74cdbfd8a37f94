import type { Body } from '../../instruct/components/body.js';
import { asCondition } from '../../expr/control/logical.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Instruction } from '../../instruct/instruction.js';
import { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import type { ItemType } from '../../value/types/item-type.js';
import { NO_ITEM } from '../../value/types/item-type.js';
import type { Assertion } from '../components.js';
import type { Validation } from './validation.js';

const ON_FAILURE = Role.Navigation | Role.Conditional | Role.Guarded;

/** A constant, a body that needs nothing of its rule but the node, or an expression in the scope of the rule. */
export type Text = string | Body | Expression;

/** sch:assert or sch:report. It writes nothing, and tells the validation what it finds. */
export class AssertionInstruction extends Instruction {
  readonly name: string = 'assertion';
  private readonly test: Operand;
  private readonly subject: Operand | undefined;
  private readonly texts: readonly (string | Body | Operand)[];

  /** @param texts its own, then one for each attachment */
  constructor(
    private readonly assertion: Assertion,
    test: Expression,
    subject: Expression | undefined,
    texts: readonly Text[],
  ) {
    super();
    // Conditional, so that the error of a variable arises in the assertions that read it, and spares the others.
    this.test = this.operand(test, Role.Inspection | Role.Conditional | Role.Guarded, 'test');
    this.subject = this.optionalOperand(subject, ON_FAILURE, 'subject');
    this.texts = texts.map((text) => (text instanceof Expression ? this.operand(text, ON_FAILURE) : text));
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  protected override ownDependencies(): number {
    return Dependency.External | Dependency.Runtime | Dependency.ContextItem;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    this.test.expression = asCondition(this.test.expression, analysis);
    return this;
  }

  protected override elaboratePush(): PushEvaluator {
    const test = this.test.expression.boolean();
    const isReport = this.assertion.kind === 'report';
    return (context) => {
      try {
        if (test(context) === isReport) this.fire(context);
      } catch (error) {
        (context.runtime as Validation).recordError(error, this.assertion, context.item as XNode);
      }
    };
  }

  private fire(context: Context): void {
    const subject = this.subject?.expression.item()(context);
    const texts = this.texts.map((text) => evaluateText(text, context) as string | XNode);
    const node = subject instanceof XNode ? subject : (context.item as XNode);
    (context.runtime as Validation).record({ assertion: this.assertion, node, texts, error: undefined });
  }
}

function evaluateText(text: string | Body | Operand, context: Context): Item | undefined {
  if (typeof text === 'string') return text;
  if (text instanceof Operand) return text.expression.evaluateItem(context);
  return text.finish().evaluateItem((context.runtime as Validation).contextFor(text, context.item as XNode));
}
