import { drain } from '../../base/iterator.js';
import type { Form } from '../../expr/control/delegating.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import type { Body } from '../../instruct/components/body.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import { OpenNode } from '../input/open-node.js';
import { ByNode } from '../run/by-node.js';
import { Streamable } from '../run/streamable.js';
import { StreamedForm } from '../run/streamed-form.js';
import { STREAMED_FUNCTIONS, Unread } from './streamed-call.js';
import { readsOnce, withStreamedArgument } from './streamed-argument.js';
import { lengthOf, firstOf } from '../../value/sequence.js';
import { allowsMany } from '../../value/types/cardinality.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';

/** Lets the streamable functions that some bodies call take a stream as their first argument, before type checking. */
export function streamFunctions(bodies: readonly Body[], isProved: (target: UserFunction) => boolean): void {
  for (const pending = bodies.map(({ expression }) => expression); pending.length > 0;) {
    const expression = pending.pop() as Expression;
    const target = expression instanceof UserFunctionCall ? expression.target : undefined;
    if (target?.body !== undefined && target.streamability !== 'unclassified' && isProved(target))
      streamFunction(target);
    for (const operand of expression.operands()) pending.push(operand.expression);
  }
}

function streamFunction(target: UserFunction): void {
  if (target.memoized || STREAMED_FUNCTIONS.has(target)) return;
  STREAMED_FUNCTIONS.add(target);
  const body = target.body as Body;
  body.expression = new StreamableFunction(body.expression, target.parameters[0]).at(body.expression.site);
}

/** Marks the body of such a function, until type checking replaces it with its two forms. */
export class StreamableFunction extends Streamable {
  override readonly name: string = 'streamableFunction';

  constructor(
    body: Expression,
    private readonly parameter: LocalBinding,
  ) {
    super(body);
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const { parameter } = this;
    const whole = this.base.expression;
    const pulls = allowsMany(parameter.type.cardinality) && readsOnce(whole, parameter);
    const copy = pulls ? withStreamedArgument(whole.copy(), parameter) : whole.copy();
    return new ByArgument(new StreamedForm(analysis).of(copy, false), whole, pulls).at(this.site);
  }
}

/** The body of a function in two forms, of which the first argument chooses one. */
export class ByArgument extends ByNode {
  override readonly name: string = 'byArgument';

  constructor(
    streamed: Expression,
    whole: Expression,
    /** Whether the streamed form takes the argument unread. */
    private readonly pulls: boolean,
  ) {
    super(streamed, whole);
    // A StreamedCall has no loop for tail calls.
    this.streamed.role &= ~Role.Tail;
  }

  protected override delegate<T>(formOf: (operand: Expression) => Form<T>): Form<T> {
    const whole = formOf(this.whole.expression);
    let streamed: Form<T> | undefined;
    return (context, out) => {
      const argument = context.vars[0];
      if (argument instanceof Unread) {
        if (!this.pulls) context.vars[0] = drain(argument.items);
      } else if (lengthOf(argument) !== 1 || !(firstOf(argument) instanceof OpenNode)) return whole(context, out);
      return (streamed ??= formOf(this.streamed.expression))(context, out);
    };
  }
}
