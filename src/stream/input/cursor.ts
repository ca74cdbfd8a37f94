import { XPathError } from '../../base/error.js';
import type { TreeWindow } from '../../tree/window.js';
import type { StreamedDocument } from './streamed-document.js';

/**
 * Gives the windows in which an open node goes on. Those that the stream reads for another cursor wait here, so any
 * order of reading is right, and reading in step with the stream holds nothing.
 */
export class Cursor {
  private waiting: (TreeWindow | undefined)[] = [];
  private first: number = 0;
  private state: 'reading' | 'ended' | 'closed' = 'reading';
  /** The depth of a descendant whose content is not wanted, or -1. */
  private passing: number = -1;

  constructor(
    readonly document: StreamedDocument,
    /** That of the node. */
    readonly depth: number,
  ) {
    document.cursors.add(this);
  }

  /** Whether `next` would have to read from the stream. */
  get mustRead(): boolean {
    return this.state === 'reading' && this.first === this.waiting.length;
  }

  next(): TreeWindow | undefined {
    while (this.mustRead) this.document.advance();
    if (this.state === 'closed') throw alreadyRead();
    if (this.first === this.waiting.length) return undefined;
    const window = this.waiting[this.first];
    this.waiting[this.first++] = undefined;
    if (this.first === this.waiting.length) this.first = this.waiting.length = 0;
    return window;
  }

  /** Takes the next window of the stream. */
  offer(window: TreeWindow): void {
    if (this.passing >= 0 && window.spans(this.passing)) return;
    this.passing = -1;
    this.waiting.push(window);
    if (!window.spans(this.depth)) this.stop('ended');
  }

  /** A cursor for a node that is open at the end of the window which this one gave last. */
  branch(depth: number): Cursor {
    if (this.state === 'closed') throw alreadyRead();
    const branch = new Cursor(this.document, depth);
    for (let i = this.first; i < this.waiting.length && branch.state === 'reading'; i++) {
      branch.offer(this.waiting[i] as TreeWindow);
    }
    return branch;
  }

  /** Leaves out the windows that lie wholly within such a node. */
  passOver(depth: number): void {
    while (this.waiting[this.first]?.spans(depth) === true) this.next();
    if (this.mustRead) this.passing = depth;
  }

  close(): void {
    this.first = this.waiting.length = 0;
    this.stop('closed');
  }

  private stop(state: 'ended' | 'closed'): void {
    this.state = state;
    this.document.cursors.delete(this);
  }
}

/** The streamability analysis should rule this out. */
export function alreadyRead(): XPathError {
  return new XPathError('XTSE3430', 'this part of a streamed document has been read already', {
    hint: "build the tree with the option stream: 'never' (--stream never on the command line)",
    fatal: true,
  });
}
