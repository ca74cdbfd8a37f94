import { isList, valueKey } from '../../datatypes/equality.js';
import type { ActualValue } from '../assessment.js';

/** Stands for the value of a node that has none, being nilled or invalid. */
export const NO_VALUE: unique symbol = Symbol('no value');

/** No text of XML holds this character. */
export const BETWEEN_FIELDS = '\0';

/** An open element that a selector has selected, and what its fields have given so far. */
export class Target {
  /** By field; undefined until it selects a node. */
  readonly values: (ActualValue | typeof NO_VALUE | undefined)[];
  /** Whether a finding has been made about its fields, after which it is left alone. */
  isFaulty: boolean = false;
  /** A field that has selected an attribute without a type, which is either undeclared or invalid. */
  untypedField: number | undefined = undefined;

  constructor(
    readonly depth: number,
    fieldCount: number,
  ) {
    this.values = new Array<undefined>(fieldCount).fill(undefined);
  }

  /** The first field without a value; -1 if the target is in the qualified node set. */
  get lackingField(): number {
    return this.values.findIndex((value) => value === undefined || value === NO_VALUE);
  }

  /** The same for equal key-sequences. */
  get key(): string {
    const values = this.values as ActualValue[];
    if (values.length === 1) return valueKey(values[0]);
    let key = '';
    for (const value of values) {
      const part = valueKey(value);
      key += `${part.length}:${part}`;
    }
    return key;
  }

  /** The key-sequence as text, for messages. */
  get text(): string {
    const values = this.values as ActualValue[];
    return values.length === 1 ? textOf(values[0]) : values.map(textOf).join(BETWEEN_FIELDS);
  }
}

function textOf(value: ActualValue): string {
  return isList(value) ? value.join(' ') : String(value);
}
