import { located } from '../../../base/error.js';
import type { PushEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import { flatten } from '../../../functions/items/arrays.js';
import { CopyOf } from '../../../instruct/nodes/copy-of.js';
import { XNode } from '../../../tree/node.js';
import { toItems } from '../../../value/sequence.js';
import { Cardinality } from '../../../value/types/cardinality.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { ANY_ITEM } from '../../../value/types/item-type.js';
import { inQueryWords } from './content-rules.js';

/** An enclosed expression under `copy-namespaces no-preserve`: its elements keep only the namespaces that they use. */
export class EnclosedCopy extends CopyOf {
  constructor(select: Expression, preservesTypes: boolean) {
    const types = preservesTypes ? 'preserve' : 'strip';
    super(select, { namespaces: false, accumulators: false, xslt1: false, baseUri: undefined, types });
  }

  override details(): Record<string, string> {
    return { 'copy-namespaces': 'no-preserve' };
  }

  protected override computeItemType(): ItemType {
    return ANY_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Any;
  }

  protected override elaboratePush(): PushEvaluator {
    const select = this.select.expression.value();
    const preserves = this.options.types === 'preserve';
    return (context, out) => {
      const items = toItems(flatten(toItems(select(context))));
      try {
        for (const item of items) {
          if (item instanceof XNode) out.copy(item, false, item.baseUri, preserves, this.site);
          else out.append(item);
        }
      } catch (error) {
        throw located(inQueryWords(error), this.site);
      }
    };
  }
}
