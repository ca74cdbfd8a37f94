import type { Deadline } from '../base/deadline.js';
import type { SourceText } from '../base/location.js';
import type { NodeKind } from './kinds.js';
import { NameTable } from './name-table.js';
import { NamespaceMap } from './namespace-map.js';

/** Has 16 bits for each row until a value needs more, as in few trees it does. */
export type NarrowColumn = Uint16Array | Int32Array;

/**
 * The columns of one or more tiny trees: a row for each node, in document order, with attributes straight after
 * their element. A finished row never changes, so a tree may keep columns that the store has since outgrown.
 */
export class NodeStore {
  size: number = 0;
  kinds: Uint8Array;
  /** Codes of the name table. */
  names: NarrowColumn;
  /** -1 for a root. */
  parents: Int32Array;
  /** The row after the last of the node's subtree. */
  ends: Int32Array;
  /** A node's text is `rowText(strings[pieces[i]], starts[i], stops[i])`, so parsed text is never copied. */
  pieces: NarrowColumn;
  /** For an element: where its start tag begins in its piece. */
  starts: Int32Array;
  /** For an element: the index of its in-scope namespaces. */
  stops: Int32Array;

  constructor(
    capacity: number,
    readonly nameTable: NameTable = new NameTable(),
    readonly strings: string[] = [''],
    /** The pieces that are text of a parsed file. */
    readonly sources: Map<number, SourceText> = new Map(),
    readonly namespaceMaps: NamespaceMap[] = [NamespaceMap.EMPTY],
  ) {
    [this.parents, this.ends, this.starts, this.stops, this.names, this.pieces, this.kinds] = columns(capacity);
  }

  /** An empty store in which the names, pieces and namespaces of another's rows keep their meaning. */
  static sharingTextOf(other: NodeStore, capacity: number): NodeStore {
    return new NodeStore(capacity, other.nameTable, other.strings, other.sources, other.namespaceMaps);
  }

  /** Adds a row with no descendants. The caller sets `ends` when it closes an element. */
  add(kind: NodeKind, name: number, parent: number, piece: number, start: number, stop: number): number {
    const row = this.size++;
    if (row === this.kinds.length) this.reserve(row * 2);
    this.kinds[row] = kind;
    this.setName(row, name);
    this.parents[row] = parent;
    this.ends[row] = row + 1;
    this.setPiece(row, piece);
    this.starts[row] = start;
    this.stops[row] = stop;
    return row;
  }

  setName(row: number, name: number): void {
    if (name > 0xffff) this.names = this.widened(this.names);
    this.names[row] = name;
  }

  setPiece(row: number, piece: number): void {
    if (piece > 0xffff) this.pieces = this.widened(this.pieces);
    this.pieces[row] = piece;
  }

  private widened(column: NarrowColumn): Int32Array {
    return column instanceof Int32Array ? column : this.copied(column, new Int32Array(column.length));
  }

  private copied<T extends NarrowColumn | Uint8Array>(from: NarrowColumn | Uint8Array, to: T): T {
    to.set(this.size < from.length ? from.subarray(0, this.size) : from);
    return to;
  }

  /** Adds a row whose text is a whole string. */
  addString(kind: NodeKind, name: number, parent: number, text: string): number {
    return this.add(kind, name, parent, this.strings.push(text) - 1, 0, text.length);
  }

  /** Adds the text of a file as a piece that rows can point into. */
  addSource(source: SourceText): number {
    const piece = this.strings.push(source.text) - 1;
    this.sources.set(piece, source);
    return piece;
  }

  /** The index of a namespace map, for an element's `stops`. */
  addNamespaces(namespaces: NamespaceMap): number {
    const maps = this.namespaceMaps;
    if (namespaces === maps[0]) return 0;
    return namespaces === maps[maps.length - 1] ? maps.length - 1 : maps.push(namespaces) - 1;
  }

  reserve(capacity: number): void {
    if (capacity <= this.kinds.length) return;
    const [parents, ends, starts, stops, names, pieces, kinds] = columns(capacity);
    const asWide = (old: NarrowColumn, narrow: Uint16Array): NarrowColumn =>
      this.copied(old, old instanceof Int32Array ? new Int32Array(capacity) : narrow);
    this.parents = this.copied(this.parents, parents);
    this.ends = this.copied(this.ends, ends);
    this.starts = this.copied(this.starts, starts);
    this.stops = this.copied(this.stops, stops);
    this.names = asWide(this.names, names);
    this.pieces = asWide(this.pieces, pieces);
    this.kinds = this.copied(this.kinds, kinds);
  }
}

type Columns = [Int32Array, Int32Array, Int32Array, Int32Array, Uint16Array, Uint16Array, Uint8Array];

/**
 * Small columns share a buffer, since it is the buffer that is slow to allocate. Large ones do not, since the
 * allocator reuses the memory of a block only up to some megabytes, and fresh pages are slow to touch.
 */
function columns(capacity: number): Columns {
  if (capacity > 1 << 16) {
    const wide = (): Int32Array => new Int32Array(capacity);
    return [
      wide(),
      wide(),
      wide(),
      wide(),
      new Uint16Array(capacity),
      new Uint16Array(capacity),
      new Uint8Array(capacity),
    ];
  }
  const shared = new ArrayBuffer(capacity * 21);
  return [
    new Int32Array(shared, 0, capacity),
    new Int32Array(shared, capacity * 4, capacity),
    new Int32Array(shared, capacity * 8, capacity),
    new Int32Array(shared, capacity * 12, capacity),
    new Uint16Array(shared, capacity * 16, capacity),
    new Uint16Array(shared, capacity * 18, capacity),
    new Uint8Array(shared, capacity * 20, capacity),
  ];
}

const SHARED_CAPACITY = 2048;

/** Lends stores to the builders of temporary trees, one at a time, so that many small trees share one. */
export class StorePool {
  private readonly free: NodeStore[] = [];
  private readonly nameTable = new NameTable();

  /** @param deadline that of the run. Each tree or copy may be a whole document, so each is a round of a loop. */
  constructor(readonly deadline: Deadline | undefined = undefined) {}

  acquire(): NodeStore {
    this.deadline?.tick();
    return this.free.pop() ?? new NodeStore(128, this.nameTable);
  }

  /** A store that is nearly full is let go, so that it is collected with the last of its trees. */
  release(store: NodeStore): void {
    if (store.size < SHARED_CAPACITY * 0.75) this.free.push(store);
    else if (this.free.length === 0) this.free.push(new NodeStore(SHARED_CAPACITY, this.nameTable));
  }
}
