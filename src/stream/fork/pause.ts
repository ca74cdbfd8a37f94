import type { Iter } from '../../base/iterator.js';
import { drain, ArrayIter } from '../../base/iterator.js';
import type { Task } from '../../base/task.js';
import { Suspension } from '../../base/task.js';
import type { Context } from '../../expr/core/context.js';
import type { Item } from '../../value/item.js';

/** Thrown by an iterator that has nothing more until the input goes on. It may be asked again afterwards. */
export class Pause extends Suspension {
  /** @param source a stream, or the population of some groups */
  constructor(readonly source: { advance(): unknown }) {
    super(Promise.resolve());
  }
}

/** The next item, for which the input is read as far as need be. */
export function nextWithoutPause(items: Iter<Item>): Item | undefined {
  for (;;) {
    const next = nextOrPause(items);
    if (!(next instanceof Pause)) return next;
    next.source.advance();
  }
}

export function nextOrPause(items: Iter<Item>): Item | Pause | undefined {
  try {
    return items.next();
  } catch (error) {
    if (error instanceof Pause) return error;
    throw error;
  }
}

/** `eachAsRead`, as a task that pauses with its items. The body may give a task, or true to stop. */
export function* eachInStep(
  items: Iter<Item>,
  focus: Context,
  body: (item: Item) => Task<boolean | void> | boolean | void,
): Task<void> {
  const { runtime } = focus;
  let position = 0;
  let size: number | undefined;
  const key = runtime.lateSizes.add(() => {
    if (size !== undefined) return size;
    const rest = drain({ next: () => nextWithoutPause(items) });
    items = new ArrayIter(rest);
    return (size = position + rest.length);
  });
  try {
    for (let next = nextOrPause(items); next !== undefined; next = nextOrPause(items)) {
      if (next instanceof Pause) {
        yield next;
        continue;
      }
      focus.item = next;
      focus.position = ++position;
      focus.size = key;
      runtime.tick();
      const result = body(next);
      if ((typeof result === 'object' ? yield result : result) === true) return;
    }
  } finally {
    runtime.lateSizes.remove(key);
  }
}
