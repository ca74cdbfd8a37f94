import type { SourceText } from '../base/location.js';
import type { NodeKind } from './kinds.js';
import { NameTable } from './name-table.js';
import { NamespaceMap } from './namespace-map.js';

/**
 * The columns of one or more tiny trees: a row for each node, in document order, with attributes straight after
 * their element. A finished row never changes, so a tree may keep columns that the store has since outgrown.
 */
export class NodeStore {
  size: number = 0;
  kinds: Uint8Array;
  /** Codes of the name table. */
  names: Int32Array;
  /** -1 for a root. */
  parents: Int32Array;
  /** The row after the last of the node's subtree. */
  ends: Int32Array;
  /** A node's text is `rowText(strings[pieces[i]], starts[i], stops[i])`, so parsed text is never copied. */
  pieces: Int32Array;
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
    this.kinds = new Uint8Array(capacity);
    [this.names, this.parents, this.ends, this.pieces, this.starts, this.stops] = columns(capacity);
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
    this.names[row] = name;
    this.parents[row] = parent;
    this.ends[row] = row + 1;
    this.pieces[row] = piece;
    this.starts[row] = start;
    this.stops[row] = stop;
    return row;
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
    const kinds = new Uint8Array(capacity);
    kinds.set(this.kinds);
    this.kinds = kinds;
    const grown = columns(capacity);
    [this.names, this.parents, this.ends, this.pieces, this.starts, this.stops].forEach((old, i) => grown[i].set(old));
    [this.names, this.parents, this.ends, this.pieces, this.starts, this.stops] = grown;
  }
}

/**
 * Small columns share a buffer, since it is the buffer that is slow to allocate. Large ones do not, since the
 * allocator reuses the memory of a block only up to some megabytes, and fresh pages are slow to touch.
 */
function columns(capacity: number): Int32Array[] {
  if (capacity > 1 << 16) return [0, 1, 2, 3, 4, 5].map(() => new Int32Array(capacity));
  const buffer = new ArrayBuffer(capacity * 24);
  return [0, 1, 2, 3, 4, 5].map((i) => new Int32Array(buffer, i * capacity * 4, capacity));
}

const SHARED_CAPACITY = 2048;

/** Lends stores to the builders of temporary trees, one at a time, so that many small trees share one. */
export class StorePool {
  private readonly free: NodeStore[] = [];
  private readonly nameTable = new NameTable();

  acquire(): NodeStore {
    return this.free.pop() ?? new NodeStore(128, this.nameTable);
  }

  /** A store that is nearly full is let go, so that it is collected with the last of its trees. */
  release(store: NodeStore): void {
    if (store.size < SHARED_CAPACITY * 0.75) this.free.push(store);
    else if (this.free.length === 0) this.free.push(new NodeStore(SHARED_CAPACITY, this.nameTable));
  }
}
