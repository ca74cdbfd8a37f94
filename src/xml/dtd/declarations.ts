import type { SourceText } from '../../base/location.js';
import type { AttributeType } from '../../tree/tiny-tree.js';
import type { TagName } from '../parser/names.js';

export interface ExternalId {
  /** Resolved against the file that declares it. */
  readonly systemId: string;
  readonly publicId: string | undefined;
}

/** A general or parameter entity. The external subset is read as one too. */
export class Entity {
  isUnparsed: boolean = false;
  /** Whether it is declared in the internal subset itself, as a standalone document needs. */
  isInDocument: boolean = false;
  isOpen: boolean = false;
  /** Whether it is a part of the DTD that could not be loaded. */
  isSkipped: boolean = false;
  /** For an external entity, once it is loaded: its file, and the offset after its text declaration. */
  source: SourceText | undefined = undefined;
  start: number = 0;

  /** The length of its text and of all that this refers to, or -1 until that is needed. */
  weight: number = -1;

  constructor(
    /** As messages write it: &name; or %name; */
    readonly reference: string,
    /** The replacement text of an internal entity. */
    readonly value: string | undefined,
    readonly external: ExternalId | undefined,
  ) {}
}

export interface AttributeDeclaration {
  readonly name: TagName;
  /** Whether its type is other than CDATA. */
  readonly isTokenized: boolean;
  readonly type: AttributeType | undefined;
  /** The default, normalized. */
  readonly value: string | undefined;
}

/** The attributes declared for one element. */
export class AttributeDeclarations {
  readonly byName: Map<TagName, AttributeDeclaration> = new Map();
  readonly defaults: AttributeDeclaration[] = [];
  /** The characters that the defaults would take in a tag. */
  defaultsLength: number = 0;

  /** The first declaration of an attribute is binding. */
  add(declaration: AttributeDeclaration): void {
    const { name, value } = declaration;
    if (this.byName.has(name)) return;
    this.byName.set(name, declaration);
    if (value === undefined) return;
    this.defaults.push(declaration);
    this.defaultsLength += name.lexical.length + value.length + 4;
  }
}
