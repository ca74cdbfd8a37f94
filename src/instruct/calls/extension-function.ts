import type { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Outputter } from '../../expr/core/outputter.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';

/** EXSLT's func:result. It gives its value in an array, by which the call tells it from other output. */
export class FunctionResult extends Expression {
  readonly name: string = 'functionResult';
  private readonly select: Operand;

  constructor(select: Expression) {
    super();
    this.select = this.operand(select, Role.Navigation);
  }

  protected override elaboratePush(): PushEvaluator {
    const select = this.select.expression.value();
    return (context, out) => out.append(XArray.of([select(context)]));
  }
}

/** A call of a func:function, whose value is that of its one func:result, or else the empty string. */
export class ExtensionFunctionCall extends Expression {
  readonly name: string = 'extensionFunctionCall';
  private readonly call: Operand;

  /** @param call calls the template that holds the body of the function */
  constructor(call: Expression) {
    super();
    this.call = this.operand(call, Role.Navigation);
  }

  protected override elaborateValue(): ValueEvaluator {
    const call = this.call.expression.push();
    return (context) => {
      const out = new Outputter(context.runtime.stores);
      call(context, out);
      return this.resultIn(out.items);
    };
  }

  private resultIn(items: readonly Item[]): Value {
    let result: Value | undefined;
    for (const item of items) {
      if (item instanceof XArray && result === undefined) result = item.get(0);
      else if (!(item instanceof XNode && item.name === undefined && item.stringValue === '')) {
        const found = item instanceof XArray ? 'a second one' : describeItem(item);
        throw this.error('XTTE0780', `a func:function can give only one func:result, but this gives ${found}`);
      }
    }
    return result ?? '';
  }
}
