import type { Iter } from '../../base/iterator.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TreeWindow } from '../../tree/window.js';
import type { Cursor } from './cursor.js';
import type { OpenNode } from './open-node.js';

/**
 * What to select beneath an open node. Whether a node is selected may depend on its ancestors and their attributes, which
 * every window has, but not on its siblings or its content.
 */
export interface Search {
  /** What it selects in one window, in document order. */
  readonly select: (origin: TinyNode) => Iter<XNode>;
  /** Whether no selected node lies within another. */
  readonly givesPeers: boolean;
  /** Whether each node is done with once the next is asked for. */
  readonly isInStep: boolean;
}

/** Runs a search on each window of an open node in turn, and gives the nodes that are new in it. */
export class ScanIter implements Iter<XNode> {
  private nodes: Iter<XNode> | undefined;
  /** The rows before this one were given from an earlier window. */
  private firstRow: number = 0;
  /** The last node, if it was open and is to be released. */
  private given: OpenNode | undefined = undefined;

  constructor(
    private readonly origin: OpenNode,
    private window: TreeWindow,
    readonly cursor: Cursor,
    private readonly search: Search,
  ) {
    this.nodes = search.select(new TinyNode(window.tree, window.open[cursor.depth]));
  }

  next(): XNode | undefined {
    let node = this.nextInWindow();
    while (node === undefined && this.nextWindow()) node = this.nextInWindow();
    return node;
  }

  /** Undefined at the end of the window. It never reads from the stream. */
  nextInWindow(): XNode | undefined {
    if (this.given !== undefined) this.releaseGiven();
    for (let node = this.nodes?.next(); node !== undefined; node = this.nodes?.next()) {
      if (node.index < this.firstRow) continue;
      const depth = this.window.openDepth(node.index);
      return depth < 0 ? node : this.open(depth);
    }
    return (this.nodes = undefined);
  }

  /** False at the end of the origin. */
  nextWindow(): boolean {
    const window = this.cursor.next();
    if (window === undefined) return false;
    this.window = window;
    this.firstRow = window.firstRow;
    this.nodes = this.search.select(new TinyNode(window.tree, window.continued[this.cursor.depth]));
    return true;
  }

  close(): void {
    this.releaseGiven();
    this.cursor.close();
  }

  private open(depth: number): OpenNode {
    const node = this.origin.descendant(this.window, this.cursor.branch(depth));
    if (this.search.givesPeers) this.cursor.passOver(depth);
    if (this.search.isInStep) this.given = node;
    return node;
  }

  private releaseGiven(): void {
    this.given?.release();
    this.given = undefined;
  }
}
