import type { XNode } from './node.js';

/** What validation found of an element or an attribute. The type itself is a matter for the layers above. */
export interface Annotation {
  readonly isNilled: boolean;
  /** Fails if the typed value of a node needs the namespaces that a copy is about to lose. */
  checkDetachable?(node: XNode): void;
}

/** The column of types of one tree. */
export class Annotations {
  /** Until one does, nobody need search a value for typed nodes. */
  static exist: boolean = false;
  private readonly column: (Annotation | undefined)[] = [];

  /** @param root the index of the tree's first node */
  constructor(private readonly root: number) {
    Annotations.exist = true;
  }

  at(index: number): Annotation | undefined {
    return this.column[index - this.root];
  }

  set(index: number, annotation: Annotation | undefined): void {
    const { column } = this;
    // Gaps are filled, since an array with holes becomes a hash table.
    while (column.length < index - this.root) column.push(undefined);
    column[index - this.root] = annotation;
  }
}
