import { cached } from '../base/cached.js';
import { normalizeSpace } from '../base/characters.js';
import { detached } from '../base/detached.js';
import { NodeKind } from './kinds.js';
import type { NodeFilter } from './node-filter.js';
import type { NarrowColumn, NodeStore } from './node-store.js';
import { Tree, XML_BASE, XML_ID } from './node.js';
import type { QName } from './qname.js';
import { FEW_ATTRIBUTES } from './receiver.js';
import { RowLists } from './row-lists.js';
import { rowText } from './row-text.js';

/** The attribute types of a DTD that the data model keeps. */
export enum AttributeType {
  Id = 1,
  Idrefs,
}

/** A parent with fewer children than this is never worth its lists. */
const MANY_CHILDREN = 32;
/** A tree with fewer rows than this fits the processor's cache. */
const CACHED_ROWS = 1 << 15;

/** A finished tree: the rows of a store from `root` to the end of its subtree. See NodeStore for the columns. */
export class TinyTree extends Tree {
  readonly kinds: Uint8Array;
  readonly names: NarrowColumn;
  readonly parents: Int32Array;
  readonly ends: Int32Array;
  readonly pieces: NarrowColumn;
  readonly starts: Int32Array;
  readonly stops: Int32Array;
  readonly strings: readonly string[];
  /** By name code. */
  readonly keys: readonly string[];
  readonly qnames: readonly (QName | undefined)[];
  /** By row, for the nodes that are IDs or IDREFs by a DTD, or by a type that has been stripped. */
  attributeTypes: Map<number, AttributeType> | undefined = undefined;
  /** By row: the start and end offsets, in pairs, of text written with disable-output-escaping. */
  unescapedSpans: Map<number, number[]> | undefined = undefined;
  /** By row: the host's own nodes, where the tree mirrors a DOM. */
  hostNodes: readonly unknown[] | undefined = undefined;
  private ids: Map<string, number> | undefined = undefined;
  private isOneEntity: boolean | undefined = undefined;
  /** For each element that has many attributes, their rows by key. */
  private attributeIndexes: Map<number, Map<string, number>> | undefined = undefined;
  private lists: Map<number, RowLists> | undefined = undefined;
  /** Keeps the reads of `prefetch` from being optimized away. */
  private prefetched: number = 0;

  constructor(
    readonly store: NodeStore,
    readonly root: number,
    baseUri: string | undefined,
  ) {
    super(baseUri);
    this.kinds = store.kinds;
    this.names = store.names;
    this.parents = store.parents;
    this.ends = store.ends;
    this.pieces = store.pieces;
    this.starts = store.starts;
    this.stops = store.stops;
    this.strings = store.strings;
    this.keys = store.nameTable.keys;
    this.qnames = store.nameTable.names;
  }

  /** Whether its rows are all there is to copy: they have no types, and no text whose escaping is disabled. */
  get isBare(): boolean {
    return this.annotations === undefined && this.unescapedSpans === undefined;
  }

  /** Whether neither xml:base nor an external entity can give a node a base URI of its own. */
  get hasOneBase(): boolean {
    const { sources, nameTable } = this.store;
    this.isOneEntity ??= [...sources.values()].every(({ uri }) => uri === undefined || uri === this.baseUri);
    return this.isOneEntity && !nameTable.has(XML_BASE);
  }

  passes(row: number, filter: NodeFilter): boolean {
    if ((filter.kinds & (1 << this.kinds[row])) === 0) return false;
    if (!filter.named) return true;
    const code = this.names[row];
    return filter.key !== undefined ? this.keys[code] === filter.key : filter.matchesName(this.qnames[code]);
  }

  /** The text of a row that is not an element or a document. */
  text(row: number): string {
    const text = rowText(this.strings[this.pieces[row]], this.starts[row], this.stops[row]);
    return this.window?.document.detachesText === true ? detached(text) : text;
  }

  stringValue(row: number): string {
    const kinds = this.kinds;
    if (kinds[row] > NodeKind.Element) return this.text(row);
    const end = this.ends[row];
    if (end === row + 2 && kinds[row + 1] === NodeKind.Text) return this.text(row + 1);
    let value = '';
    for (let i = row + 1; i < end; i++) if (kinds[i] === NodeKind.Text) value += this.text(i);
    return value;
  }

