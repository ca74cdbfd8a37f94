import type { ItemType } from '../../value/types/item-type.js';
import type {
  BooleanEvaluator,
  ItemEvaluator,
  NumberEvaluator,
  PullEvaluator,
  PushEvaluator,
  StringEvaluator,
  ValueEvaluator,
} from './evaluators.js';
import type { Operand } from './operand.js';

/** The closures of an expression that have been asked for. */
export class Forms {
  pull: PullEvaluator | undefined = undefined;
  push: PushEvaluator | undefined = undefined;
  value: ValueEvaluator | undefined = undefined;
  item: ItemEvaluator | undefined = undefined;
  boolean: BooleanEvaluator | undefined = undefined;
  string: StringEvaluator | undefined = undefined;
  number: NumberEvaluator | undefined = undefined;
  /** One more, which the class shares among its forms. */
  own: unknown = undefined;
}

export const NO_OPERANDS: Operand[] = [];

/**
 * What the base classes keep for every expression. It has an object of its own because code that all the classes share
 * reads and writes a field of `this` megamorphically, and those of one class quickly.
 */
export class State {
  operands: Operand[] = NO_OPERANDS;
  itemType: ItemType | undefined = undefined;
  /** These three are negative until they are worked out. */
  cardinality: number = -1;
  dependencies: number = -1;
  properties: number = -1;
  takesShortcut: boolean = false;
  forms: Forms | undefined = undefined;
}
