import { cached } from '../../base/cached.js';
import { isRecoverable } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import { Suspension } from '../../base/task.js';
import type { Form } from '../../expr/control/delegating.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { Value } from '../../value/sequence.js';
import { EMPTY } from '../../value/sequence.js';
import type { Hole } from './hole.js';
import type { Resumer } from './resumer.js';
import { Script } from './script.js';

/** Ends a pass that needs the value of an operand. It has what the closure had set up for that operand. */
class Demand {
  constructor(
    readonly hole: Hole,
    readonly context: Context,
    readonly isFirst: boolean,
    readonly temporary: number,
  ) {}
}

type Outcome = { readonly value: Value } | { readonly error: unknown };

/** What each evaluation of a hole gave, and how many of them the present pass has asked for. */
interface Log {
  readonly outcomes: Outcome[];
  used: number;
}

/**
 * Evaluates one node by its ordinary closure, without the stack growing beneath it. The closure runs on holes. At one
 * whose value is not known it is abandoned, the operand is evaluated as a task, and the closure is run again, when the
 * holes give what they gave before. A hole that is to be written becomes a line of a Script. So no class needs a second
 * implementation, unless it goes round a loop that depends on its operands' values.
 */
export class Pass {
  private readonly logs = new Map<Hole, Log>();
  private script: Script | undefined = undefined;
  /** How far the outside world had been changed when the last thing that will not be done again was finished. */
  private mark: number = 0;

  constructor(
    private readonly resumer: Resumer,
    private readonly context: Context,
  ) {}

  *run<T>(closure: Form<T>, out?: Outputter): Task<T> {
    const { resumer } = this;
    const { run } = resumer;
    const { depth, temporary } = run;
    for (;;) {
      const outer = resumer.pass;
      let stop: unknown;
      let result: T | undefined;
      resumer.pass = this;
      this.script = out && new Script(run.stores, out);
      this.mark = resumer.progress();
      for (const log of this.logs.values()) log.used = 0;
      try {
        result = closure(this.context, this.script as Script);
      } catch (error) {
        const mayRepeat = error instanceof Suspension && resumer.mayWait && resumer.progress() === this.mark;
        if (!mayRepeat && !(error instanceof Demand)) throw error;
        stop = error;
      } finally {
        resumer.pass = outer;
      }
      if (stop === undefined) {
        if (this.script !== undefined) yield* this.script.play();
        return result as T;
      }
      if (stop instanceof Demand) this.logOf(stop.hole).outcomes.push(yield* this.meet(stop));
      else yield stop as Suspension;
      run.depth = depth;
      run.temporary = temporary;
    }
  }

  valueOf(hole: Hole, context: Context, isFirst: boolean): Value {
    const log = this.logOf(hole);
    const { expression, role } = hole.base;
    if (log.used === log.outcomes.length) {
      // To stop in each round of a loop would be quadratic.
      const isTask = this.resumer.needs(expression) && !(role & Role.Repeated);
      if (isTask) throw new Demand(hole, this.kept(context), isFirst, context.runtime.temporary);
      log.outcomes.push(outcomeOf(expression, context, isFirst));
      this.mark = this.resumer.progress();
    }
    const outcome = log.outcomes[log.used++];
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  write(hole: Hole, context: Context, out: Outputter): void {
    const { script, resumer } = this;
    if (out !== script) return out.appendValue(this.valueOf(hole, context, false));
    const kept = this.kept(context);
    const values = hole.slots.map((slot) => kept.vars[slot]);
    script.lines.push((target) => {
      hole.slots.forEach((slot, i) => (kept.vars[slot] = values[i]));
      return resumer.process(hole.base.expression, kept, target);
    });
  }

  private *meet({ hole, context, isFirst, temporary }: Demand): Task<Outcome> {
    context.runtime.temporary = temporary;
    try {
      return { value: yield this.resumer.evaluate(hole.base.expression, context, isFirst) };
    } catch (error) {
      return failure(error);
    }
  }

  /** A loop changes its context for the next item. The node's own is kept as it is, since a tail call is left in it. */
  private kept(context: Context): Context {
    return context === this.context ? context : context.snapshot();
  }

  private logOf(hole: Hole): Log {
    return cached(this.logs, hole, () => ({ outcomes: [], used: 0 }));
  }
}

/** Evaluates an expression by its ordinary closure. */
export function valueOf(expression: Expression, context: Context, isFirst: boolean): Value {
  return isFirst ? (expression.item()(context) ?? EMPTY) : expression.value()(context);
}

function outcomeOf(expression: Expression, context: Context, isFirst: boolean): Outcome {
  try {
    return { value: valueOf(expression, context, isFirst) };
  } catch (error) {
    return failure(error);
  }
}

/** An error that the closure may handle is given to it when it is run again. */
function failure(error: unknown): Outcome {
  if (!isRecoverable(error)) throw error;
  return { error };
}
