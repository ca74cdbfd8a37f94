import type { Task } from '../../base/task.js';
import { IN_FLIGHT, type ReadQueue } from './queue.js';

/** Visits items until a visit gives false, while the next few are fetched. Says whether it came to the end. */
export function* visitInOrder<T>(
  items: readonly T[],
  queue: ReadQueue,
  fetch: (item: T) => void,
  visit: (item: T) => Task<boolean>,
): Task<boolean> {
  let fetched = 1;
  for (const [at, item] of items.entries()) {
    const next = items.slice(fetched, (fetched = at + IN_FLIGHT));
    queue.add(next.map((later) => () => fetch(later)));
    const goesOn: boolean = yield visit(item);
    if (!goesOn) return false;
  }
  return true;
}
