/** The value of a key, which is made and kept if the map has none. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => NoInfer<V>,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/**
 * The same for a map that must stay small. A full one gives up an entry at random, since to give up the oldest would
 * make a cycle of slightly more keys miss every time.
 */
export function cachedAtMost<K, V>(capacity: number, map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  const value = cached(map, key, make);
  if (map.size > capacity) map.delete([...map.keys()][Math.floor(Math.random() * capacity)]);
  return value;
}
