import { limitExceeded } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import { Context, newFrame } from '../../expr/core/context.js';
import type { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Usage, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { typeDeterminedUsage } from '../../expr/core/usage.js';
import type { QName } from '../../tree/qname.js';
import { IdentityKeys } from '../../value/identity-keys.js';
import type { Item } from '../../value/item.js';
import { appendValue, EMPTY, lengthOf, type Value } from '../../value/sequence.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { withFrame } from '../runtime/frames.js';
import type { Transformation } from '../runtime/transformation.js';
import { Component } from './component.js';

/** Of the first argument, by streamability category. The other categories go up or down from it, which is navigation. */
const FIRST_USAGES = new Map<string, Usage>([
  ['absorbing', Role.Absorption],
  ['inspection', Role.Inspection],
  ['filter', Role.Transmission],
]);

/** A call that its caller left for the loop in `UserFunction.evaluate`. */
export class FunctionTailCall {
  constructor(
    readonly target: UserFunction,
    readonly frame: Value[],
  ) {}
}

/** The results of a function in one run, by its arguments. */
interface Memo {
  readonly keys: IdentityKeys;
  readonly results: Map<string, Value>;
}

/** xsl:function. Its arguments have the first slots of the frame, already converted. */
export class UserFunction extends Component {
  /** The variables that stand for the arguments in the body. */
  parameters: readonly LocalBinding[] = [];
  private evaluator: ValueEvaluator | undefined = undefined;
  private writer: PushEvaluator | undefined = undefined;
  private size: number = -1;

  constructor(
    readonly name: QName,
    site: Site,
    readonly parameterTypes: readonly SequenceType[],
    readonly resultType: SequenceType,
    /** Whether equal arguments give the very same result: cache="yes" or new-each-time="no". */
    readonly memoized: boolean,
    /** Its streamability category (XSLT 3.0 §19.8.5). */
    readonly streamability: string,
  ) {
    super(`function ${name.toString()}#${parameterTypes.length}`, site);
  }

  usageOf(index: number): Usage {
    const declared = index === 0 ? FIRST_USAGES.get(this.streamability) : undefined;
    const usage = typeDeterminedUsage(this.parameterTypes[index].itemType);
    return usage === Role.Navigation ? (declared ?? usage) : usage;
  }

  get frameSize(): number {
    return this.size >= 0 ? this.size : (this.size = this.compiledBody.frameSize);
  }

  newFrame(args: readonly Value[]): Value[] {
    const frame = newFrame(this.frameSize);
    args.forEach((value, i) => (frame[i] = value));
    return frame;
  }

  invoke(run: Transformation, frame: Value[]): Value {
    if (!this.memoized) return this.evaluate(run, frame);
    const [results, key] = this.memoOf(run, frame);
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = this.evaluate(run, frame)));
    return result;
  }

  /** The results so far, and the key of a call among them. */
  memoOf(run: Transformation, frame: Value[]): [Map<string, Value>, string] {
    const { keys, results } = run.cached(this, newMemo);
    return [results, keys.keyOf(frame.slice(0, this.parameterTypes.length))];
  }

  /** Evaluates the body, and then the calls that it leaves in tail position. */
  evaluate(run: Transformation, frame: Value[]): Value {
    if (run.isStackLow()) return run.resumer.runFunction(this, frame);
    const context = new Context(run, frame, undefined, undefined, 0, 0);
    try {
      run.temporary++;
      if (++run.depth > run.maxDepth)
        throw limitExceeded('recursion', run.host.limits, `recursion in ${this.description}`);
      run.tick();
      let result = (this.evaluator ?? this.elaborate())(context);
      if (context.tailCall !== undefined) result = UserFunction.runTailCalls(run, context, result);
      run.depth--;
      run.temporary--;
      return result;
    } catch (error) {
      run.temporary--;
      throw withFrame(error, this.description, this.site, undefined);
    }
  }

  /** The same, but the result is written as it is made, so that the nodes which it constructs are not copied. */
  write(run: Transformation, frame: Value[], out: Outputter): void {
    if (run.isStackLow()) return run.resumer.writeFunction(this, frame, out);
    const context = new Context(run, frame, undefined, undefined, 0, 0);
    try {
      if (++run.depth > run.maxDepth)
        throw limitExceeded('recursion', run.host.limits, `recursion in ${this.description}`);
      run.tick();
      (this.writer ??= this.expression.push())(context, out);
      if (context.tailCall !== undefined) out.appendValue(UserFunction.runTailCalls(run, context, EMPTY));
      run.depth--;
    } catch (error) {
      throw withFrame(error, this.description, this.site, undefined);
    }
  }

  /** A call at the end of a sequence leaves the items before it as its result, and counts as a level of recursion. */
  private static runTailCalls(run: Transformation, context: Context, result: Value): Value {
    const { limits } = run.host;
    const before: Item[] = [];
    for (let count = 1, levels = 0; context.tailCall !== undefined; count++) {
      const { target, frame } = context.tailCall as FunctionTailCall;
      try {
        if (count > limits.tailCalls) throw limitExceeded('tailCalls', limits, `recursion in ${target.description}`);
        if (lengthOf(result) > 0) {
          if (++levels > run.maxDepth) throw limitExceeded('recursion', limits, `recursion in ${target.description}`);
          appendValue(before, result);
        }
        run.tick();
        context = new Context(run, frame, undefined, undefined, 0, 0);
        result = (target.evaluator ?? target.elaborate())(context);
      } catch (error) {
        throw withFrame(error, target.description, target.site, undefined);
      }
    }
    return before.length === 0 ? result : appendValue(before, result);
  }

  get expression(): Expression {
    return this.withTailCalls(false);
  }

  private elaborate(): ValueEvaluator {
    return (this.evaluator = this.expression.value());
  }
}

function newMemo(): Memo {
  return { keys: new IdentityKeys(), results: new Map() };
}
