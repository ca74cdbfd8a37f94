import { Other, PRIMITIVES, Tag, TAGS, type Graph, type SavedClass, type Vocabulary } from './vocabulary.js';

type Fields = Record<string | symbol, unknown>;

/** The graph is not one that `writeGraph` made with this vocabulary. */
export class Malformed extends Error {}

interface Shape {
  readonly blank: () => object;
  readonly fields: readonly string[];
  /** For each lazy field, where an object keeps the number of its record until it is read. */
  readonly waiting: readonly (symbol | undefined)[];
}

/**
 * Makes the objects of a graph again, as far as its lazy fields. A graph can name nothing but what the vocabulary has,
 * and cannot give an object a field that hides a method, so no file can supply code.
 */
export function readGraph(graph: Graph, vocabulary: Vocabulary): unknown {
  return new GraphReader(graph, vocabulary).load(0);
}

class GraphReader {
  private readonly constants: readonly unknown[];
  private readonly shapes: (Shape | undefined)[];
  private readonly objects: unknown[];
  /** The shared objects that have been made but not filled, each followed by its head and the offset of its content. */
  private readonly unfilled: unknown[] = [];
  private readonly bytes: Uint8Array;
  private at: number = 0;

  constructor(
    private readonly graph: Graph,
    private readonly vocabulary: Vocabulary,
  ) {
    this.bytes = graph.records;
    this.constants = [...PRIMITIVES, ...vocabulary.constants];
    this.shapes = graph.shapes.map(() => undefined);
    this.objects = new Array<unknown>(graph.offsets.length).fill(undefined);
  }

  load(record: number): unknown {
    const { unfilled, at } = this;
    const value = this.record(record);
    while (unfilled.length > 0) {
      this.at = unfilled.pop() as number;
      const head = unfilled.pop() as number;
      this.fill(unfilled.pop() as object, head);
    }
    this.at = at;
    return value;
  }

  /** It is filled later, so that cycles and long chains cost no stack. */
  private record(record: number): unknown {
    let value = this.objects[record];
    if (value !== undefined) return value;
    const { at } = this;
    this.at = this.graph.offsets[record];
    const head = this.number();
    if (head % TAGS === Tag.Coded) value = this.coded(head >> 3);
    else this.unfilled.push((value = this.allocate(head)), head, this.at);
    this.at = at;
    return (this.objects[record] = value);
  }

  private value(): unknown {
    const head = this.number();
    const argument = head >> 3;
    switch (head % TAGS) {
      case Tag.Natural:
        return argument;
      case Tag.String:
        return this.graph.strings[argument];
      case Tag.Constant:
        return this.constants[argument];
      case Tag.Reference:
        return this.record(argument);
      case Tag.Coded:
        return this.coded(argument);
      case Tag.Other:
        if (argument === Other.Number) return Number(this.value());
        if (argument === Other.BigInt) return BigInt(this.value() as string);
    }
    return this.fill(this.allocate(head), head);
  }

  private coded(codec: number): object {
    const parts = this.fill([], this.number() * TAGS + Tag.Array) as never[];
    return this.vocabulary.codecs[codec].make(parts);
  }

  private allocate(head: number): object {
    const [tag, argument] = [head % TAGS, head >> 3];
    if (tag === Tag.Object) return (this.shapes[argument] ??= this.shape(argument)).blank();
    return tag === Tag.Array ? [] : argument === Other.Map ? new Map() : new Set();
  }

  private fill(object: object, head: number): object {
    const argument = head >> 3;
    if (head % TAGS === Tag.Object) {
      const { fields, waiting } = this.shapes[argument] as Shape;
      for (let i = 0; i < fields.length; i++) {
        const key = waiting[i];
        if (key !== undefined && this.bytes[this.at] % TAGS === Tag.Reference)
          (object as Fields)[key] = this.number() >> 3;
        else (object as Fields)[fields[i]] = this.value();
      }
    } else if (Array.isArray(object)) for (let i = 0; i < argument; i++) object.push(this.value());
    else if (object instanceof Map)
      for (let left = this.number(); left > 0; left--) object.set(this.value(), this.value());
    else for (let left = this.number(); left > 0; left--) (object as Set<unknown>).add(this.value());
    return object;
  }

  private shape(index: number): Shape {
    const [kind, isLazy, ...fields] = this.graph.shapes[index];
    const { prototype, lazy = [] }: SavedClass = kind < 0 ? Object : this.vocabulary.classes[kind];
    const hidden = fields.find((field) => field in prototype);
    if (hidden !== undefined) throw new Malformed(`no object can have the field ${hidden}`);
    const waiting = fields.map((field) => (isLazy && lazy.includes(field) ? Symbol(field) : undefined));
    if (!isLazy || lazy.length === 0) return { blank: blanksOf(prototype), fields, waiting };
    const derived = Object.create(prototype) as object;
    waiting.forEach((key, i) => key && Object.defineProperty(derived, fields[i], this.lazyField(fields[i], key)));
    return { blank: blanksOf(derived), fields, waiting };
  }

  /** An accessor that an ordinary field replaces when it is first used. */
  private lazyField(field: string, key: symbol): PropertyDescriptor {
    const load = this.load.bind(this);
    return {
      get(this: Fields): unknown {
        return (this[field] = load(this[key] as number));
      },
      set(value: unknown): void {
        Object.defineProperty(this, field, { value, writable: true, enumerable: true, configurable: true });
      },
    };
  }

  private number(): number {
    const { bytes } = this;
    for (let number = 0, shift = 0; this.at < bytes.length; shift += 7) {
      const byte = bytes[this.at++];
      number |= (byte & 0x7f) << shift;
      if (byte < 0x80) return number;
    }
    throw new Malformed('a record is cut short');
  }
}

/** The host sizes the objects of a constructor to fit their fields, but not those of `Object.create`. */
function blanksOf(prototype: object): () => object {
  function Blank(): void {}
  Blank.prototype = prototype;
  return () => new (Blank as unknown as new () => object)();
}
