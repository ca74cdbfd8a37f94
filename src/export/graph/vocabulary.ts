/** A class whose objects are saved field by field, and made again without its constructor. */
export interface SavedClass {
  readonly prototype: object;
  /** Fields that only remember what can be worked out again. They are loaded as undefined. */
  readonly transient?: readonly string[];
  /** Fields whose values are loaded when they are first read. */
  readonly lazy?: readonly string[];
  /** Where only some objects gain by that, tells which. */
  isLazy?(object: never): boolean;
}

/** Saves the objects that are not plain data, as the parts from which they can be made again. */
export interface Codec<T extends object = object> {
  owns(value: object): value is T;
  /** They must not lead back to the value through other codecs alone. */
  parts(value: T): readonly unknown[];
  /** A part that is of a SavedClass, or that the graph holds elsewhere too, may not have its content yet. */
  make(parts: readonly never[]): T;
}

/** For a class whose constructor takes some of its fields. Loaded objects then have the shape of those that are made. */
export function constructed<T extends object>(type: { readonly prototype: T }, ...fields: (keyof T)[]): Codec<T> {
  return {
    owns: (value): value is T => Object.getPrototypeOf(value) === type.prototype,
    parts: (value) => fields.map((field) => value[field]),
    make: (parts) => Reflect.construct(type as new () => T, parts) as T,
  };
}

export function joined(vocabularies: readonly Partial<Vocabulary>[]): Vocabulary {
  return {
    constants: vocabularies.flatMap(({ constants = [] }) => constants),
    classes: vocabularies.flatMap(({ classes = [] }) => classes),
    codecs: vocabularies.flatMap(({ codecs = [] }) => codecs),
  };
}

/** All that a saved graph can hold besides primitives, arrays, maps, sets and plain objects. It refers to them by position. */
export interface Vocabulary {
  /** Objects that are known by their identity, or that whoever loads the graph supplies. */
  readonly constants: readonly unknown[];
  /** They take an object before the codecs do. */
  readonly classes: readonly SavedClass[];
  readonly codecs: readonly Codec[];
  /** By the name of a field of any object, what is saved in the place of its value. */
  readonly standIns?: Readonly<Record<string, (value: unknown) => unknown>>;
}

/** The position of a class (-1 for a plain object), whether its lazy fields wait, and the names of the fields that follow. */
export type SavedShape = readonly [kind: number, isLazy: boolean, ...fields: string[]];

/** A saved graph. */
export interface Graph {
  /** The record of each object that is not written within another. The first is the root. */
  readonly records: Uint8Array;
  readonly offsets: Uint32Array;
  readonly strings: readonly string[];
  readonly shapes: readonly SavedShape[];
}

/** A value begins with a number, whose last three bits are one of these, and whose others are its argument. */
export enum Tag {
  /** The argument is a whole number. */
  Natural,
  String,
  /** In PRIMITIVES, or past them in the vocabulary's constants. */
  Constant,
  /** The number of a record. */
  Reference,
  /** A shape. Its fields follow. */
  Object,
  /** A length. The members follow. */
  Array,
  /** A codec. An array of its parts follows. */
  Coded,
  /** One of `Other`. */
  Other,
}

export enum Other {
  /** The size follows, and then each key and value. */
  Map,
  Set,
  /** These two are followed by their digits. */
  Number,
  BigInt,
}

export const TAGS = 8;

export const PRIMITIVES: readonly unknown[] = [undefined, null, false, true, -1];
