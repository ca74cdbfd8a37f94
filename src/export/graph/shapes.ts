import { cached } from '../../base/cached.js';
import type { SavedClass, SavedShape, Vocabulary } from './vocabulary.js';

export enum Keeping {
  Saved,
  Transient,
  Lazy,
  Replaced,
}

/** The fields that some objects of one class have. */
export interface Shape {
  readonly index: number;
  readonly isLazy: boolean;
  readonly fields: readonly string[];
  readonly keeping: readonly Keeping[];
}

/** Numbers the shapes of the objects that are saved field by field. */
export class Shapes {
  readonly all: Shape[] = [];
  /** As a Graph has them. */
  readonly saved: SavedShape[] = [];
  private readonly byKind = new Map<number, Shape[]>();

  constructor(private readonly vocabulary: Vocabulary) {}

  /** @param kind the position of the class, or -1 for a plain object */
  of(kind: number, object: object): Shape {
    const fields = Object.keys(object);
    const isLazy = kind >= 0 && (this.vocabulary.classes[kind].isLazy?.(object as never) ?? true);
    const known = this.byKind.get(kind) ?? [];
    for (let i = 0; i < known.length; i++)
      if (known[i].isLazy === isLazy && areSame(known[i].fields, fields)) return known[i];
    return this.add(kind, isLazy, fields);
  }

  private add(kind: number, isLazy: boolean, fields: readonly string[]): Shape {
    const { classes, standIns = {} } = this.vocabulary;
    const { transient = [], lazy = [] }: Partial<SavedClass> = classes[kind] ?? {};
    const keeping = fields.map((field) => {
      if (transient.includes(field)) return Keeping.Transient;
      return isLazy && lazy.includes(field)
        ? Keeping.Lazy
        : Object.hasOwn(standIns, field)
          ? Keeping.Replaced
          : Keeping.Saved;
    });
    const shape = { index: this.all.length, isLazy, fields, keeping };
    this.all.push(shape);
    this.saved.push([kind, isLazy, ...fields]);
    cached(this.byKind, kind, () => []).push(shape);
    return shape;
  }
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
