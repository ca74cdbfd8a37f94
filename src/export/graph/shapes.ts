import { cached } from '../../base/cached.js';
import type { SavedClass, Vocabulary } from './vocabulary.js';

export enum Keeping {
  Saved,
  Transient,
  Lazy,
  Replaced,
}

/** The fields that some objects of one class have. */
export interface Shape {
  readonly index: number;
  readonly fields: readonly string[];
  readonly keeping: readonly Keeping[];
}

/** Numbers the shapes of the objects that are saved field by field. */
export class Shapes {
  readonly all: Shape[] = [];
  /** As a Graph has them. */
  readonly saved: [number, ...string[]][] = [];
  private readonly byKind = new Map<number, Shape[]>();

  constructor(private readonly vocabulary: Vocabulary) {}

  /** @param kind the position of the class, or -1 for a plain object */
  of(kind: number, fields: readonly string[]): Shape {
    const known = this.byKind.get(kind) ?? [];
    for (let i = 0; i < known.length; i++) if (areSame(known[i].fields, fields)) return known[i];
    return this.add(kind, fields);
  }

  private add(kind: number, fields: readonly string[]): Shape {
    const { classes, standIns = {} } = this.vocabulary;
    const { transient = [], lazy = [] }: Partial<SavedClass> = classes[kind] ?? {};
    const keeping = fields.map((field) => {
      if (transient.includes(field)) return Keeping.Transient;
      return lazy.includes(field) ? Keeping.Lazy : Object.hasOwn(standIns, field) ? Keeping.Replaced : Keeping.Saved;
    });
    const shape = { index: this.all.length, fields, keeping };
    this.all.push(shape);
    this.saved.push([kind, ...fields]);
    cached(this.byKind, kind, () => []).push(shape);
    return shape;
  }
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
