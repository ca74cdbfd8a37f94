import { XPathError } from '../../base/error.js';
import { XArray } from '../../value/array.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { concatenate, isWorthSharing } from '../../value/concatenation.js';
import { describeItem } from '../../value/describe.js';
import type { FunctionItem } from '../../value/function-item.js';
import type { Item } from '../../value/item.js';
import { MapBuilder, XMap } from '../../value/map.js';
import { appendValue, toItems, type Value } from '../../value/sequence.js';
import type { MapEntry } from '../../value/structure.js';
import { type Declaration, define } from '../define.js';
import { Options } from './options.js';
import { INSPECTS } from '../traits.js';

const POLICIES = ['reject', 'use-first', 'use-last', 'use-any', 'combine'] as const;
/** Above this size, a map that holds most of the entries is extended instead of copied. */
const LARGE = 32;

type Policy = (typeof POLICIES)[number];

function resolveDuplicate(first: MapEntry, last: MapEntry, policy: Policy): MapEntry {
  if (policy === 'reject') {
    throw new XPathError('FOJS0003', `map:merge() found ${describeItem(last[0])} as a key in more than one map`);
  }
  if (policy === 'combine') return [first[0], concatenate([first[1], last[1]])];
  return policy === 'use-last' ? last : first;
}

function merge(maps: readonly XMap[], options: XMap | undefined): XMap {
  const policy = new Options(options, 'map:merge()', 'FOJS0005').choice('duplicates', POLICIES) ?? 'use-first';
  const total = maps.reduce((sum, map) => sum + map.size, 0);
  const main = total > LARGE ? maps.findIndex((map) => map.size > 0.75 * total) : -1;
  if (main < 0) return mergeByCopying(maps, policy);
  // Adding to one map in a loop must not be quadratic, on whichever side it stands.
  let merged = maps[main];
  for (const entry of mergeByCopying(maps.slice(0, main), policy).entries()) {
    const later = merged.entry(entry[0]);
    merged = merged.put(...(later === undefined ? entry : resolveDuplicate(entry, later, policy)));
  }
  for (const entry of mergeByCopying(maps.slice(main + 1), policy).entries()) {
    const earlier = merged.entry(entry[0]);
    merged = merged.put(...(earlier === undefined ? entry : resolveDuplicate(earlier, entry, policy)));
  }
  return merged;
}

function mergeByCopying(maps: readonly XMap[], policy: Policy): XMap {
  if (maps.length <= 1) return maps[0] ?? XMap.EMPTY;
  const builder = new MapBuilder();
  // The sequences that were made here, and so can grow in place.
  const combined = new Set<Value>();
  for (const map of maps) {
    for (const entry of map.entries()) {
      const earlier = builder.entry(entry[0]);
      if (earlier === undefined) builder.put(entry[0], entry[1]);
      else if (combined.has(earlier[1])) appendValue(earlier[1] as Item[], entry[1]);
      else {
        const [key, value] = resolveDuplicate(earlier, entry, policy);
        builder.put(key, value);
        if (policy === 'combine' && !isWorthSharing(value)) combined.add(value);
      }
    }
  }
  return builder.finish();
}

function find(input: Value, key: Atomic): XArray {
  const found: Value[] = [];
  const pending = [input];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    let inner: readonly Value[];
    if (value instanceof XMap) {
      const match = value.get(key);
      if (match !== undefined) found.push(match);
      inner = Array.from(value.entries(), (entry) => entry[1]);
    } else if (value instanceof XArray) inner = value.members();
    else inner = toItems(value).filter((item) => item instanceof XMap || item instanceof XArray);
    for (let i = inner.length - 1; i >= 0; i--) pending.push(inner[i]);
  }
  return XArray.of(found);
}

function forEach(map: XMap, action: FunctionItem): Value {
  const results: Item[] = [];
  for (const entry of map.entries()) appendValue(results, action.call(entry));
  return results;
}

/** F&O 3.1 §17.1. */
export const MAP_FUNCTIONS: readonly Declaration[] = [
  define('map:merge($maps as map(*)*, $options as map(*) := absent) as map(*)', merge),
  define('map:size($map as map(*)) as xs:integer', (map: XMap) => map.size),
  define('map:keys($map as map(*)) as xs:anyAtomicType*', (map: XMap) =>
    Array.from(map.entries(), (entry) => entry[0]),
  ),
  define('map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean', (map: XMap, key: Atomic) =>
    map.has(key),
  ),
  define('map:get($map as map(*), $key as xs:anyAtomicType) as item()*', (map: XMap, key: Atomic) => map.get(key)),
  define('map:find($input as item()*, $key as xs:anyAtomicType) as array(*)', find, { values: [0], ...INSPECTS }),
  define(
    'map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)',
    (map: XMap, key: Atomic, value: Value) => map.put(key, value),
    { values: [2] },
  ),
  define(
    'map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)',
    (key: Atomic, value: Value) => new MapBuilder().put(key, value).finish(),
    { values: [1] },
  ),
  define('map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)', (map: XMap, keys: readonly Atomic[]) =>
    keys.reduce((rest: XMap, key) => rest.remove(key), map),
  ),
  define(
    'map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*',
    forEach,
    { calls: 1 },
  ),
];
