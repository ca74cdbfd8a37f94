import { isRecoverable } from '../../base/error.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { DerivedExpression } from '../../expr/derived.js';
import type { ConditionalContent } from '../../instruct/control/conditional-content.js';
import { WherePopulated, isDeemedEmpty, ConditionalWriter } from '../../instruct/control/conditional-content.js';
import { TryCatch } from '../../instruct/control/try-catch.js';
import type { Item } from '../../value/item.js';
import { Relay } from './relay.js';

type Gated = WherePopulated | ConditionalContent | TryCatch;

/** An instruction that would hold back its whole result. In the content of a node, it holds it only until it knows. */
export class AsWritten extends DerivedExpression {
  readonly name: string = 'asWritten';

  constructor(instruction: Gated) {
    super(instruction, Role.Transmission);
  }

  protected override ownDependencies(): number {
    return Dependency.Stream;
  }

  protected override elaboratePush(): PushEvaluator {
    const instruction = this.base.expression as Gated;
    const [whole, gated] = [instruction.push(), throughGate(instruction)];
    return (context, out) => (out.isInContent ? gated : whole)(context, out);
  }
}

function throughGate(instruction: Gated): PushEvaluator {
  const body = instruction.body.expression.push();
  if (instruction instanceof TryCatch) return withoutRollback(instruction, body);
  if (instruction instanceof WherePopulated) {
    return (context, out) => {
      const add = (item: Item): void => (isDeemedEmpty(item) ? undefined : out.append(item));
      body(context, new Relay(context, out, { add, open: () => undefined, dropsChildless: true }));
    };
  }
  return (context, out) => {
    const writer = new ConditionalWriter(out);
    body(context, new Relay(context, out, writer));
    writer.end();
  };
}

function withoutRollback(instruction: TryCatch, body: PushEvaluator): PushEvaluator {
  return (context, out) => {
    const { depth } = context.runtime;
    let hasWritten = false as boolean;
    const open = (): void => void (hasWritten = true);
    const add = (item: Item): void => {
      out.append(item);
      open();
    };
    try {
      body(context, new Relay(context, out, { add, open }));
    } catch (error) {
      if (hasWritten && isRecoverable(error) && instruction.clauseFor(error) >= 0) {
        const message = `xsl:try cannot recover from ${error.code}, as it has written output already: ${error.message}`;
        throw instruction.error(
          'XTDE3530',
          message,
          'without rollback-output="no", the output is held back until it is whole',
        );
      }
      out.appendValue(instruction.handle(error, context, depth));
    }
  };
}
