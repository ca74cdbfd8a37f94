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

/** The same for a map that must stay small: a full one gives up its oldest entry. */
export function cachedAtMost<K, V>(capacity: number, map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  const value = cached(map, key, make);
  if (map.size > capacity) map.delete(map.keys().next().value as K);
  return value;
}
