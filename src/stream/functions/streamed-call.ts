import type { Iter } from '../../base/iterator.js';
import { Context } from '../../expr/core/context.js';
import type { PullEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { givesAtMostOne } from '../../expr/static-types.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import type { Body } from '../../instruct/components/body.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import { transformationOf } from '../../instruct/runtime/transformation.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { ANY_NODE } from '../../value/types/item-type.js';

/** The functions whose bodies have a streamed form. */
export const STREAMED_FUNCTIONS: WeakSet<UserFunction> = new WeakSet();

/** The categories whose results are nodes of the stream. */
const SELECTING = ['filter', 'shallow-descent', 'deep-descent'];

/** In the first slot of such a function's frame, an argument that is still to be read. */
export class Unread {
  constructor(readonly items: Iter<Item>) {}
}

/** For a call whose arguments are in streamed form. */
export function streamedCall(call: Expression): Expression | undefined {
  if (!(call instanceof UserFunctionCall) || !STREAMED_FUNCTIONS.has(call.target)) return undefined;
  const first = call.args[0].expression;
  const isStriding =
    givesAtMostOne(first) || first.has(Property.Ordered | Property.Peers) || !first.itemType.overlaps(ANY_NODE);
  const gains = first.streams || SELECTING.includes(call.target.streamability);
  return isStriding && gains ? new StreamedCall(call).at(call.site) : undefined;
}

/** A call that hands over its first argument unread, and gives the nodes that the function selects as they come. */
export class StreamedCall extends UserFunctionCall {
  override readonly name: string = 'streamedCall';

  constructor({ target, args, staticContext }: UserFunctionCall) {
    super(
      target,
      args.map(({ expression }) => expression),
      staticContext,
    );
  }

  protected override ownDependencies(): number {
    return super.ownDependencies() | Dependency.Stream;
  }

  protected override elaborateValue(): ValueEvaluator {
    const frameOf = this.elaborateFrame();
    return (context) => this.target.evaluate(transformationOf(context), frameOf(context));
  }

  protected override elaboratePull(): PullEvaluator | undefined {
    const { target } = this;
    if (!SELECTING.includes(target.streamability) || this.dependsOn(Dependency.External)) return undefined;
    const frameOf = this.elaborateFrame();
    return (context) => {
      const inner = new Context(context.runtime, frameOf(context), undefined, undefined, 0, 0);
      return (target.body as Body).finish().pull()(inner);
    };
  }

  private elaborateFrame(): (context: Context) => Value[] {
    const first = this.args[0].expression.pull();
    const others = this.args.slice(1).map(({ expression }) => expression.value());
    return (context) => {
      const unread = new Unread(first(context)) as unknown as Value;
      return this.target.newFrame([unread, ...others.map((value) => value(context))]);
    };
  }
}
