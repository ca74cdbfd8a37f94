import { unitAt } from '../../base/string-methods.js';
import { TextTable } from '../../base/text-table.js';
import type { Collation } from '../collation/collation.js';
import { type Atomic, BooleanValue, type BoxedAtomic, QNameValue } from './atomic.js';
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
  if (text !== undefined) return text !== '' && unitAt(text, 0) === 0 ? `\0${text}` : text;
  if (isNumeric(value)) return exactKey(value);
  if (value instanceof BooleanValue) return value.value;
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

/** Numbers atomic values from 0, in the order in which they are first added. They are equal as `sameAtomic` has it. */
export class AtomicTable {
  private readonly texts: TextTable = new TextTable();
  private readonly stringKey: ((text: string) => string) | undefined;
  private numbers: NumberTable | undefined = undefined;
  private others: Map<string | boolean, number> | undefined = undefined;
  /** Numbers the parts of composite keys. */
  private parts: AtomicTable | undefined = undefined;

  constructor(
    private readonly collation: Collation,
    private readonly implicitTimezone: number,
  ) {
    this.stringKey = collation.hasher();
  }

  /** -1 for a value that was never added. */
  find(key: Atomic): number {
    const text = textOf(key);
    if (text !== undefined) return this.texts.find(this.stringKey === undefined ? text : this.stringKey(text));
    return (isNumeric(key) ? this.numbers?.find(key)?.number : this.others?.get(this.otherKey(key))) ?? -1;
  }

  add(key: Atomic): number {
    const text = textOf(key);
    if (text !== undefined) return this.texts.add(this.stringKey === undefined ? text : this.stringKey(text));
    if (!isNumeric(key)) return this.addOther(this.otherKey(key));
    const numbers = (this.numbers ??= new NumberTable());
    return numbers.find(key)?.number ?? numbers.append(key, this.texts.skip());
  }

  /** Composite keys are apart from single ones, even where they have one part. */
  findComposite(keys: readonly Atomic[]): number {
    return this.others?.get(`(${keys.map((key) => this.parts?.find(key)).join()})`) ?? -1;
  }

  addComposite(keys: readonly Atomic[]): number {
    const parts = (this.parts ??= new AtomicTable(this.collation, this.implicitTimezone));
    return this.addOther(`(${keys.map((key) => parts.add(key)).join()})`);
  }

  private addOther(key: string | boolean): number {
    const others = (this.others ??= new Map<string | boolean, number>());
    let number = others.get(key);
    if (number === undefined) others.set(key, (number = this.texts.skip()));
    return number;
  }

  private otherKey(key: Atomic): string | boolean {
    if (key instanceof BooleanValue) return key.value;
    return typeof key === 'boolean' ? key : boxedKey(key as BoxedAtomic, this.implicitTimezone);
  }
}

interface NumberEntry {
  readonly key: Numeric;
  readonly number: number;
  /** The next entry with the same hash, in order of insertion. */
  next: NumberEntry | undefined;
}

/**
 * Numbers that are equal after promotion have the same double value, unless one is an xs:float. They then have the
 * same float value; that hash is much coarser, so the table takes to it only when it meets a float.
 */
class NumberTable {
  private buckets = new Map<number, NumberEntry>();
  private coarse: boolean = false;

  find(key: Numeric): NumberEntry | undefined {
    if (!this.coarse && key instanceof FloatValue) this.coarsen();
    let entry = this.buckets.get(this.hash(key));
    // Only NaN compares as NaN, and it has a bucket to itself.
    while (entry !== undefined && entry.key !== key && compareNumbers(entry.key, key)) entry = entry.next;
    return entry;
  }

  append(key: Numeric, number: number): number {
    const entry = { key, number, next: undefined };
    const hash = this.hash(key);
    let last = this.buckets.get(hash);
    while (last?.next !== undefined) last = last.next;
    if (last === undefined) this.buckets.set(hash, entry);
    else last.next = entry;
    return number;
  }

  private hash(key: Numeric): number {
    return this.coarse ? toFloat(key) : toDouble(key);
  }

  private coarsen(): void {
    const old = this.buckets;
    this.buckets = new Map();
    this.coarse = true;
    for (const first of old.values()) {
      for (let entry: NumberEntry | undefined = first; entry; entry = entry.next) this.append(entry.key, entry.number);
    }
  }
}
