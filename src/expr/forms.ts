import { located } from '../base/error.js';
import type { Iter } from '../base/iterator.js';
import { stringOf } from '../value/conversions.js';
import type { Item } from '../value/item.js';
import { EMPTY, remainder, type Value } from '../value/sequence.js';
import { Cardinality } from '../value/types/cardinality.js';
import type { Context } from './core/context.js';
import type { Expression } from './core/expression.js';
import { givesAtMostOne } from './static-types.js';

/** The string value of the first item, or undefined if there is none. */
export type TextEvaluator = (context: Context) => string | undefined;

/** An expression that can give the string value of an item without making the item. */
export interface TextSource {
  elaborateText(): TextEvaluator | undefined;
}

export function textForm(expression: Expression): TextEvaluator {
  if (expression.cardinality === Cardinality.One) return expression.string();
  const own = (expression as Partial<TextSource>).elaborateText?.();
  if (own !== undefined) return own;
  const item = expression.item();
  return (context) => {
    const result = item(context);
    if (result === undefined || typeof result === 'string') return result;
    try {
      return stringOf(result);
    } catch (error) {
      throw located(error, expression.site);
    }
  };
}

/** Whether its pull form does less work than its value form, for a caller that stops early. */
export function isLazy(expression: Expression): boolean {
  return expression.hasPullForm;
}

/** One item for each item of another iterator. */
export class MapIter<T> implements Iter<T> {
  constructor(
    private readonly items: Iter<Item>,
    private readonly convert: (item: Item) => T,
  ) {}

  next(): T | undefined {
    const item = this.items.next();
    return item === undefined ? undefined : this.convert(item);
  }
}

/** A sequence for each item of another iterator. */
export class FlatMapIter implements Iter<Item> {
  private current: Iter<Item> | undefined = undefined;

  constructor(
    private readonly items: Iter<Item>,
    private readonly expand: (item: Item) => Iter<Item>,
  ) {}

  next(): Item | undefined {
    for (;;) {
      const result = this.current?.next();
      if (result !== undefined) return result;
      this.current = undefined;
      const item = this.items.next();
      if (item === undefined) return undefined;
      this.current = this.expand(item);
    }
  }
}

/** The whole result of an expression that stands at the top of an evaluation. */
export function evaluateWhole(expression: Expression, context: Context): Value {
  return givesAtMostOne(expression)
    ? (expression.evaluateItem(context) ?? EMPTY)
    : remainder(expression.iterate(context));
}
