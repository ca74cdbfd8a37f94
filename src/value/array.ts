import { List } from 'immutable';
import { XPathError } from '../base/error.js';
import { type Integer, IntegerValue } from './atomic/atomic.js';
import { convertValue } from './coercion.js';
import { EMPTY, firstOf, type Value } from './sequence.js';
import { ArrayItem } from './structure.js';
import { Cardinality } from './types/cardinality.js';
import { INTEGER } from './types/item-type.js';
import { SequenceType } from './types/sequence-type.js';

/** Up to this size, copying a native array is cheaper than changing a persistent list. */
const SMALL = 32;
const PARAMETER_TYPES = [new SequenceType(INTEGER, Cardinality.One)];

/** An XDM array: a native array, a persistent list or both, each made from the other when it is first needed. */
export class XArray extends ArrayItem {
  static readonly EMPTY: XArray = XArray.of(EMPTY);

  private constructor(
    private flat: readonly Value[] | undefined,
    private list: List<Value> | undefined,
    readonly size: number,
  ) {
    super();
  }

  /** The array keeps `members`, which must not be changed afterwards. */
  static of(members: readonly Value[]): XArray {
    return new XArray(members, undefined, members.length);
  }

  get parameterTypes(): readonly SequenceType[] {
    return PARAMETER_TYPES;
  }

  call(args: readonly Value[]): Value {
    if (typeof args[0] === 'number') return this.member(args[0]);
    const position = firstOf(convertValue(args[0], PARAMETER_TYPES[0], () => 'the position in an array'));
    return this.member(position instanceof IntegerValue ? position.value : (position as Integer));
  }

  /** The index counts from 0, and is in range. */
  get(index: number): Value {
    return this.flat !== undefined ? this.flat[index] : (this.toList().get(index) as Value);
  }

  /** The position counts from 1. */
  member(position: Integer): Value {
    return this.get(this.indexOf(position));
  }

  /** The index for a position, which must be from 1 to `last`. */
  indexOf(position: Integer, last: number = this.size): number {
    if (position >= 1 && position <= last) return (position as number) - 1;
    const bounds = this.size === 0 ? 'is empty' : `has ${this.size} member${this.size === 1 ? '' : 's'}`;
    throw new XPathError('FOAY0001', `position ${position} is out of bounds: the array ${bounds}`);
  }

  members(): readonly Value[] {
    return (this.flat ??= this.toList().toArray());
  }

  append(member: Value): XArray {
    return this.insert(this.size, member);
  }

  put(index: number, member: Value): XArray {
    if (this.size <= SMALL) return XArray.of(this.members().with(index, member));
    return this.derive(this.toList().set(index, member), [member]);
  }

  insert(index: number, member: Value): XArray {
    if (this.size > SMALL && index === this.size) return this.derive(this.toList().push(member), [member]);
    if (this.size > SMALL && index === 0) return this.derive(this.toList().unshift(member), [member]);
    return XArray.of(this.members().toSpliced(index, 0, member));
  }

  /** The members from index `start` up to `end`, both in range. */
  slice(start: number, end: number): XArray {
    if (end - start > SMALL) return this.derive(this.toList().slice(start, end), EMPTY);
    const members: Value[] = [];
    for (let i = start; i < end; i++) members.push(this.get(i));
    return XArray.of(members);
  }

  /** Costs the size of the shorter array, where the other is much longer. */
  concat(other: XArray): XArray {
    const longer = this.size < other.size ? other : this;
    if (longer.size <= SMALL || longer.size < 8 * (this.size + other.size - longer.size)) {
      return XArray.of([...this.members(), ...other.members()]);
    }
    let list = longer.toList();
    if (longer === this) for (let i = 0; i < other.size; i++) list = list.push(other.get(i));
    else for (let i = this.size - 1; i >= 0; i--) list = list.unshift(this.get(i));
    return longer.derive(list, (longer === this ? other : this).members());
  }

  /** An array that holds members of this one, and those that were `added`. */
  private derive(list: List<Value>, added: readonly Value[]): XArray {
    const array = new XArray(undefined, list, list.size);
    const type = this.knownType;
    if (type !== undefined && added.every((member) => type.matches(member))) array.knownType = type;
    return array;
  }

  private toList(): List<Value> {
    return (this.list ??= List(this.flat));
  }
}
