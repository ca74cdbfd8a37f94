import { located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role, type Operand } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Instruction } from '../instruction.js';

/** An instruction that has its operand write to an Outputter of its own, which passes the result on as it comes. */
export abstract class FilteredOutput extends Instruction {
  readonly base: Operand;

  constructor(base: Expression) {
    super();
    this.base = this.operand(base, Role.Absorption);
  }

  abstract filter(context: Context, out: Outputter): Outputter;

  protected override elaboratePush(): PushEvaluator {
    const base = this.base.expression.push();
    return (context, out) => {
      try {
        base(context, this.filter(context, out));
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }
}
