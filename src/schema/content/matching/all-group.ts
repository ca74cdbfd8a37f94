import type { QName } from '../../../tree/qname.js';
import { type Box, countOne, isSatisfied } from './counts.js';
import type { Attribution, Cursor } from './cursor.js';
import type { Position, Positions, Taker } from './positions.js';

/** An all group is one counter for each of its leaves, those of the all groups within it too. */
export class AllCursor implements Cursor {
  readonly boxes: readonly [Box];

  private constructor(
    private readonly positions: Positions,
    box: Box,
    /** Whether the group is optional, and no child has come. */
    private isAbsent: boolean,
  ) {
    this.boxes = [box];
  }

  /** A cursor at the start, to be copied. */
  static start(positions: Positions): Cursor {
    const box = positions.leaves.flatMap(({ min, max }) => [min, max]);
    return new AllCursor(positions, box, positions.root.min === 0);
  }

  get place(): number {
    return this.isAbsent ? 1 : 0;
  }

  get isComplete(): boolean {
    return this.isAbsent || isSatisfied(this.boxes[0], 0);
  }

  next(name: QName): Attribution | undefined {
    const { elementTakers, wildcardTakers, vocabulary } = this.positions;
    const taker = elementTakers.get(name.key)?.[0];
    if (taker !== undefined && this.hasRoom(taker.leaf)) return this.take(taker);
    for (const wildcard of wildcardTakers) {
      if (this.hasRoom(wildcard.leaf) && vocabulary.matches(wildcard.attribution, name)) return this.take(wildcard);
    }
    return undefined;
  }

  expected(): Attribution[] {
    return this.attributionsOf((leaf) => this.hasRoom(leaf));
  }

  required(): Attribution[] {
    return this.isAbsent ? [] : this.attributionsOf((leaf) => this.boxes[0][2 * leaf.start] > 0);
  }

  /** Order is free, so a child that is refused is one too many. */
  leapsTo(name: QName): Cursor[] {
    return this.positions.takersOf(name).length > 0 ? [this.copy()] : [];
  }

  copy(): Cursor {
    return new AllCursor(this.positions, this.boxes[0].slice(), this.isAbsent);
  }

  private hasRoom(leaf: Position): boolean {
    return this.boxes[0][2 * leaf.start + 1] > 0;
  }

  private take({ leaf, attribution }: Taker): Attribution {
    countOne(this.boxes[0], 2 * leaf.start);
    this.isAbsent = false;
    return attribution;
  }

  private attributionsOf(test: (leaf: Position) => boolean): Attribution[] {
    return this.positions.leaves.filter(test).flatMap((leaf) => this.positions.attributionsOf(leaf));
  }
}
