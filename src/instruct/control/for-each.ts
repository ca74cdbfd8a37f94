import type { Analysis } from '../../expr/core/analysis.js';
import type { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { soleBranch } from '../../expr/optimizer/loop-filters.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { eagerFocus } from '../../expr/path/focus-loop.js';
import { hasVaryingJoin } from '../../expr/path/join.js';
import type { Item } from '../../value/item.js';
import { appendValue, itemAt, lengthOf, toItems } from '../../value/sequence.js';
import { type Cardinality, multiplyCardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';

/** xsl:for-each. */
export class ForEach extends Instruction {
  readonly name: string = 'forEach';
  readonly select: Operand;
  readonly body: Operand;

  constructor(select: Expression, body: Expression) {
    super();
    this.select = this.operand(select, Role.Inspection | Role.SetsFocus, 'select');
    this.body = this.operand(body, Role.Transmission | Role.ForEachItem, 'body');
  }

  override focusType(): Focus {
    return this.select.expression.itemType;
  }

  /** `<xsl:if test="@k = $v">` around the whole body becomes a filter, which can be indexed. */
  protected override optimizeSelf(analysis: Analysis): Expression {
    const branch = soleBranch(this.body.expression);
    if (branch === undefined || !hasVaryingJoin(branch.test.expression)) return this;
    const [test, action] = [branch.test.expression, branch.action.expression];
    // A filter runs all its tests first, and one that failed would then come before the effects of earlier items.
    if (action.dependsOn(Dependency.Position | Dependency.Size | Dependency.SideEffect)) return this;
    const passing = new FilterExpression(this.select.expression, test).at(test.site);
    return analysis.rewrite('loop-to-filter', this, new ForEach(passing, action));
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return multiplyCardinality(this.select.expression.cardinality, this.body.expression.cardinality);
  }

  protected override elaboratePush(): PushEvaluator {
    if (this.select.expression.streams) return eagerFocus(this.select.expression, this.body.expression.push());
    const select = this.select.expression.value();
    const body = this.body.expression.push();
    return (context, out) => {
      const items = select(context);
      const size = lengthOf(items);
      if (size === 0) return;
      const inner = context.withFocus(undefined, 0, size);
      for (let i = 0; i < size; i++) {
        inner.item = itemAt(items, i);
        inner.position = i + 1;
        context.runtime.tick();
        body(inner, out);
      }
    };
  }

  protected override elaborateValue(): ValueEvaluator | undefined {
    if (this.body.expression.dependsOn(Dependency.CreatesNodes) || this.select.expression.streams) return undefined;
    const select = this.select.expression.value();
    const body = this.body.expression.value();
    return (context) => {
      const items = toItems(select(context));
      const inner = context.withFocus(undefined, 0, items.length);
      const results: Item[] = [];
      for (const item of items) {
        inner.item = item;
        inner.position++;
        context.runtime.tick();
        appendValue(results, body(inner));
      }
      return results;
    };
  }
}
