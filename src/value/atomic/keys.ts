import type { Collation } from '../collation/collation.js';
import { type Atomic, type BoxedAtomic, QNameValue } from './atomic.js';
import { compareNumbers, textOf } from './compare.js';
import { DateTimeValue } from './date-time.js';
import { Decimal } from './decimal.js';
import { FloatValue } from './double.js';
import { DurationValue } from './duration.js';
import { isFloatingPoint, isNumeric, type Numeric, toDecimal, toDouble, toFloat } from './numeric.js';

/**
 * A primitive that is === for two values exactly when op:same-key holds. The keys of other types than strings
 * begin with U+0000, which XML text cannot hold; a string from JavaScript that begins with it gets a second.
 */
export function mapKey(value: Atomic): string | number | boolean {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const text = textOf(value);
  if (text !== undefined) return text !== '' && text.charCodeAt(0) === 0 ? `\0${text}` : text;
  if (isNumeric(value)) return exactKey(value);
  const unzoned = value instanceof DateTimeValue && value.timezone === undefined;
  return (unzoned ? '\0L' : '\0') + boxedKey(value as BoxedAtomic, 0);
}

function exactKey(value: Numeric): string | number {
  const double = toDouble(value);
  if (isFloatingPoint(value)) return double === double ? double + 0 : '\0NaN';
  const decimal = toDecimal(value);
  const exact = Number.isFinite(double) && Decimal.fromDouble(double).compare(decimal) === 0;
  return exact ? double : `\0#${decimal.toString()}`;
}

/** The key of a date, time, duration, QName or binary value. */
function boxedKey(value: BoxedAtomic, implicitTimezone: number): string {
  if (value instanceof DateTimeValue) {
    return `${value.primitive} ${value.epochMinutes(implicitTimezone)} ${value.nanosOfMinute}`;
  }
  if (value instanceof DurationValue) return `P${value.months} ${value.seconds.toString()}`;
  return `${value.type} ${value instanceof QNameValue ? value.value.key : value.toString()}`;
}

/** A hash table whose keys are equal as `sameAtomic` has it. */
export class AtomicMap<V> {
  private readonly strings = new Map<string, V>();
  private readonly stringKey: ((text: string) => string) | undefined;
  private numbers: NumberTable<V> | undefined = undefined;
  private others: Map<string | boolean, V> | undefined = undefined;
  private composites: Composite<V> | undefined = undefined;

  constructor(
    private readonly collation: Collation,
    private readonly implicitTimezone: number,
  ) {
    this.stringKey = collation.hasher();
  }

  get(key: Atomic): V | undefined {
    const text = textOf(key);
    if (text !== undefined) return this.strings.get(this.stringKey === undefined ? text : this.stringKey(text));
    return isNumeric(key) ? this.numbers?.find(key)?.value : this.others?.get(this.otherKey(key));
  }

  set(key: Atomic, value: V): void {
    const text = textOf(key);
    if (text !== undefined) this.strings.set(this.stringKey === undefined ? text : this.stringKey(text), value);
    else if (isNumeric(key)) (this.numbers ??= new NumberTable()).set(key, value);
    else (this.others ??= new Map()).set(this.otherKey(key), value);
  }

  /** Composite keys are apart from single ones, even where they have one part. */
  getComposite(keys: readonly Atomic[]): V | undefined {
    let node = this.composites;
    for (let i = 0; i < keys.length && node !== undefined; i++) node = node.next?.get(keys[i]);
    return node?.value;
  }

  setComposite(keys: readonly Atomic[], value: V): void {
    let node = (this.composites ??= { value: undefined, next: undefined });
    for (const key of keys) {
      const next = (node.next ??= new AtomicMap(this.collation, this.implicitTimezone));
      let child = next.get(key);
      if (child === undefined) next.set(key, (child = { value: undefined, next: undefined }));
      node = child;
    }
    node.value = value;
  }

  private otherKey(key: Atomic): string | boolean {
    return typeof key === 'boolean' ? key : boxedKey(key as BoxedAtomic, this.implicitTimezone);
  }
}

/** A node in the trie of composite keys. */
interface Composite<V> {
  value: V | undefined;
  next: AtomicMap<Composite<V>> | undefined;
}

interface NumberEntry<V> {
  readonly key: Numeric;
  value: V;
  /** The next entry with the same hash, in order of insertion. */
  next: NumberEntry<V> | undefined;
}

/**
 * Numbers that are equal after promotion have the same double value, unless one is an xs:float. They then have the
 * same float value; that hash is much coarser, so the table takes to it only when it meets a float.
 */
class NumberTable<V> {
  private buckets = new Map<number, NumberEntry<V>>();
  private coarse: boolean = false;

  find(key: Numeric): NumberEntry<V> | undefined {
    if (!this.coarse && key instanceof FloatValue) this.coarsen();
    let entry = this.buckets.get(this.hash(key));
    // Only NaN compares as NaN, and it has a bucket to itself.
    while (entry !== undefined && entry.key !== key && compareNumbers(entry.key, key)) entry = entry.next;
    return entry;
  }

  set(key: Numeric, value: V): void {
    const entry = this.find(key);
    if (entry === undefined) this.append(key, value);
    else entry.value = value;
  }

  private append(key: Numeric, value: V): void {
    const entry = { key, value, next: undefined };
    const hash = this.hash(key);
    let last = this.buckets.get(hash);
    if (last === undefined) return void this.buckets.set(hash, entry);
    while (last.next !== undefined) last = last.next;
    last.next = entry;
  }

  private hash(key: Numeric): number {
    return this.coarse ? toFloat(key) : toDouble(key);
  }

  private coarsen(): void {
    const old = this.buckets;
    this.buckets = new Map();
    this.coarse = true;
    for (const first of old.values()) {
      for (let entry: NumberEntry<V> | undefined = first; entry; entry = entry.next)
        this.append(entry.key, entry.value);
    }
  }
}
