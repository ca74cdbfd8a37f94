import { lowerBound } from '../base/int-list.js';
import { TextTable } from '../base/text-table.js';
import { XNode } from '../tree/node.js';
import { StringValue } from './atomic/atomic.js';
import { Decimal } from './atomic/decimal.js';
import { DoubleValue, parseDouble } from './atomic/double.js';
import type { Item } from './item.js';
import { LONG, pick } from './node-rows.js';
import { type Postings, PostingsBuilder } from './postings.js';
import { EMPTY, isItemArray, itemAt, lengthOf, Slice, sliceOf, type Value } from './sequence.js';
import { AtomicType } from './types/atomic-type.js';

/** An index pays only for a sequence that is searched several times. */
const SCANS_BEFORE_INDEXING = 1;
/** With more keys than this for the average item, the index could be far larger than the document. */
const MOST_KEYS = 64;

/** A text that two values share just when they are equal, or undefined for a value of another kind. */
export type Hash = (item: Item) => string | undefined;

/** A way in which a probe and keys can be equal. It serves a sequence only if all its keys have a hash. */
export type Equality = readonly [probe: Hash, key: Hash];

export type Searchable = readonly Item[] | Slice;

export function isSearchable(items: Value): items is Searchable {
  return (isItemArray(items) || items instanceof Slice) && items.length >= LONG;
}

/** A run of postings, whose items all have one key. */
export interface Hits {
  readonly postings: Postings;
  readonly from: number;
  readonly to: number;
}

interface Index {
  readonly table: TextTable;
  readonly postings: Postings;
}

class Searches {
  /** How many items the scans so far have had to cover. */
  scanned: number = 0;
  /** By equality: false for one that cannot be built. */
  readonly indexes: (Index | false | undefined)[] = [];
}

/** Finds items by a key, in any sequence that it meets often enough. The slices of a sequence share its indexes. */
export class HashIndexes<A> {
  private readonly searches = new WeakMap<object, Searches>();

  constructor(
    private readonly equalities: readonly Equality[],
    private readonly keyReader: (argument: A) => (item: Item) => Value,
  ) {}

  /** The items with a key that equals one of the probes, or undefined if they must be found by a scan. */
  find(items: Searchable, probes: Value, argument: A): Hits[] | undefined {
    const storage = isItemArray(items) ? items : items.storage;
    const start = isItemArray(items) ? 0 : items.start;
    const count = lengthOf(probes);
    if (count > items.length) return undefined;
    let searches = this.searches.get(storage);
    if (searches === undefined) this.searches.set(storage, (searches = new Searches()));
    const worth = SCANS_BEFORE_INDEXING * storage.length;
    if (searches.scanned <= worth && (searches.scanned += items.length * count) <= worth) return undefined;
    const { equalities } = this;
    const hits: Hits[] = [];
    for (let i = 0; i < count; i++) {
      let index: Index | false = false;
      let hash: string | undefined;
      for (let kind = 0; index === false; kind++) {
        if (kind === equalities.length) return undefined;
        hash = equalities[kind][0](itemAt(probes, i) as Item);
        if (hash !== undefined) index = searches.indexes[kind] ?? this.build(searches, kind, items, argument);
      }
      const key = index.table.find(hash as string);
      if (key < 0) continue;
      const { postings } = index;
      let [from, to] = [postings.startOf(key), postings.startOf(key + 1)];
      if (items.length < storage.length) {
        from = lowerBound(postings.indexes, start, from, to);
        to = lowerBound(postings.indexes, start + items.length, from, to);
      }
      if (from < to) hits.push({ postings, from, to });
    }
    return hits;
  }

  private build(searches: Searches, kind: number, items: Searchable, argument: A): Index | false {
    // This stands if a key fails.
    searches.indexes[kind] = false;
    const whole = isItemArray(items) ? items : items.whole();
    const keysOf = this.keyReader(argument);
    const hashOf = this.equalities[kind][1];
    const table = new TextTable();
    const builder = new PostingsBuilder(whole);
    const length = lengthOf(whole);
    for (let i = 0, room = MOST_KEYS * length; i < length; i++) {
      const keys = keysOf(itemAt(whole, i) as Item);
      for (let j = lengthOf(keys) - 1; j >= 0; j--) {
        const hash = hashOf(itemAt(keys, j) as Item);
        if (hash === undefined || room-- === 0) return false;
        builder.add(table.add(hash), i);
      }
    }
    const postings = builder.finish();
    return (searches.indexes[kind] = { table, postings });
  }
}

/** The items of some hits in one sequence, each once and in their order. */
export function itemsOf(hits: readonly Hits[]): Value {
  if (hits.length === 0) return EMPTY;
  const [{ postings, from, to }] = hits;
  if (hits.length === 1) return sliceOf(postings.items, from, to);
  const all = new Set<number>();
  for (const hit of hits) for (let i = hit.from; i < hit.to; i++) all.add(hit.postings.indexes[i]);
  return pick(
    postings.sequence,
    [...all].sort((a, b) => a - b),
  );
}

/** The positions of the hits of one probe, in an array that was searched. */
export function positionsOf([hit]: readonly Hits[]): number[] {
  return hit === undefined ? [] : Array.from(hit.postings.indexes.subarray(hit.from, hit.to), (index) => index + 1);
}

export const TEXT_EQUALITY: Equality = [textHash, textHash];
/** Of nodes, as with `is`. */
export const IDENTITY: Equality = [nodeHash, nodeHash];

let ofDates: ((castsUntyped: boolean) => Equality[]) | undefined;

/** Lets a build index dates and times. One that does not finds them by a scan. */
export function useDateEqualities(supplied: typeof ofDates): void {
  ofDates = supplied;
}

/**
 * @param castsUntyped whether an untyped value that meets a number is taken as one
 * @param allDoubles whether numbers are compared as doubles, as in XPath 1.0 compatibility mode
 */
export function equalities(castsUntyped: boolean, allDoubles: boolean): Equality[] {
  const all = [TEXT_EQUALITY];
  if (castsUntyped) all.push([doubleHash, castHash], [castHash, doubleHash]);
  else all.push([doubleHash, doubleHash]);
  if (!allDoubles) all.push([decimalHash, decimalHash], ...(ofDates?.(castsUntyped) ?? []));
  return all;
}

/** Not of a URI: an untyped value that meets one is cast to xs:anyURI, which trims it. */
export function textHash(item: Item): string | undefined {
  if (typeof item === 'string') return item;
  if (item instanceof StringValue) return item.type === AtomicType.AnyURI ? undefined : item.value;
  return item instanceof XNode ? item.stringValue : undefined;
}

function nodeHash(item: Item): string | undefined {
  return item instanceof XNode ? `${item.tree.number} ${item.index}` : undefined;
}

function doubleHash(item: Item): string | undefined {
  if (typeof item === 'number') return String(item);
  return item instanceof DoubleValue && !Number.isNaN(item.value) ? String(item.value) : undefined;
}

/** Untyped values count as numbers only in plain decimal notation, which all modes read alike. */
function castHash(item: Item): string | undefined {
  if (!isUntypedText(item)) return doubleHash(item);
  const text = textHash(item) as string;
  return /^-?\d+(\.\d*)?$/.test(text) ? String(parseDouble(text)) : undefined;
}

function decimalHash(item: Item): string | undefined {
  return typeof item === 'number' || typeof item === 'bigint' || item instanceof Decimal ? item.toString() : undefined;
}

export function isUntypedText(item: Item): boolean {
  return item instanceof XNode || (item instanceof StringValue && item.type === AtomicType.UntypedAtomic);
}
