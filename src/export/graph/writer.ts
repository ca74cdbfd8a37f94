import { IntList } from '../../base/int-list.js';
import { Keeping, Shapes } from './shapes.js';
import { Other, PRIMITIVES, Tag, TAGS, type Graph, type Vocabulary } from './vocabulary.js';

/** Past this depth an object gets a record of its own, so that neither writing nor reading recurses far. */
const MOST_NESTING = 64;

/** The graph holds something that the vocabulary does not cover, such as a closure. */
export class Unsaveable extends Error {}

/** Saves all that can be reached from an object, and keeps what is shared shared. */
export function writeGraph(root: object, vocabulary: Vocabulary): Graph {
  return new GraphWriter(vocabulary).write(root);
}

/**
 * It first lists the numbers of every object within those of the first that holds it. Only then is it known which
 * are shared, and those are cut out as records when the numbers become bytes.
 */
class GraphWriter {
  /** A constant has the number that stands for it, and any other object has the complement of its own number. */
  private readonly known: Map<unknown, number>;
  private readonly classes: ReadonlyMap<object, number>;
  private readonly shapes: Shapes;
  private readonly strings = new Map<string, number>();
  /** A negative one stands for an object. */
  private readonly numbers: IntList = new IntList();
  /** By object: where its numbers start and end, and its record or -1. */
  private readonly starts: IntList = new IntList();
  private readonly ends: IntList = new IntList();
  private readonly recordOf: IntList = new IntList();
  private readonly records: number[] = [];
  private readonly postponed: object[] = [];

  constructor(private readonly vocabulary: Vocabulary) {
    const numbered = [...PRIMITIVES, ...vocabulary.constants].map((one, i) => [one, i * TAGS + Tag.Constant] as const);
    // A constant that a caller leaves undefined must not take the place of the primitive.
    this.known = new Map(numbered.reverse());
    this.classes = new Map(vocabulary.classes.map(({ prototype }, i) => [prototype, i]));
    this.shapes = new Shapes(vocabulary);
  }

  write(root: object): Graph {
    this.object(root, MOST_NESTING);
    for (const value of this.postponed) this.content(value, ~(this.known.get(value) as number), 0);
    return { ...this.encode(), strings: [...this.strings.keys()], shapes: this.shapes.saved };
  }

  private value(value: unknown, depth: number): void {
    const { numbers } = this;
    if (value === undefined) numbers.push(Tag.Constant);
    else if (typeof value === 'string') {
      let index = this.strings.get(value);
      if (index === undefined) this.strings.set(value, (index = this.strings.size));
      numbers.push(index * TAGS + Tag.String);
    } else if (typeof value === 'number' && Object.is(value, value >>> 0) && value < 2 ** 28) {
      numbers.push(value * TAGS + Tag.Natural);
    } else {
      const known = this.known.get(value);
      if (known !== undefined) {
        numbers.push(known);
        if (known < 0) this.share(~known);
      } else if (typeof value === 'number' || typeof value === 'bigint') {
        numbers.push((typeof value === 'number' ? Other.Number : Other.BigInt) * TAGS + Tag.Other);
        this.value(Object.is(value, -0) ? '-0' : String(value), depth);
      } else if (typeof value === 'symbol') throw new Unsaveable('a symbol cannot be saved');
      else this.object(value as object, depth);
    }
  }

  private object(value: object, depth: number): void {
    const id = this.starts.length;
    this.known.set(value, ~id);
    this.numbers.push(~id);
    this.starts.push(-1);
    this.ends.push(-1);
    this.recordOf.push(-1);
    if (depth < MOST_NESTING) return this.content(value, id, depth + 1);
    this.share(id);
    this.postponed.push(value);
  }

  private share(id: number): void {
    if (this.recordOf.values[id] < 0) this.recordOf.values[id] = this.records.push(id) - 1;
  }

  private content(value: object, id: number, depth: number): void {
    const { numbers } = this;
    this.starts.values[id] = numbers.length;
    const prototype = Object.getPrototypeOf(value) as object;
    const kind = this.classes.get(prototype);
    if (kind !== undefined) this.fields(value, kind, depth);
    else if (Array.isArray(value)) this.members(value.length * TAGS + Tag.Array, value, depth);
    else if (prototype === Map.prototype || prototype === Set.prototype) {
      const isMap = value instanceof Map;
      numbers.push((isMap ? Other.Map : Other.Set) * TAGS + Tag.Other);
      const set = value as Set<unknown>;
      this.members(set.size, isMap ? [...value].flat() : [...set], depth);
    } else this.coded(value, depth);
    this.ends.values[id] = numbers.length;
  }

  private coded(value: object, depth: number): void {
    const { codecs } = this.vocabulary;
    for (let i = 0; i < codecs.length; i++) {
      if (!codecs[i].owns(value)) continue;
      const parts = codecs[i].parts(value);
      this.numbers.push(i * TAGS + Tag.Coded);
      // Its parts must be there when it is made.
      return this.members(parts.length, parts, Math.min(depth, MOST_NESTING / 2));
    }
    if (Object.getPrototypeOf(value) === Object.prototype) return this.fields(value, -1, depth);
    throw new Unsaveable(`a ${value.constructor?.name} cannot be saved`);
  }

  private members(head: number, members: readonly unknown[], depth: number): void {
    this.numbers.push(head);
    for (let i = 0; i < members.length; i++) this.value(members[i], depth);
  }

  private fields(value: object, kind: number, depth: number): void {
    const { index, fields, keeping } = this.shapes.of(kind, value);
    const members: unknown[] = Object.values(value);
    this.numbers.push(index * TAGS + Tag.Object);
    let i = 0;
    try {
      for (; i < members.length; i++) {
        if (keeping[i] === Keeping.Saved) this.value(members[i], depth);
        else if (keeping[i] === Keeping.Replaced) this.value(this.vocabulary.standIns?.[fields[i]](members[i]), depth);
        else this.value(keeping[i] === Keeping.Lazy ? members[i] : undefined, MOST_NESTING);
      }
    } catch (error) {
      if (error instanceof Unsaveable) error.message += `, in ${fields[i]}`;
      throw error;
    }
  }

  private encode(): Pick<Graph, 'records' | 'offsets'> {
    const [numbers, starts, ends, recordOf] = [this.numbers, this.starts, this.ends, this.recordOf].map(
      ({ values }) => values,
    );
    const bytes = new Uint8Array(this.numbers.length * 5);
    const offsets = new Uint32Array(this.records.length);
    let size = 0;
    this.records.forEach((id, record) => {
      offsets[record] = size;
      for (let at = starts[id]; at < ends[id];) {
        let number = numbers[at++];
        if (number < 0) {
          const inner = ~number;
          if (recordOf[inner] < 0) continue;
          if (starts[inner] === at) at = ends[inner];
          number = recordOf[inner] * TAGS + Tag.Reference;
        }
        // Seven bits to a byte, the lowest first.
        for (; number > 0x7f; number >>>= 7) bytes[size++] = number | 0x80;
        bytes[size++] = number;
      }
    });
    return { records: bytes.slice(0, size), offsets };
  }
}
