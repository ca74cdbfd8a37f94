import { Map as PersistentMap } from 'immutable';
import { type Atomic } from './atomic/atomic.js';
import { mapKey } from './atomic/keys.js';
import { convertValue } from './coercion.js';
import { EMPTY, firstOf, type Value } from './sequence.js';
import { MapItem, type MapEntry } from './structure.js';
import { Cardinality } from './types/cardinality.js';
import { ANY_ATOMIC } from './types/item-type.js';
import { SequenceType } from './types/sequence-type.js';

type Key = ReturnType<typeof mapKey>;

/** An entry that was put or removed after its map was built. */
interface Change {
  readonly entry: MapEntry | undefined;
  /** Orders the entries that were added. It is IN_PLACE for one that stands where the built map had its key. */
  readonly rank: number;
}

const IN_PLACE = -1;
/** Up to this size, copying a native map is cheaper than keeping its changes apart. */
const SMALL = 4;
const PARAMETER_TYPES = [new SequenceType(ANY_ATOMIC, Cardinality.One)];

/**
 * An XDM map, in the order of insertion. What was built in one go stays in a native Map, which is never changed or
 * copied: later changes lie over it in a persistent one.
 */
export class XMap extends MapItem {
  static readonly EMPTY: XMap = new XMap(new Map());

  constructor(
    private readonly built: ReadonlyMap<Key, MapEntry>,
    private readonly changes: PersistentMap<Key, Change> | undefined = undefined,
    readonly size: number = built.size,
    private readonly nextRank: number = 0,
  ) {
    super();
  }

  /** Of two entries with the same key, the later wins. */
  static of(entries: Iterable<MapEntry>): XMap {
    const built = new Map<Key, MapEntry>();
    for (const entry of entries) built.set(mapKey(entry[0]), entry);
    return new XMap(built);
  }

  get parameterTypes(): readonly SequenceType[] {
    return PARAMETER_TYPES;
  }

  call(args: readonly Value[]): Value {
    const key = typeof args[0] === 'object' ? convertValue(args[0], PARAMETER_TYPES[0], describeKey) : args[0];
    return this.get(firstOf(key) as Atomic) ?? EMPTY;
  }

  get(key: Atomic): Value | undefined {
    return this.entry(key)?.[1];
  }

  has(key: Atomic): boolean {
    return this.entry(key) !== undefined;
  }

  /** The entry for a key, with the key as it was put. */
  entry(key: Atomic): MapEntry | undefined {
    const hashed = mapKey(key);
    const change = this.changes?.get(hashed);
    return change === undefined ? this.built.get(hashed) : change.entry;
  }

  put(key: Atomic, value: Value): XMap {
    const hashed = mapKey(key);
    const { built, changes, size, nextRank } = this;
    if (changes === undefined && size < SMALL) return new XMap(new Map(built).set(hashed, [key, value]));
    const change = changes?.get(hashed);
    const added = change === undefined ? !built.has(hashed) : change.entry === undefined;
    const rank = added ? nextRank : (change?.rank ?? IN_PLACE);
    const changed = (changes ?? PersistentMap<Key, Change>()).set(hashed, { entry: [key, value], rank });
    const map = new XMap(built, changed, added ? size + 1 : size, nextRank + 1);
    const type = this.knownType;
    if (type !== undefined && type.key.matches(key) && type.value.matches(value)) map.knownType = type;
    return map;
  }

  remove(key: Atomic): XMap {
    if (!this.has(key)) return this;
    if (this.size === 1) return XMap.EMPTY;
    const hashed = mapKey(key);
    const changes = this.changes ?? PersistentMap<Key, Change>();
    const changed = this.built.has(hashed)
      ? changes.set(hashed, { entry: undefined, rank: IN_PLACE })
      : changes.remove(hashed);
    const map = new XMap(this.built, changed, this.size - 1, this.nextRank);
    map.knownType = this.knownType;
    return map;
  }

  entries(): Iterable<MapEntry> {
    const { built, changes } = this;
    if (changes === undefined) return built.values();
    const entries: MapEntry[] = [];
    built.forEach((entry, key) => {
      const change = changes.get(key);
      if (change === undefined) entries.push(entry);
      else if (change.rank === IN_PLACE && change.entry !== undefined) entries.push(change.entry);
    });
    const added: Change[] = [];
    changes.forEach((change) => void (change.rank !== IN_PLACE && added.push(change)));
    for (const { entry } of added.sort((a, b) => a.rank - b.rank)) entries.push(entry as MapEntry);
    return entries;
  }
}

/** Builds one map in place. It must not be used after `finish`. */
export class MapBuilder {
  private readonly entries: Map<Key, MapEntry> = new Map();

  entry(key: Atomic): MapEntry | undefined {
    return this.entries.get(mapKey(key));
  }

  has(key: Atomic): boolean {
    return this.entries.has(mapKey(key));
  }

  put(key: Atomic, value: Value): this {
    this.entries.set(mapKey(key), [key, value]);
    return this;
  }

  finish(): XMap {
    return new XMap(this.entries);
  }
}

function describeKey(): string {
  return 'the key of a map';
}
