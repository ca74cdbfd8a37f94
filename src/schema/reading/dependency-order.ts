/** One item's dependence on another. */
export interface Dependency<T> {
  readonly target: T;
}

/** Items, each after those that it depends on. A dependency that closes a cycle is handed to `onCycle` and ignored. */
export function inDependencyOrder<T, D extends Dependency<T>>(
  items: Iterable<T>,
  dependenciesOf: (item: T) => readonly D[],
  onCycle: (dependency: D, cycle: T[]) => void,
): Set<T> {
  const done = new Set<T>();
  const open = new Map<T, Iterator<D, undefined>>();
  const path: T[] = [];
  const enter = (item: T): void => {
    open.set(item, dependenciesOf(item).values());
    path.push(item);
  };
  for (const item of items) {
    if (!done.has(item)) enter(item);
    for (let current = path.at(-1); current !== undefined; current = path.at(-1)) {
      const dependency = open.get(current)?.next().value;
      if (dependency === undefined) {
        done.add(path.pop() as T);
        open.delete(current);
      } else if (open.has(dependency.target)) onCycle(dependency, path.slice(path.indexOf(dependency.target)));
      else if (!done.has(dependency.target)) enter(dependency.target);
    }
  }
  return done;
}
