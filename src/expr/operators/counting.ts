import { ArrayIter } from '../../base/iterator.js';
import { lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { INTEGER, type ItemType } from '../../value/types/item-type.js';
import { BooleanExpression } from '../boolean-expression.js';
import type { Analysis } from '../core/analysis.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Property } from '../core/properties.js';
import { folded } from '../optimizer/fold.js';
import { unordered } from '../path/document-order.js';
import { VennExpression } from '../path/venn.js';
import { walkOf } from '../path/walk.js';
import { givesNodes } from '../static-types.js';

/** fn:count. */
export class Count extends Expression {
  readonly name: string = 'count';
  readonly base: Operand;

  constructor(base: Expression) {
    super();
    this.base = this.operand(base, Role.Inspection);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const base = this.base.expression;
    const inner = unordered(base);
    if (inner !== base && inner.has(Property.ReverseOrdered)) {
      this.base.expression = analysis.rewrite('drop-sort', base, inner);
    }
    return folded(this, analysis);
  }

  protected override computeItemType(): ItemType {
    return INTEGER;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.number();
  }

  protected override shortcut(): string | undefined {
    return this.base.expression instanceof VennExpression ? 'count-by-overlap' : undefined;
  }

  protected override elaborateNumber(): NumberEvaluator {
    const base = this.base.expression;
    const walk = walkOf(base);
    if (walk !== undefined) return walk.count();
    if (this.takesShortcut && base instanceof VennExpression) return base.count();
    // Nodes are bounded by their trees, but a loop over a range may give more items than memory can hold.
    if (!base.streams && (givesNodes(base) || !isLoop(base))) {
      const value = base.value();
      return (context) => lengthOf(value(context));
    }
    const pull = base.pull();
    return (context) => {
      const items = pull(context);
      if (items instanceof ArrayIter) return items.items.length - items.index;
      let count = 0;
      while (items.next() !== undefined) count++;
      return count;
    };
  }
}

function isLoop(expression: Expression): boolean {
  return expression.operands().some((operand) => operand.has(Role.Repeated));
}

/** fn:exists and fn:empty. */
export class Existence extends BooleanExpression {
  readonly name: string;
  readonly base: Operand;

  constructor(
    base: Expression,
    private readonly wanted: boolean,
  ) {
    super();
    this.name = wanted ? 'exists' : 'empty';
    this.base = this.operand(base, Role.Inspection);
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    return folded(this, analysis);
  }

  protected elaborateBoolean(): BooleanEvaluator {
    const { wanted } = this;
    const base = this.base.expression;
    if (givesNodes(base)) {
      const exists = base.boolean();
      return wanted ? exists : (context): boolean => !exists(context);
    }
    const item = base.item();
    return (context) => (item(context) !== undefined) === wanted;
  }
}
