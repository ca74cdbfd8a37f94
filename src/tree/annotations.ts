import type { XNode } from './node.js';
import type { NamespaceMap } from './namespace-map.js';
import type { AttributeType } from './tiny-tree.js';

/** What validation found of an element or an attribute. The type itself is a matter for the layers above. */
export interface Annotation {
  readonly isNilled: boolean;
  /** Fails if the typed value of a node needs the namespaces that a copy is about to lose. */
  checkDetachable?(node: XNode): void;
  /** That of the content; 'simple' for a simple type. An annotation without one has mixed content, as xs:anyType has. */
  readonly variety?: 'empty' | 'simple' | 'element-only' | 'mixed';
  /** Whether its type has assertions, which may have read any text within it. */
  readonly hasAssertions?: boolean;
  /** Gives the is-id and is-idrefs properties of a value. Only a type that allows an ID or an IDREF has it. */
  readonly idKind?: (text: string, namespaces: NamespaceMap) => AttributeType | undefined;
  /** What stripping leaves of one that has `idKind`: an untyped node keeps is-id and is-idrefs (XSLT 3.0 §25.4.1.1). */
  stripped?(isAttribute: boolean): Annotation | undefined;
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
