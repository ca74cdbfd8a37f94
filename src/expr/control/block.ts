import { located } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { concatenate, isWorthSharing } from '../../value/concatenation.js';
import type { Item } from '../../value/item.js';
import { appendValue, EMPTY, SequenceView, type Value } from '../../value/sequence.js';
import { Cardinality, sumCardinality } from '../../value/types/cardinality.js';
import { type ItemType, NO_ITEM } from '../../value/types/item-type.js';
import type { Analysis } from '../core/analysis.js';
import type { Context } from '../core/context.js';
import type { PullEvaluator, PushEvaluator, ValueEvaluator } from '../core/evaluators.js';
import { Expression } from '../core/expression.js';
import { Role } from '../core/operand.js';
import { emptySequence, isEmptySequence, Literal } from '../literal.js';

/** The comma operator, and the sequence constructor of XSLT. */
export class Block extends Expression {
  readonly name: string = 'sequence';

  constructor(items: readonly Expression[]) {
    super();
    items.forEach((item, i) => this.operand(item, Role.Transmission | (i === items.length - 1 ? Role.Tail : 0)));
  }

  get items(): Expression[] {
    return this.operands().map((operand) => operand.expression);
  }

  protected override simplifySelf(): Expression {
    const { items } = this;
    if (items.length > 1 && !items.some((item) => isPlainBlock(item) || isEmptySequence(item))) return this;
    const flat = items.flatMap((item) => (isPlainBlock(item) ? item.items : isEmptySequence(item) ? [] : item));
    return flat.length > 1 ? new Block(flat) : (flat[0] ?? emptySequence());
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const constants: Item[] = [];
    for (const { expression } of this.operands()) {
      if (!(expression instanceof Literal) || expression.constant instanceof SequenceView) return this.simplifySelf();
      appendValue(constants, expression.constant);
    }
    return analysis.rewrite('constant-folding', this, new Literal(constants));
  }

  protected override computeItemType(): ItemType {
    return this.operands().reduce((type, { expression }) => type.union(expression.itemType), NO_ITEM);
  }

  protected override computeCardinality(): Cardinality {
    // An item that always fails is passed over: a caller that stops early still sees those before it.
    return this.operands().reduce<Cardinality>(
      (sum, { expression }) => sumCardinality(sum, expression.cardinality || Cardinality.Optional),
      Cardinality.Empty,
    );
  }

  protected override elaboratePull(): PullEvaluator {
    const parts = this.items.map((item) => item.pull());
    return (context) => new BlockIter(parts, context);
  }

  protected override elaborateValue(): ValueEvaluator {
    const parts = this.items.map((item) => item.value());
    return (context): Value => {
      const result: Item[] = [];
      for (let i = 0; i < parts.length; i++) {
        const value = parts[i](context);
        if (isWorthSharing(value)) {
          const values = [result, value];
          while (++i < parts.length) values.push(parts[i](context));
          return concatenate(values);
        }
        appendValue(result, value);
      }
      return result.length === 0 ? EMPTY : result;
    };
  }

  protected override elaboratePush(): PushEvaluator {
    const { items } = this;
    const parts = items.map((item) => item.push());
    return (context, out) => {
      let i = 0;
      try {
        for (; i < parts.length; i++) parts[i](context, out);
      } catch (error) {
        throw located(error, items[i].site);
      }
    };
  }
}

class BlockIter implements Iter<Item> {
  private index: number = 0;
  private current: Iter<Item> | undefined = undefined;

  constructor(
    private readonly parts: readonly PullEvaluator[],
    private readonly context: Context,
  ) {}

  next(): Item | undefined {
    for (;;) {
      const item = this.current?.next();
      if (item !== undefined || this.index === this.parts.length) return item;
      this.current = this.parts[this.index++](this.context);
    }
  }
}

/** A subclass, such as xsl:fork, means more than its items. */
export function isPlainBlock(expression: Expression): expression is Block {
  return expression.constructor === Block;
}
