import { NativeFunction } from '../../value/coercion.js';
import type { Item } from '../../value/item.js';
import { EMPTY } from '../../value/sequence.js';
import type { FunctionType } from '../../value/types/function-types.js';
import { CallableType } from '../../value/types/function-types.js';
import { ItemType } from '../../value/types/item-type.js';
import { NO_VALUE } from './primitives.js';
import { UpdatingFunctionItem } from './updating-function.js';

/** A function test with the assertion %updating (XQuery Update 3.0 §2.3.2). What matches it is not coerced. */
export class UpdatingFunctionType extends ItemType {
  constructor(
    private readonly signature: FunctionType,
    private readonly isRequired: boolean,
  ) {
    super();
  }

  matches(item: Item): boolean {
    if (!(item instanceof UpdatingFunctionItem)) return !this.isRequired && this.signature.matches(item);
    // Whatever it declares, its value is empty.
    const { name, parameterTypes } = item;
    return this.signature.matches(new NativeFunction(name, parameterTypes, NO_VALUE, () => EMPTY));
  }

  protected includes(other: ItemType): boolean {
    if (!(other instanceof UpdatingFunctionType)) return !this.isRequired && this.signature.subsumes(other);
    return (other.isRequired || !this.isRequired) && this.signature.subsumes(other.signature);
  }

  protected override meets(other: ItemType): boolean {
    return other instanceof UpdatingFunctionType || other instanceof CallableType;
  }

  toString(): string {
    return `%updating${this.isRequired ? '("required")' : ''} ${this.signature.toString()}`;
  }
}
