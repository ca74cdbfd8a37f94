import { limitExceeded } from '../../base/limits.js';
import type { Site } from '../../base/location.js';
import { Context, newFrame } from '../../expr/core/context.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Dependency } from '../../expr/core/properties.js';
import { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { typeOf } from '../../value/atomic/atomic.js';
import { isAtomic, type Item } from '../../value/item.js';
import { toItems, type Value } from '../../value/sequence.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { FunctionInstance } from '../calls/inlined-call.js';
import { markTailCalls } from '../calls/tail-calls.js';
import { withFrame } from '../runtime/frames.js';
import type { Transformation } from '../runtime/transformation.js';
import { Component } from './component.js';

/** A call that its caller left for the loop in `UserFunction.invoke`. */
export class FunctionTailCall {
  constructor(
    readonly target: UserFunction,
    readonly frame: Value[],
  ) {}
}

/** A trie of argument lists. */
interface Memo {
  readonly next: Map<unknown, Memo>;
  result: Value | undefined;
}

/** xsl:function. Its arguments have the first slots of the frame, already converted. */
export class UserFunction extends Component {
  /** Compiles the body again, for a call that is inlined. */
  instantiate: (() => FunctionInstance) | undefined = undefined;
  private evaluator: ValueEvaluator | undefined = undefined;
  private size: number = -1;
  private sideEffects: boolean | undefined = undefined;

  constructor(
    readonly name: QName,
    site: Site,
    readonly parameterTypes: readonly SequenceType[],
    readonly resultType: SequenceType,
    /** Whether equal arguments give the very same result: cache="yes" or new-each-time="no". */
    readonly memoized: boolean,
  ) {
    super(`function ${name.toString()}#${parameterTypes.length}`, site);
  }

  get frameSize(): number {
    return this.size >= 0 ? this.size : (this.size = this.compiledBody.frameSize);
  }

  get hasSideEffects(): boolean {
    if (this.sideEffects === undefined && this.body !== undefined) {
      // Set first, to end the search at a recursive call.
      this.sideEffects = false;
      this.sideEffects = this.body.expression.dependsOn(Dependency.SideEffect);
    }
    return this.sideEffects ?? true;
  }

  newFrame(args: readonly Value[]): Value[] {
    const frame = newFrame(this.frameSize);
    args.forEach((value, i) => (frame[i] = value));
    return frame;
  }

  invoke(run: Transformation, frame: Value[]): Value {
    if (!this.memoized) return UserFunction.evaluate(this, run, frame);
    let memo = run.cached(this, newMemo);
    for (let i = 0; i < this.parameterTypes.length; i++) {
      for (const item of toItems(frame[i])) for (const key of identityKeys(item)) memo = descend(memo, key);
      memo = descend(memo, undefined);
    }
    return (memo.result ??= UserFunction.evaluate(this, run, frame));
  }

  private static evaluate(target: UserFunction, run: Transformation, frame: Value[]): Value {
    let context = new Context(run, frame, undefined, undefined, 0, 0);
    try {
      if (++run.depth > run.maxDepth)
        throw limitExceeded('recursion', run.host.limits, `recursion in ${target.description}`);
      run.temporary++;
      for (let count = 1; ; count++) {
        run.tick();
        const result = (target.evaluator ?? target.elaborate())(context);
        const call = context.tailCall as FunctionTailCall | undefined;
        if (call === undefined) {
          run.depth--;
          run.temporary--;
          return result;
        }
        target = call.target;
        context = new Context(run, call.frame, undefined, undefined, 0, 0);
        const { limits } = run.host;
        if (count > limits.tailCalls) throw limitExceeded('tailCalls', limits, `recursion in ${target.description}`);
      }
    } catch (error) {
      run.temporary--;
      throw withFrame(error, target.description, target.site, undefined);
    }
  }

  private elaborate(): ValueEvaluator {
    const { expression } = this.compiledBody;
    markTailCalls(expression, false);
    return (this.evaluator = expression.value());
  }
}

function newMemo(): Memo {
  return { next: new Map(), result: undefined };
}

function descend(memo: Memo, key: unknown): Memo {
  let next = memo.next.get(key);
  if (next === undefined) memo.next.set(key, (next = newMemo()));
  return next;
}

/** Keys that are the same only for items that no function can tell apart. */
function identityKeys(item: Item): unknown[] {
  if (item instanceof XNode) return [item.tree, item.index];
  if (typeof item !== 'object' || !isAtomic(item)) return [item];
  const { value } = item as { value?: { uri?: string } };
  return [null, typeOf(item), item.toString(), value?.uri ?? ''];
}
