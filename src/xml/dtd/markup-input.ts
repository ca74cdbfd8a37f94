import { Char, isNameStart } from '../parser/characters.js';
import type { Scanner } from '../parser/scanner.js';
import type { Entity } from './declarations.js';
import type { Entities } from './entities.js';

/**
 * The text of a subset, or of a parameter entity that stands between declarations. References within its
 * declarations are expanded as white space is passed, since each is padded with spaces (XML §4.4.8).
 */
export class MarkupInput {
  private readonly suspended: [Scanner, Entity][] = [];

  constructor(
    /** The entity being read now. */
    public scanner: Scanner,
    readonly entities: Entities,
    /** False in the internal subset, where no reference may stand within a declaration. */
    readonly isExternal: boolean,
  ) {}

  /** Passes white space and the ends of entities. Says whether there was any. */
  skipSpaceBetween(): boolean {
    let skipped = this.scanner.skipSpace();
    while (this.scanner.atEnd && this.suspended.length > 0) {
      const [outer, entity] = this.suspended.pop() as [Scanner, Entity];
      this.entities.close(entity);
      this.scanner = outer;
      outer.skipSpace();
      skipped = true;
    }
    return skipped;
  }

  /** Within a declaration: passes white space, and goes into parameter entities. Says whether there was any. */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      if (this.skipSpaceBetween()) skipped = true;
      const outer = this.scanner;
      if (outer.peek() !== Char.Percent || !isNameStart(outer.text.charCodeAt(outer.pos + 1))) return skipped;
      const entity = this.referenceWithin(outer);
      const inner = entity && this.entities.open(entity, outer);
      if (entity === undefined || inner === undefined) continue;
      this.suspended.push([outer, entity]);
      this.scanner = inner;
    }
  }

  /** Passes white space that must be there, and gives the scanner of what follows. */
  afterSpace(before: string): Scanner {
    if (!this.skipSpace()) throw this.scanner.expected(`white space before ${before}`);
    return this.scanner;
  }

  /** Passes any white space, and gives the scanner of what follows. */
  next(): Scanner {
    this.skipSpace();
    return this.scanner;
  }

  /** At "%" within a declaration: the entity referred to. */
  referenceWithin(input: Scanner): Entity | undefined {
    const start = input.pos;
    const entity = this.entities.parameter(input);
    if (this.isExternal) return entity;
    throw input.error(
      'in the internal subset, a parameter entity can be used only between declarations',
      start,
      input.pos,
    );
  }
}
