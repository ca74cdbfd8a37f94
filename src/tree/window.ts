import { NodeKind } from './kinds.js';
import type { TinyTree } from './tiny-tree.js';

/**
 * A stretch of a document as a small tree, in which a node is whole unless it is open. It begins with copies of the
 * nodes that the last stretch left open, with their attributes. An open node has a child here that is not text, and no
 * text node is divided.
 */
export interface Stretch {
  readonly tree: TinyTree;
  /** The first row that is not such a copy: 0 in the first stretch. */
  readonly firstRow: number;
  /** The innermost node that goes on in the next stretch: -1 in the last. */
  readonly lastOpen: number;
}

/** A document that is parsed as it is asked for. */
export interface StretchSource {
  /** It is not called again after the last stretch. */
  next(): Stretch;
  /** Lets go of the input, whether or not it has been read to its end. */
  close(): void;
}

/** A stretch in its place in the document. It refers to no other window, so each is collected when it is done with. */
export class TreeWindow {
  readonly tree: TinyTree;
  readonly firstRow: number;
  /** What all the windows of a document share: whether the text that is read now may outlive its window. */
  readonly document: { detachesText: boolean };
  /** By depth, the rows of the nodes that began in an earlier window. */
  readonly continued: readonly number[];
  /** By depth, the rows of the nodes that end in a later one. */
  readonly open: readonly number[];
  /** The ordinals of `firstRow` and of the continued nodes. */
  private readonly firstOrdinal: number;
  private readonly continuedOrdinals: readonly number[];

  constructor({ tree, firstRow, lastOpen }: Stretch, previous: TreeWindow | undefined) {
    this.tree = tree;
    this.firstRow = firstRow;
    this.document = previous?.document ?? { detachesText: false };
    const continued: number[] = [];
    for (let row = 0; row < firstRow; row++) if (tree.kinds[row] !== NodeKind.Attribute) continued.push(row);
    this.continued = continued;
    const open: number[] = [];
    for (let row = lastOpen; row >= 0; row = tree.parents[row]) open.push(row);
    this.open = open.reverse();
    this.firstOrdinal = previous?.ordinalOf(previous.tree.ends[0]) ?? 0;
    this.continuedOrdinals = previous?.open.map((row) => previous.ordinalOf(row)) ?? [];
    tree.window = this;
    tree.number = previous?.tree.number ?? tree.number;
  }

  get isLast(): boolean {
    return this.open.length === 0;
  }

  /** Whether the node at a depth neither begins nor ends here. */
  spans(depth: number): boolean {
    return depth < this.continued.length && this.continued[depth] === this.open[depth];
  }

  /** The depth of the node in a row if it is open, and otherwise -1. */
  openDepth(row: number): number {
    const { ends } = this.tree;
    if (ends[row] !== ends[0]) return -1;
    const depth = lastAtMost(this.open, row);
    return this.open[depth] === row ? depth : -1;
  }

  /** The index that a node would have in a tree of the whole document. */
  ordinalOf(index: number): number {
    if (index >= this.firstRow) return this.firstOrdinal + index - this.firstRow;
    const depth = lastAtMost(this.continued, index);
    return this.continuedOrdinals[depth] + index - this.continued[depth];
  }
}

function lastAtMost(ascending: readonly number[], value: number): number {
  let [low, high] = [-1, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
