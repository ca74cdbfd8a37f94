import type { QName } from '../tree/qname.js';
import type { Value } from './sequence.js';
import type { SequenceType } from './types/sequence-type.js';

/** A function as a value. Maps and arrays are functions too. It holds whatever context it needs. */
export abstract class FunctionItem {
  abstract readonly name: QName | undefined;
  abstract readonly parameterTypes: readonly SequenceType[];
  abstract readonly resultType: SequenceType;

  /** Whether it is an updating function of XQuery Update, which no plain function test matches. */
  get isUpdating(): boolean {
    return false;
  }

  get arity(): number {
    return this.parameterTypes.length;
  }

  /** Calls with `arity` arguments of any type: the function conversion rules are applied in here. */
  abstract call(args: readonly Value[]): Value;

  /** A function that is made of this one, by partial application. That of an updating function is updating. */
  wrapped(wrap: (inner: FunctionItem) => FunctionItem): FunctionItem {
    return wrap(this);
  }
}
