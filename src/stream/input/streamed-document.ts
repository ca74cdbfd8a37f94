import type { XNode } from '../../tree/node.js';
import { type SpaceStripper, stripSpace } from '../../tree/strip.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { Tree } from '../../tree/node.js';
import { type Stretch, type StretchSource, TreeWindow } from '../../tree/window.js';
import { alreadyRead, Cursor } from './cursor.js';
import { OpenNode } from './open-node.js';

/** What follows a stream by itself, as an accumulator does. It sees each window before any cursor does. */
export type WindowListener = (window: TreeWindow) => void;

/** A document that is read once, a window at a time, whenever a cursor runs out. */
export class StreamedDocument {
  /** Those of the nodes that have not ended, and whose content may still be wanted. */
  readonly cursors = new Set<Cursor>();
  private current: TreeWindow | undefined = undefined;
  /** A parser cannot go on after a fault, so whoever asks again gets the same. */
  private failure: { readonly error: unknown } | undefined = undefined;

  constructor(
    private readonly source: StretchSource,
    private readonly stripperOf: (tree: Tree) => SpaceStripper | undefined,
    private readonly listeners: readonly WindowListener[] = [],
  ) {}

  /** The document node. It is an ordinary one if the document fits in a window. */
  start(): XNode {
    const window = this.advance();
    return window.isLast ? new TinyNode(window.tree, 0) : new OpenNode(window, new Cursor(this, 0));
  }

  advance(): TreeWindow {
    if (this.failure !== undefined) throw this.failure.error;
    if (this.current?.isLast === true) return this.current;
    try {
      this.current = new TreeWindow(this.strip(this.source.next()), this.current);
      for (const listener of this.listeners) listener(this.current);
    } catch (error) {
      this.failure = { error };
      throw error;
    }
    for (const cursor of this.cursors) cursor.offer(this.current);
    return this.current;
  }

  failedWith(error: unknown): boolean {
    return this.failure?.error === error;
  }

  /** Reads what is left, so that a fault there is not missed. No content can be had afterwards. */
  finish(): void {
    for (const cursor of this.cursors) cursor.close();
    while (this.current?.isLast !== true) this.advance();
  }

  close(): void {
    for (const cursor of this.cursors) cursor.close();
    this.failure ??= { error: alreadyRead() };
    this.source.close();
  }

  private strip(stretch: Stretch): Stretch {
    const { tree, firstRow, lastOpen } = stretch;
    const strips = this.stripperOf(tree);
    if (strips === undefined) return stretch;
    // The copies at the start hold no text, so they keep their rows.
    const stripped = stripSpace(new TinyNode(tree, Math.max(lastOpen, 0)), strips) as TinyNode;
    return { tree: stripped.tree, firstRow, lastOpen: lastOpen < 0 ? -1 : stripped.index };
  }
}
