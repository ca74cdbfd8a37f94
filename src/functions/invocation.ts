import { located } from '../base/error.js';
import type { Site } from '../base/location.js';
import type { Context } from '../expr/core/context.js';
import type { Expression } from '../expr/core/expression.js';
import { MapIter, textForm } from '../expr/forms.js';
import { IntegerValue, StringValue, unlabelled } from '../value/atomic/atomic.js';
import type { DoubleValue } from '../value/atomic/double.js';
import type { Item } from '../value/item.js';
import { toItems, type Value } from '../value/sequence.js';
import { allowsMany, Cardinality } from '../value/types/cardinality.js';
import { BOOLEAN, DOUBLE, INTEGER, type ItemType, STRING } from '../value/types/item-type.js';
import type { SequenceType } from '../value/types/sequence-type.js';

// The closures that take a call from its argument expressions to the plain values that a body sees.

export type Argument = (context: Context) => unknown;
export type Invocation = (context: Context) => Value | undefined;
type Callable = (...args: unknown[]) => Value | undefined;

function unboxer(type: ItemType): ((item: Item) => Item) | undefined {
  if (type === STRING) return (item) => (item instanceof StringValue ? item.value : item);
  if (type === INTEGER) return (item) => (item instanceof IntegerValue ? item.value : item);
  if (type === BOOLEAN) return unlabelled;
  return type === DOUBLE ? (item): number => (item as DoubleValue).value : undefined;
}

export function plainArgument(argument: Expression, { itemType, cardinality }: SequenceType): Argument {
  const unbox = unboxer(itemType);
  if (allowsMany(cardinality)) {
    const value = argument.value();
    return unbox
      ? (context): unknown => toItems(value(context)).map(unbox)
      : (context): unknown => toItems(value(context));
  }
  if (itemType === STRING) return textForm(argument);
  if (itemType === DOUBLE && argument.cardinality === Cardinality.One) return argument.number();
  const item = argument.item();
  if (unbox === undefined) return item;
  return (context) => {
    const result = item(context);
    return typeof result === 'object' ? unbox(result) : result;
  };
}

export function iteratorArgument(argument: Expression, { itemType }: SequenceType): Argument {
  const unbox = unboxer(itemType);
  const pull = argument.pull();
  return unbox ? (context): unknown => new MapIter(pull(context), unbox) : pull;
}

const contextArgument: Argument = (context) => context;

/** A closure for each common arity, so that no array of arguments is made. */
export function invocation(
  body: (...args: never[]) => Value | undefined,
  takesContext: boolean,
  args: readonly Argument[],
  site: Site | undefined,
): Invocation {
  const call = body as Callable;
  const all = takesContext ? [contextArgument, ...args] : args;
  const [a, b, c, d] = all;
  const arity = all.length;
  if (arity === 1) {
    return (context) => {
      try {
        return call(a(context));
      } catch (error) {
        throw located(error, site);
      }
    };
  }
  if (arity === 2) {
    return (context) => {
      try {
        return call(takesContext ? context : a(context), b(context));
      } catch (error) {
        throw located(error, site);
      }
    };
  }
  return (context) => {
    try {
      if (arity === 3) return call(takesContext ? context : a(context), b(context), c(context));
      if (arity === 4) return call(takesContext ? context : a(context), b(context), c(context), d(context));
      return call(...all.map((argument) => argument(context)));
    } catch (error) {
      throw located(error, site);
    }
  };
}
