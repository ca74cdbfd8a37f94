import { limitExceeded } from '../../base/limits.js';
import type { Task } from '../../base/task.js';
import { Context, newFrame } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { appendValue, lengthOf, EMPTY } from '../../value/sequence.js';
import { isDeep } from '../calls/tail-calls.js';
import type { UserFunctionCall } from '../calls/user-function-call.js';
import type { Template, TemplateTailCall } from '../components/template.js';
import type { UserFunction } from '../components/user-function.js';
import { FunctionTailCall } from '../components/user-function.js';
import { withFrame } from '../runtime/frames.js';
import type { Resumer } from './resumer.js';

/** `Template.run`, as a task. */
export function* runTemplate(resumer: Resumer, template: Template, context: Context, out: Outputter): Task<void> {
  const { run } = resumer;
  const { limits } = run.host;
  try {
    if (++run.depth > run.maxDepth) throw limitExceeded('recursion', limits, `recursion in ${template.description}`);
    for (let count = 0; ; count++) {
      if (count > limits.tailCalls) throw limitExceeded('tailCalls', limits, `recursion in ${template.description}`);
      run.tick();
      const inner = template.contextOfBody(context);
      yield resumer.process(template.expression, inner, out);
      if (inner.tailCall === undefined) break;
      ({ template, context } = inner.tailCall as TemplateTailCall);
    }
  } catch (error) {
    throw withFrame(error, template.description, template.site, context.item);
  }
  run.depth--;
}

/** `UserFunction.evaluate` as a task, or with an Outputter `UserFunction.write`. */
export function* runFunction(resumer: Resumer, target: UserFunction, frame: Value[], out?: Outputter): Task<Value> {
  const { run } = resumer;
  const { limits } = run.host;
  const before: Item[] = [];
  try {
    run.temporary++;
    run.depth++;
    for (let count = 0, levels = 0; ; count++) {
      if (Math.max(run.depth, levels) > run.maxDepth)
        throw limitExceeded('recursion', limits, `recursion in ${target.description}`);
      if (count > limits.tailCalls) throw limitExceeded('tailCalls', limits, `recursion in ${target.description}`);
      run.tick();
      const context = new Context(run, frame, undefined, undefined, 0, 0);
      let result: Value = EMPTY;
      if (out === undefined) result = yield resumer.evaluate(target.expression, context);
      else yield resumer.process(target.expression, context, out);

      if (context.tailCall === undefined) return before.length === 0 ? result : appendValue(before, result);
      // What is not written is returned, so that a sequence which never ends meets the limit on recursion.
      out = undefined;
      if (lengthOf(result) > 0) levels++;
      appendValue(before, result);
      ({ target, frame } = context.tailCall as FunctionTailCall);
    }
  } catch (error) {
    throw withFrame(error, target.description, target.site, undefined);
  } finally {
    run.depth--;
    run.temporary--;
  }
}

export function* callFunction(
  resumer: Resumer,
  { target, args, isTailCall }: UserFunctionCall,
  context: Context,
  out?: Outputter,
): Task<Value> {
  const frame = newFrame(target.frameSize);
  for (let i = 0; i < args.length; i++) frame[i] = yield resumer.evaluate(args[i].expression, context);
  if (target.memoized) {
    const [results, key] = target.memoOf(resumer.run, frame);
    if (!results.has(key)) results.set(key, yield runFunction(resumer, target, frame));
    return results.get(key) as Value;
  }
  if (!isTailCall || !isDeep(context)) return yield runFunction(resumer, target, frame, out);
  context.tailCall = new FunctionTailCall(target, frame);
  return EMPTY;
}

export function* writeCall(resumer: Resumer, call: UserFunctionCall, context: Context, out: Outputter): Task<void> {
  out.appendValue(yield callFunction(resumer, call, context, out));
}
