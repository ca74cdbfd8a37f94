import type { ItemEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import { MapBuilder, XMap } from '../../value/map.js';
import { toItems } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_MAP } from '../../value/types/function-types.js';
import type { ItemType } from '../../value/types/item-type.js';

abstract class MapInstruction extends Expression {
  protected override computeItemType(): ItemType {
    return ANY_MAP;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }
}

/** xsl:map. */
export class MergeMaps extends MapInstruction {
  readonly name: string = 'map';
  private readonly content: Operand;

  constructor(content: Expression) {
    super();
    this.content = this.operand(content, Role.Inspection);
  }

  protected override elaborateItem(): ItemEvaluator {
    const content = this.content.expression.value();
    return (context) => {
      const builder = new MapBuilder();
      for (const map of toItems(content(context))) {
        if (!(map instanceof XMap))
          throw this.error('XTTE3375', `xsl:map wants maps as its content, but got ${describeItem(map)}`);
        for (const [key, value] of map.entries()) {
          if (builder.has(key))
            throw this.error('XTDE3365', `xsl:map got two entries whose key is ${describeItem(key)}`);
          builder.put(key, value);
        }
      }
      return builder.finish();
    };
  }
}

/** xsl:map-entry. */
export class MapEntry extends MapInstruction {
  readonly name: string = 'mapEntry';
  private readonly key: Operand;
  private readonly select: Operand;

  constructor(key: Expression, select: Expression) {
    super();
    this.key = this.operand(key, Role.Absorption, 'key');
    this.select = this.operand(select, Role.Navigation, 'value');
  }

  protected override elaborateItem(): ItemEvaluator {
    const key = this.key.expression.item();
    const select = this.select.expression.value();
    return (context) => XMap.of([[key(context) as Atomic, select(context)]]);
  }
}
