import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { ItemEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { DynamicCall } from '../../expr/higher/dynamic-call.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import type { QName } from '../../tree/qname.js';
import { NativeFunction } from '../../value/coercion.js';
import { describeItem, describeValue } from '../../value/describe.js';
import { FunctionItem } from '../../value/function-item.js';
import { lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';

/** A function item that gives updates. Only `invoke updating` may call it (XQuery Update 3.0 §7.11). */
export class UpdatingFunctionItem extends FunctionItem {
  readonly name: QName | undefined;
  readonly parameterTypes: readonly SequenceType[];
  readonly resultType: SequenceType;

  /** @param base gives the pending update list as its value */
  constructor(readonly base: FunctionItem) {
    super();
    this.name = base.name;
    this.parameterTypes = base.parameterTypes;
    this.resultType = base.resultType;
  }

  override get isUpdating(): boolean {
    return true;
  }

  call(): never {
    const hint = 'write "invoke updating $f(...)"';
    throw new XPathError('XUDY0038', `${describeItem(this)} cannot be called for a value`, { hint });
  }

  override wrapped(wrap: (inner: FunctionItem) => FunctionItem): FunctionItem {
    return new UpdatingFunctionItem(wrap(this.base));
  }
}

/** Marks the function that an inline function or a named reference gives as updating. */
export class UpdatingFunctionExpression extends DerivedExpression {
  readonly name: string = 'updatingFunction';

  constructor(base: Expression) {
    super(base, Role.Transmission);
  }

  protected override computeItemType(): ItemType {
    return ANY_ITEM;
  }

  protected override elaborateItem(): ItemEvaluator {
    const base = this.base.expression.item();
    return (context) => new UpdatingFunctionItem(base(context) as FunctionItem);
  }
}

/** `invoke updating` (XQuery Update 3.0 §5.5). */
export class UpdatingCall extends DynamicCall {
  override readonly name: string = 'invokeUpdating';

  protected override computeItemType(): ItemType {
    return ANY_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Any;
  }

  protected override elaborateTarget(): (context: Context) => FunctionItem {
    const target = super.elaborateTarget();
    return (context) => {
      const callee = target(context);
      return callee instanceof UpdatingFunctionItem ? callee.base : this.withoutValue(callee);
    };
  }

  /** A simple function may be invoked too, but its value would have nowhere to go. */
  private withoutValue(callee: FunctionItem): FunctionItem {
    return new NativeFunction(callee.name, callee.parameterTypes, callee.resultType, (args) => {
      const value = callee.call(args);
      if (lengthOf(value) === 0) return value;
      throw this.error(
        'XPTY0004',
        `${describeItem(callee)} is invoked for its updates, but gives ${describeValue(value)}`,
      );
    });
  }
}

/** A declared function whose body gives updates. */
export class UpdatingFunction extends UserFunction {}
