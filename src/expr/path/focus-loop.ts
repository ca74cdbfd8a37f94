import { ArrayIter, drain, type Iter } from '../../base/iterator.js';
import type { Item } from '../../value/item.js';
import { itemAt, iterate, lengthOf } from '../../value/sequence.js';
import type { Context } from '../core/context.js';
import type { Expression } from '../core/expression.js';
import { Dependency } from '../core/properties.js';

/** Makes each item of an iterator the context item in turn. */
export class FocusIter implements Iter<Item> {
  readonly focus: Context;

  constructor(
    private readonly items: Iter<Item>,
    outer: Context,
    size: number,
  ) {
    this.focus = outer.withFocus(undefined, 0, size);
  }

  next(): Item | undefined {
    const { focus } = this;
    focus.runtime.tick();
    focus.item = this.items.next();
    focus.position++;
    return focus.item;
  }
}

/** The items of `base` as the focus of `body`. They are read ahead only if the body needs to know how many there are. */
export function lazyFocus(base: Expression, body: Expression): (context: Context) => FocusIter {
  if (!body.dependsOn(Dependency.Size)) {
    const pull = base.pull();
    return (context) => new FocusIter(pull(context), context, 0);
  }
  const value = base.value();
  return (context) => {
    const items = value(context);
    return new FocusIter(iterate(items), context, lengthOf(items));
  };
}

/** Runs `body` with each item of `base` as the context item, and gives back the target. */
export function eagerFocus<T>(
  base: Expression,
  body: (focus: Context, target: T) => void,
): (context: Context, target: T) => T {
  if (base.streams) {
    const pull = base.pull();
    return (context, target) => {
      eachAsRead(pull(context), context.withFocus(undefined, 0, 0), (focus) => body(focus, target));
      return target;
    };
  }
  const value = base.value();
  return (context, target) => {
    const items = value(context);
    const size = lengthOf(items);
    const focus = context.withFocus(undefined, 0, size);
    while (focus.position < size) {
      context.runtime.tick();
      focus.item = itemAt(items, focus.position++);
      body(focus, target);
    }
    return target;
  };
}

/** Gives a context each item as its focus, and reads ahead only for last(). It stops when the body gives true. */
export function eachAsRead(items: Iter<Item>, focus: Context, body: (focus: Context) => boolean | void): void {
  const { runtime } = focus;
  let position = 0;
  let size: number | undefined;
  const key = runtime.lateSizes.add(() => {
    if (size !== undefined) return size;
    const rest = drain(items);
    items = new ArrayIter(rest);
    return (size = position + rest.length);
  });
  try {
    while ((focus.item = items.next()) !== undefined) {
      focus.position = ++position;
      focus.size = key;
      runtime.tick();
      if (body(focus) === true) return;
    }
  } finally {
    runtime.lateSizes.remove(key);
  }
}
