// As much of `immutable` as the engine uses. The polyfill has this in its place, to stay within its size.
// tsconfig.tools.json checks the engine against it.

type Key = string | number | boolean;

/** An entry, and through `next` the others that have its hash. */
interface Leaf<K, V> {
  readonly hash: number;
  readonly key: K;
  readonly value: V;
  readonly next: Leaf<K, V> | undefined;
}

/** A branch has a child for each value of the next four bits of a hash. */
type Trie<K, V> = Leaf<K, V> | undefined | Trie<K, V>[];

/** Chosen anew for each page, so that no document can be made whose keys all collide. */
const SEED = Math.random() * 2 ** 32;

function hashOf(key: Key): number {
  if (typeof key === 'number' && (key | 0) === key) return key;
  const text = String(key);
  let hash = SEED;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(i), 0x2c1b3c6d);
  return hash ^ (hash >>> 16);
}

function without<K, V>(leaf: Leaf<K, V> | undefined, key: K): Leaf<K, V> | undefined {
  return leaf === undefined || leaf.key === key ? leaf?.next : { ...leaf, next: without(leaf.next, key) };
}

/** A trie with an entry set, or removed if the value is undefined. */
function changed<K, V>(trie: Trie<K, V>, shift: number, hash: number, key: K, value: V | undefined): Trie<K, V> {
  let branch: Trie<K, V>[];
  if (Array.isArray(trie)) branch = trie.slice();
  else if (trie === undefined || trie.hash === hash) {
    const next = without(trie, key);
    return value === undefined ? next : { hash, key, value, next };
  } else (branch = new Array<Trie<K, V>>(16))[(trie.hash >>> shift) & 15] = trie;
  const at = (hash >>> shift) & 15;
  branch[at] = changed(branch[at], shift + 4, hash, key, value);
  return branch;
}

function visit<K, V>(trie: Trie<K, V>, action: (value: V, key: K) => void): void {
  if (Array.isArray(trie)) for (const child of trie) visit(child, action);
  else for (let leaf = trie; leaf !== undefined; leaf = leaf.next) action(leaf.value, leaf.key);
}

/** No value is undefined, and no key is NaN. */
class PersistentMap<K extends Key, V> {
  constructor(private readonly root: Trie<K, V>) {}

  get(key: K): V | undefined {
    let trie = this.root;
    for (let hash = hashOf(key); Array.isArray(trie); hash >>>= 4) trie = trie[hash & 15];
    while (trie !== undefined && trie.key !== key) trie = trie.next;
    return trie?.value;
  }

  set(key: K, value: V): PersistentMap<K, V> {
    return new PersistentMap(changed(this.root, 0, hashOf(key), key, value));
  }

  remove(key: K): PersistentMap<K, V> {
    return new PersistentMap(changed(this.root, 0, hashOf(key), key, undefined));
  }

  forEach(action: (value: V, key: K) => void): void {
    visit(this.root, action);
  }
}

/** A window on an array that never changes, with the changes laid over it. Indexes are in range. */
class PersistentList<V> {
  constructor(
    private readonly base: readonly V[],
    private readonly changes: PersistentMap<number, V>,
    private readonly start: number,
    readonly size: number,
  ) {}

  get(index: number): V | undefined {
    return this.changes.get(this.start + index) ?? this.base[this.start + index];
  }

  set(index: number, value: V): PersistentList<V> {
    const { base, changes, start, size } = this;
    return new PersistentList(base, changes.set(start + index, value), start, size);
  }

  push(value: V): PersistentList<V> {
    return this.set(this.size, value).slice(0, this.size + 1);
  }

  unshift(value: V): PersistentList<V> {
    return this.set(-1, value).slice(-1, this.size);
  }

  slice(start: number, end: number): PersistentList<V> {
    return new PersistentList(this.base, this.changes, this.start + start, end - start);
  }

  toArray(): V[] {
    return Array.from({ length: this.size }, (_, index) => this.get(index) as V);
  }
}

export type Map<K extends Key, V> = PersistentMap<K, V>;
export type List<V> = PersistentList<V>;

export function Map<K extends Key, V>(): Map<K, V> {
  return new PersistentMap<K, V>(undefined);
}

export function List<V>(members: readonly V[] = []): List<V> {
  return new PersistentList(members, Map<number, V>(), 0, members.length);
}
