import type { Body } from '../components/body.js';
import { cached } from '../../base/cached.js';
import type { Task } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Routine } from '../../expr/core/routine.js';
import type { Value } from '../../value/sequence.js';
import { TemplateCall } from '../calls/template-call.js';
import { Component } from '../components/component.js';
import type { GlobalVariable } from '../components/global-variable.js';
import { GlobalVariableReference } from '../components/global-variable.js';
import { Mode } from '../components/mode.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Needs } from './needs.js';
import { spreading } from './needs.js';
import { Resumer } from './resumer.js';

const WAITING_ROUTINES = new WeakMap<Routine, boolean>();

/** Whatever it misses is still right: the nearest task is done again, or else the whole run. */
const mayWait: Needs = spreading((expression) => {
  const routine = routineOf(expression);
  return routine === undefined ? waitsItself(expression) : routineWaits(routine);
});

/** Evaluates as a task all that may meet a promise, so that the run can go on from there when it is kept. */
export class WaitingResumer extends Resumer {
  override readonly mayWait: boolean = true;
  private readonly pending = new Set<GlobalVariable>();

  constructor(run: Transformation) {
    super(run, mayWait);
  }

  override progress(): number {
    return this.run.host.effectCount() + this.run.resultCount;
  }

  protected override ownEvaluation(
    expression: Expression,
    context: Context,
    isFirst: boolean,
  ): Task<Value> | undefined {
    if (!(expression instanceof GlobalVariableReference)) return super.ownEvaluation(expression, context, isFirst);
    return this.evaluateGlobal(expression.variable);
  }

  /** `GlobalVariable.evaluate`, as a task. */
  private *evaluateGlobal(variable: GlobalVariable): Task<Value> {
    const { run, pending } = this;
    const known = run.globals[variable.index];
    if (known !== undefined) return known;
    if (variable.suppliedIn(run) !== undefined) return variable.evaluate(run);
    if (pending.has(variable)) throw variable.circularity();
    pending.add(variable);
    run.temporary++;
    try {
      const context = variable.startContext(run);
      return (run.globals[variable.index] = yield this.evaluate((variable.body as Body).expression, context));
    } catch (error) {
      throw variable.failure(error, run);
    } finally {
      run.temporary--;
      pending.delete(variable);
    }
  }
}

function routineOf(expression: Expression): Routine | undefined {
  return expression instanceof GlobalVariableReference ? expression.variable : expression.callee;
}

/** xsl:next-match and its like may come to any rule. */
function waitsItself(expression: Expression): boolean {
  return expression.readsOutside || expression instanceof TemplateCall;
}

function routineWaits(start: Routine): boolean {
  return cached(WAITING_ROUTINES, start, () => {
    const reached = new Set([start]);
    const waits = (expression: Expression): boolean => {
      const routine = routineOf(expression);
      if (routine !== undefined) reached.add(routine);
      else if (waitsItself(expression)) return true;
      return expression.operands().some((operand) => waits(operand.expression));
    };
    for (const routine of reached) {
      const known = WAITING_ROUTINES.get(routine);
      if (known === true) return true;
      if (routine instanceof Mode) for (const { action } of routine.rules.rules()) reached.add(action);
      else if (
        known === undefined &&
        routine instanceof Component &&
        routine.body !== undefined &&
        waits(routine.body.expression)
      )
        return true;
    }
    for (const routine of reached) WAITING_ROUTINES.set(routine, false);
    return false;
  });
}
