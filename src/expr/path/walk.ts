import type { Site } from '../../base/location.js';
import type { XNode } from '../../tree/node.js';
import { type HashIndexes, isSearchable } from '../../value/hash-index.js';
import type { Item } from '../../value/item.js';
import { itemAt, lengthOf } from '../../value/sequence.js';
import { ItemCheck } from '../checks/item-check.js';
import type { Context } from '../core/context.js';
import type { BooleanEvaluator, ItemEvaluator, NumberEvaluator, ValueEvaluator } from '../core/evaluators.js';
import type { Expression } from '../core/expression.js';
import { contextNode } from '../focus.js';
import { isLazy, type TextEvaluator } from '../forms.js';
import { givesAtMostOne } from '../static-types.js';
import { equalText, type Route, textIndexes, type TextTest } from './route.js';
import type { Guarding, Place } from './step-predicates.js';
import { Guard } from './step-predicates.js';

/** An expression that may be no more than a Walk. */
export interface Walkable {
  walk(): Walk | undefined;
}

export function walkOf(expression: Expression): Walk | undefined {
  return (expression as Partial<Walkable>).walk?.();
}

/** The route of an expression that goes down from the context node, over rows. */
export function routeDown(expression: Expression): Route | undefined {
  return walkOf(expression)?.routeDown;
}

export function guardsOf(condition: Expression): readonly Guard[] | undefined {
  const route = routeDown(condition);
  return route === undefined ? (condition as Partial<Guarding>).guards?.() : [new Guard(route)];
}

/** The walk of a selection from the nodes of a step. */
export function walkWhere(step: Expression, predicates: readonly (Guard | Place)[] | undefined): Walk | undefined {
  return predicates && walkOf(step)?.where(predicates);
}

/** Whether some nodes are evaluated whole in any case. A check that they are nodes makes no difference. */
export function isAtHand(nodes: Expression): boolean {
  return !isLazy(nodes instanceof ItemCheck ? nodes.base.expression : nodes);
}

/** A Route from the context node, or from each node of an origin, and the closures that follow it. */
export class Walk {
  constructor(
    readonly origin: Expression | undefined,
    readonly route: Route,
    readonly site: Site | undefined,
  ) {}

  get routeDown(): Route | undefined {
    const { origin, route } = this;
    return origin === undefined && route.descends && route.byRows ? route : undefined;
  }

  where(predicates: readonly (Guard | Place)[]): Walk | undefined {
    const route = predicates.reduce((before, predicate) => before?.where(predicate), this.routeDown);
    return route && new Walk(undefined, route, this.site);
  }

  value(): ValueEvaluator {
    const { route, site } = this;
    if (this.origin === undefined) return (context) => route.select(contextNode(context, site), context.runtime);
    const origin = this.origin.value();
    return (context) => route.selectFrom(origin(context), context.runtime);
  }

  item(): ItemEvaluator {
    const { origin, route, site } = this;
    if (origin === undefined) return (context) => route.first(contextNode(context, site));
    return firstResult<XNode, XNode, void>(origin, (node) => route.first(node));
  }

  text(): TextEvaluator {
    const { origin, route, site } = this;
    if (origin === undefined) return (context) => route.text(contextNode(context, site));
    return firstResult<XNode, string, void>(origin, (node) => route.text(node));
  }

  boolean(): BooleanEvaluator {
    const { origin, route, site } = this;
    if (origin === undefined) return (context) => route.exists(contextNode(context, site));
    const found = firstResult<XNode, true, void>(origin, (node) => route.exists(node) || undefined);
    return (context) => found(context) === true;
  }

  some<A>(test: TextTest<A>): (context: Context, against: A) => boolean {
    const { origin, route, site } = this;
    if (origin === undefined) return (context, against) => route.some(contextNode(context, site), test, against);
    if (test === equalText && route.descends && !givesAtMostOne(origin) && isAtHand(origin)) {
      return this.someEqual(origin.value()) as (context: Context, against: A) => boolean;
    }
    const found = firstResult(origin, (node: XNode, against: A) => route.some(node, test, against) || undefined);
    return (context, against) => found(context, against) === true;
  }

  /** As in `$v = $items/@k`, where the same items may be searched again and again. */
  private someEqual(origin: ValueEvaluator): (context: Context, text: string) => boolean {
    const { route } = this;
    let indexes: HashIndexes<void> | undefined;
    return (context, text) => {
      const nodes = origin(context);
      const hits = isSearchable(nodes) ? (indexes ??= textIndexes(route)).find(nodes, text) : undefined;
      if (hits !== undefined) return hits.length > 0;
      for (let i = 0, length = lengthOf(nodes); i < length; i++) {
        context.runtime.tick();
        if (route.some(itemAt(nodes, i) as XNode, equalText, text)) return true;
      }
      return false;
    };
  }

  count(): NumberEvaluator {
    const { route, site } = this;
    if (this.origin === undefined) return (context) => route.count(contextNode(context, site));
    const origin = this.origin.value();
    return (context) => {
      const nodes = origin(context);
      let count = 0;
      for (let i = lengthOf(nodes) - 1; i >= 0; i--) {
        context.runtime.tick();
        count += route.count(itemAt(nodes, i) as XNode);
      }
      return count;
    };
  }
}

/** Visits the items of an expression until one gives a result. */
export function firstResult<I extends Item, T, A>(
  nodes: Expression,
  visit: (item: I, argument: A, context: Context) => T | undefined,
): (context: Context, argument: A) => T | undefined {
  if (givesAtMostOne(nodes)) {
    const item = nodes.item();
    return (context, argument) => {
      const node = item(context);
      return node === undefined ? undefined : visit(node as I, argument, context);
    };
  }
  if (isLazy(nodes)) {
    const pull = nodes.pull();
    return (context, argument) => {
      const iter = pull(context);
      for (let node = iter.next(); node !== undefined; node = iter.next()) {
        context.runtime.tick();
        const result = visit(node as I, argument, context);
        if (result !== undefined) return result;
      }
      return undefined;
    };
  }
  const value = nodes.value();
  return (context, argument) => {
    const all = value(context);
    let result: T | undefined;
    for (let i = 0, length = lengthOf(all); i < length && result === undefined; i++) {
      context.runtime.tick();
      result = visit(itemAt(all, i) as I, argument, context);
    }
    return result;
  };
}
