import type { Tree, XNode } from '../../tree/node.js';

/** The node of the old version that one of the new version continues. */
export interface Forebear {
  readonly index: number;
  /** Whether nothing in its subtree was changed. */
  readonly isIntact: boolean;
}

const lineages = new WeakMap<Tree, Lineage>();

/** Tells what the nodes of an updated tree were. It leaves out text, and whatever lies inside an intact node. */
export class Lineage {
  private readonly rows: number[] = [];
  /** The index of each forebear, or its complement where that is not intact. */
  private readonly forebears: number[] = [];
  private byRow: Map<number, number> | undefined = undefined;

  static of(tree: Tree): Lineage {
    return lineages.get(tree) ?? new Lineage();
  }

  add(row: number, { index }: XNode, isIntact: boolean): void {
    this.rows.push(row);
    this.forebears.push(isIntact ? index : ~index);
  }

  attachTo(tree: Tree): void {
    lineages.set(tree, this);
  }

  forebearOf(node: XNode): Forebear | undefined {
    this.byRow ??= new Map(this.rows.map((row, i) => [row, this.forebears[i]]));
    const entry = this.byRow.get(node.index);
    return entry === undefined ? undefined : { index: entry < 0 ? ~entry : entry, isIntact: entry >= 0 };
  }
}
