import type { Atomic } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import { MapBuilder } from '../../value/map.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_MAP } from '../../value/types/function-types.js';
import { ANY_ATOMIC } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { coerce } from '../checks/type-checker.js';
import type { Analysis } from '../core/analysis.js';
import type { ItemEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { StructureConstructor } from './structure-constructor.js';

const KEY = new SequenceType(ANY_ATOMIC, Cardinality.One);

/** `map { key: value, ... }` (XPath 3.1 §3.11.1.1). */
export class MapConstructor extends StructureConstructor {
  readonly name: string = 'map';
  private readonly keys: Operand[] = [];
  private readonly values: Operand[] = [];

  constructor(
    entries: readonly (readonly [Expression, Expression])[],
    private readonly duplicateKeyCode: string = 'XQDY0137',
  ) {
    super(ANY_MAP);
    for (const [key, value] of entries) {
      this.keys.push(this.operand(key, Role.Absorption | Role.Atomized, 'key'));
      this.values.push(this.operand(value, Role.Navigation, 'value'));
    }
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    const requirement = { what: 'the key of a map entry' };
    for (const key of this.keys) key.expression = coerce(key.expression, KEY, requirement, analysis);
    return this;
  }

  protected construct(): ItemEvaluator {
    const keys = this.keys.map(({ expression }) => expression.item());
    const values = this.values.map(({ expression }) => expression.value());
    return (context) => {
      const map = new MapBuilder();
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i](context) as Atomic;
        if (map.has(key)) {
          throw this.keys[i].expression.error(
            this.duplicateKeyCode,
            `this map has two entries whose key is ${describeItem(key)}`,
          );
        }
        map.put(key, values[i](context));
      }
      return map.finish();
    };
  }
}
