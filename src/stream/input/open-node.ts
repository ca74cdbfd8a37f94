import { detached } from '../../base/detached.js';
import { ArrayIter, drain, type Iter } from '../../base/iterator.js';
import type { Location } from '../../base/location.js';
import type { NodeKind } from '../../tree/kinds.js';
import { Axis, isSideways } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import { type NamespaceRule, XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Receiver } from '../../tree/receiver.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { TreeWindow } from '../../tree/window.js';
import { alreadyRead, type Cursor } from './cursor.js';
import { ScanIter, type Search } from './scan-iter.js';
import { WindowCopier } from './window-copier.js';

/**
 * A document or element of a stream that does not end in the window where it begins. All but its content is read from
 * that window. Its content can be read once, at any time, and is kept until then or until the node is released.
 */
export class OpenNode extends XNode {
  readonly tree: TinyTree;
  readonly index: number;
  /** The node as far as its first window has it. */
  private readonly start: TinyNode;
  private readonly readers: { close(): void }[] = [];
  private isRead: boolean = false;
  private isShared: boolean = false;
  private text: string | undefined = undefined;
  private watcher: ((part: TinyNode) => void) | undefined = undefined;

  constructor(
    private readonly window: TreeWindow,
    private readonly content: Cursor,
  ) {
    super();
    this.tree = window.tree;
    this.index = window.open[content.depth];
    this.start = new TinyNode(this.tree, this.index);
  }

  get kind(): NodeKind {
    return this.start.kind;
  }

  get name(): QName | undefined {
    return this.start.name;
  }

  get parent(): XNode | undefined {
    return this.start.parent;
  }

  get root(): XNode {
    return this.index === 0 ? this : this.start.root;
  }

  get namespaces(): NamespaceMap {
    return this.start.namespaces;
  }

  get hasChildren(): boolean {
    return true;
  }

  override get baseUri(): string | undefined {
    return this.start.baseUri;
  }

  get stringValue(): string {
    if (this.text !== undefined) return this.text;
    let text = '';
    this.eachText((piece) => (text += detached(piece)));
    return (this.text = text);
  }

  /** Gives its string value in pieces. */
  eachText(write: (piece: string) => void): void {
    if (this.text !== undefined) write(this.text);
    else this.eachWindow((origin) => write(origin.stringValue));
  }

  attribute(key: string): string | undefined {
    return this.start.attribute(key);
  }

  override locate(): Location | undefined {
    return this.start.locate();
  }

  iterate(axis: Axis, filter: NodeFilter): Iter<XNode> {
    if (axis === Axis.Child || axis === Axis.Descendant || axis === Axis.DescendantOrSelf) {
      const select = (origin: TinyNode): Iter<XNode> => origin.iterate(axis, filter);
      return this.scan({ select, givesPeers: axis === Axis.Child, isInStep: false });
    }
    if (isSideways(axis)) throw alreadyRead();
    return new ArrayIter(
      drain(this.start.iterate(axis, filter)).map((node) => (node.index === this.index ? this : node)),
    );
  }

  override get asFarAsRead(): XNode {
    return this.start;
  }

  scan(search: Search): ScanIter {
    const nodes = new ScanIter(this, this.window, this.take(), search);
    this.readers.push(nodes);
    return nodes;
  }

  copyTo(receiver: Receiver, rule?: NamespaceRule): void {
    const copier = new WindowCopier(receiver, rule);
    this.eachWindow((origin) => {
      copier.copy(origin);
      this.watcher?.(origin);
    });
  }

  /** Shows a watcher the part of it that each window has, as `read` copies it. */
  watching<T>(read: () => T, watcher: (part: TinyNode) => void): T {
    this.watcher = watcher;
    try {
      return read();
    } finally {
      this.watcher = undefined;
    }
  }

  /** Releases it, unless it has other readers. */
  skip(): void {
    if (!this.isShared) this.release();
  }

  /** Lets its content be read any number of times, at the price of holding it all. */
  share(): void {
    this.isShared = true;
  }

  /** The same node, whose content can be read once more. */
  twin(): OpenNode {
    if (this.isRead) throw alreadyRead();
    return new OpenNode(this.window, this.content.branch(this.content.depth));
  }

  descendant(window: TreeWindow, content: Cursor): OpenNode {
    return new OpenNode(window, content);
  }

  override release(): void {
    this.content.close();
    for (const reader of this.readers) reader.close();
  }

  /** Visits the part of it that each window has. */
  private eachWindow(visit: (origin: TinyNode) => void): void {
    const cursor = this.take();
    this.readers.push(cursor);
    visit(this.start);
    for (let window = cursor.next(); window !== undefined; window = cursor.next()) {
      visit(new TinyNode(window.tree, window.continued[cursor.depth]));
    }
  }

  private take(): Cursor {
    if (this.isRead) throw alreadyRead();
    if (this.isShared) return this.content.branch(this.content.depth);
    this.isRead = true;
    return this.content;
  }
}