  /** The row after a node's attributes: its first child, unless that is the end of its subtree. */
  afterAttributes(row: number): number {
    const end = this.ends[row];
    let i = row + 1;
    while (i < end && this.kinds[i] === NodeKind.Attribute) {
      if (++i - row > FEW_ATTRIBUTES) return row + 1 + this.attributeIndex(row).size;
    }
    return i;
  }

  /** The row of an attribute, or -1. */
  attributeRow(row: number, key: string): number {
    for (let i = row + 1, end = this.ends[row]; i < end && this.kinds[i] === NodeKind.Attribute; i++) {
      if (this.keys[this.names[i]] === key) return i;
      if (i - row > FEW_ATTRIBUTES) return this.attributeIndex(row).get(key) ?? -1;
    }
    return -1;
  }

  private attributeIndex(row: number): Map<string, number> {
    return cached((this.attributeIndexes ??= new Map<number, Map<string, number>>()), row, () => {
      const { kinds, keys, names, ends } = this;
      const index = new Map<string, number>();
      for (let i = row + 1; i < ends[row] && kinds[i] === NodeKind.Attribute; i++) index.set(keys[names[i]], i);
      return index;
    });
  }

  /** The row of the previous sibling, or -1. */
  previousSibling(row: number): number {
    const parents = this.parents;
    const parent = parents[row];
    let i = row - 1;
    if (parent < 0 || i === parent) return -1;
    while (parents[i] !== parent) i = parents[i];
    return this.kinds[i] === NodeKind.Attribute ? -1 : i;
  }

  /** The is-id and is-idrefs properties. */
  idKind(row: number): AttributeType | undefined {
    const isAttribute = this.kinds[row] === NodeKind.Attribute;
    if (isAttribute && this.keys[this.names[row]] === XML_ID) return AttributeType.Id;
    const byType = this.annotations?.at(row)?.idKind;
    if (byType === undefined) return this.attributeTypes?.get(row);
    const namespaces = this.store.namespaceMaps[this.stops[isAttribute ? this.parents[row] : row]];
    return byType(this.stringValue(row), namespaces) ?? this.attributeTypes?.get(row);
  }

  /** The row of the attribute or element whose value is an ID. */
  rowWithId(id: string): number | undefined {
    if (this.ids === undefined) {
      this.ids = new Map();
      // Backwards, so that the first of two elements with one ID wins.
      for (let i = this.ends[this.root] - 1; i > this.root; i--) {
        const mayBeId = this.kinds[i] === NodeKind.Attribute || this.kinds[i] === NodeKind.Element;
        if (mayBeId && this.idKind(i) === AttributeType.Id) this.ids.set(normalizeSpace(this.stringValue(i)), i);
      }
    }
    return this.ids.get(id);
  }

  /** The lists of the children of a parent, if it has many; or with -1, those of the whole tree. */
  listsOf(parent: number): RowLists | undefined {
    let lists = this.lists?.get(parent);
    if (lists === undefined && (parent < 0 || this.hasManyChildren(parent))) {
      (this.lists ??= new Map()).set(parent, (lists = new RowLists(this, parent)));
    }
    return lists;
  }

  private hasManyChildren(parent: number): boolean {
    const { ends } = this;
    let count = 0;
    for (let row = parent + 1; row < ends[parent] && count < MANY_CHILDREN; row = ends[row]) count++;
    return count === MANY_CHILDREN;
  }

  get exceedsCache(): boolean {
    return this.kinds.length > CACHED_ROWS;
  }

  /**
   * Reads the columns and the text of rows that are about to be used. These reads do not depend on one another, so
   * the processor waits for all of them at once, and not for each in turn.
   */
  prefetch(rows: ArrayLike<number>, from: number, to: number): void {
    const { kinds, names, ends, pieces, starts, stops, strings } = this;
    let bits = 0;
    for (let i = from; i < to; i++) {
      // The attributes and first children may lie in the next line of the cache.
      const row = rows[i];
      const near = Math.min(row + 15, kinds.length - 1);
      bits |= kinds[row] | names[row] | ends[row] | pieces[row] | starts[row] | stops[row];
      bits |= kinds[near] | names[near] | ends[near] | pieces[near] | starts[near] | stops[near];
    }
    for (let i = from; i < to; i++) {
      const piece = strings[pieces[rows[i]]];
      const start = starts[rows[i]];
      if (start + 128 < piece.length)
        bits |= piece.charCodeAt(start) | piece.charCodeAt(start + 64) | piece.charCodeAt(start + 128);
    }
    this.prefetched ^= bits & 1;
  }
}
