import { cached } from '../../base/cached.js';
import { Other, PRIMITIVES, Tag, TAGS, type Graph, type SavedClass, type Vocabulary } from './vocabulary.js';

/** Past this depth an object gets a record of its own, so that neither writing nor reading recurses far. */
const MOST_NESTING = 64;

/** The graph holds something that the vocabulary does not cover, such as a closure. */
export class Unsaveable extends Error {}

/** An object, taken apart. */
interface Node {
  /** The numbers that begin it. */
  readonly head: readonly number[];
  readonly members: readonly unknown[];
  /** The names of the members that are fields. */
  readonly fields: readonly string[] | undefined;
  readonly lazy: readonly string[] | undefined;
  readonly parent: Node | undefined;
  readonly depth: number;
  /** The number of its record, or -1 where it is written within the one object that holds it. */
  record: number;
}

/** Saves all that can be reached from an object, and keeps what is shared shared. */
export function writeGraph(root: object, vocabulary: Vocabulary): Graph {
  return new GraphWriter(vocabulary).write(root);
}

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

class GraphWriter {
  private readonly constants: ReadonlyMap<unknown, number>;
  private readonly classes: ReadonlyMap<object, number>;
  private readonly nodes = new Map<object, Node>();
  private readonly records: Node[] = [];
  private readonly strings = new Map<string, number>();
  private readonly shapes: [number, ...string[]][] = [];
  private readonly shapesOfClass = new Map<number, number[]>();
  private bytes: Uint8Array = new Uint8Array(1 << 16);
  private size: number = 0;

  constructor(private readonly vocabulary: Vocabulary) {
    const numbered = [...PRIMITIVES, ...vocabulary.constants].map((constant, i) => [constant, i] as const);
    // A constant that a caller leaves undefined must not take the place of the primitive.
    this.constants = new Map(numbered.reverse());
    this.classes = new Map(vocabulary.classes.map(({ prototype }, i) => [prototype, i]));
  }

  write(root: object): Graph {
    this.share(this.visit(root, undefined));
    for (const node of this.nodes.values()) this.survey(node);
    const offsets = Uint32Array.from(this.records, (node) => {
      const offset = this.size;
      this.node(node);
      return offset;
    });
    return { records: this.bytes.slice(0, this.size), offsets, strings: [...this.strings.keys()], shapes: this.shapes };
  }

  private survey(node: Node): void {
    const { members, fields, lazy } = node;
    for (let i = 0; i < members.length; i++) {
      const member = members[i];
      if (typeof member === 'symbol') throw this.unsaveable('a symbol', node, i);
      if (!isObject(member) || this.constants.has(member)) continue;
      const known = this.nodes.get(member);
      const child = known ?? this.visit(member, node, i);
      if (known !== undefined || child.depth % MOST_NESTING === 0 || lazy?.includes(fields?.[i] as string))
        this.share(child);
    }
  }

  private share(node: Node): void {
    if (node.record < 0) node.record = this.records.push(node) - 1;
  }

  private visit(value: object, parent: Node | undefined, position: number = 0): Node {
    const add = (head: number[], members: readonly unknown[], fields?: string[], lazy?: readonly string[]): Node => {
      const node = { head, members, fields, lazy, parent, depth: (parent?.depth ?? 0) + 1, record: -1 };
      this.nodes.set(value, node);
      return node;
    };
    if (Array.isArray(value)) return add([value.length * TAGS + Tag.Array], value);
    const prototype = Object.getPrototypeOf(value) as object;
    if (prototype === Map.prototype || prototype === Set.prototype) {
      const { size } = value as Set<unknown>;
      if (value instanceof Map)
        return add(
          [Other.Map * TAGS + Tag.Other, size],
          [...value].flatMap((entry) => entry),
        );
      return add([Other.Set * TAGS + Tag.Other, size], [...(value as Set<unknown>)]);
    }
    let kind = this.classes.get(prototype);
    if (kind === undefined) {
      const codec = this.vocabulary.codecs.findIndex((candidate) => candidate.owns(value));
      if (codec >= 0) {
        const parts = this.vocabulary.codecs[codec].parts(value);
        return add([codec * TAGS + Tag.Coded, parts.length], parts);
      }
      if (prototype !== Object.prototype) throw this.unsaveable(`a ${value.constructor?.name}`, parent, position);
      kind = -1;
    }
    const { transient, lazy }: Partial<SavedClass> = this.vocabulary.classes[kind] ?? {};
    const fields = Object.keys(value);
    const members = fields.map((field) =>
      transient?.includes(field) ? undefined : (value as Record<string, unknown>)[field],
    );
    return add([this.shapeOf(kind, fields) * TAGS + Tag.Object], members, fields, lazy);
  }

  private shapeOf(kind: number, fields: readonly string[]): number {
    const known = cached(this.shapesOfClass, kind, () => []);
    for (const index of known) {
      const shape = this.shapes[index];
      if (shape.length === fields.length + 1 && fields.every((field, i) => field === shape[i + 1])) return index;
    }
    known.push(this.shapes.length);
    return this.shapes.push([kind, ...fields]) - 1;
  }

  private unsaveable(what: string, holder: Node | undefined, position: number): Unsaveable {
    const path = [holder?.fields?.[position] ?? position];
    for (let node = holder; node?.parent !== undefined && path.length < 8; node = node.parent) {
      const at = node.parent.members.findIndex((member) => this.nodes.get(member as object) === node);
      path.unshift(node.parent.fields?.[at] ?? at);
    }
    return new Unsaveable(`${what} cannot be saved, at ${path.join('.')}`);
  }

  private node({ head, members }: Node): void {
    for (const number of head) this.number(number);
    for (let i = 0; i < members.length; i++) this.value(members[i]);
  }

  private value(value: unknown): void {
    if (typeof value === 'string')
      return this.number(cached(this.strings, value, () => this.strings.size) * TAGS + Tag.String);
    if (typeof value === 'number' && Object.is(value, value >>> 0) && value < 2 ** 28)
      return this.number(value * TAGS + Tag.Natural);
    const constant = this.constants.get(value);
    if (constant !== undefined) return this.number(constant * TAGS + Tag.Constant);
    if (!isObject(value)) {
      this.number((typeof value === 'number' ? Other.Number : Other.BigInt) * TAGS + Tag.Other);
      return this.value(Object.is(value, -0) ? '-0' : String(value));
    }
    const node = this.nodes.get(value) as Node;
    if (node.record < 0) this.node(node);
    else this.number(node.record * TAGS + Tag.Reference);
  }

  /** Seven bits to a byte, the lowest first. */
  private number(number: number): void {
    if (this.size + 5 > this.bytes.length) {
      const larger = new Uint8Array(this.bytes.length * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (; number > 0x7f; number >>>= 7) this.bytes[this.size++] = number | 0x80;
    this.bytes[this.size++] = number;
  }
}
