import { IntList } from '../base/int-list.js';
import { Kinds } from './kinds.js';
import { NodeFilter } from './node-filter.js';

/** What the lists need of a tiny tree. */
interface Rows {
  readonly root: number;
  readonly kinds: Uint8Array;
  readonly names: ArrayLike<number>;
  readonly ends: Int32Array;
  readonly keys: readonly string[];
  passes(row: number, filter: NodeFilter): boolean;
}

/** After this many lists, one pass that sorts all the elements by name is cheaper than a pass for each name. */
const SINGLE_SCANS = 4;
const NO_ROWS = new Int32Array(0);

/** The children of one parent, or all the nodes of a tree but attributes, as a list of rows for each filter. */
export class RowLists {
  /** By the key of an element name, or by a mask of kinds. */
  private readonly lists = new Map<string | number, Int32Array>();
  private others: WeakMap<NodeFilter, Int32Array> | undefined = undefined;
  private hasAllNames: boolean = false;

  /** @param parent -1 for the whole tree */
  constructor(
    private readonly tree: Rows,
    private readonly parent: number,
  ) {}

  /** In document order, and always the same array. */
  passing(filter: NodeFilter): Int32Array {
    const id = !filter.named ? filter.kinds : filter.kinds === Kinds.Element ? filter.key : undefined;
    let rows = id === undefined ? this.others?.get(filter) : this.lists.get(id);
    if (rows !== undefined) return rows;
    if (typeof id === 'string' && this.lists.size >= SINGLE_SCANS) {
      if (!this.hasAllNames) this.listAllNames();
      return this.lists.get(id) ?? NO_ROWS;
    }
    rows = this.scan(filter);
    if (id === undefined) (this.others ??= new WeakMap()).set(filter, rows);
    else this.lists.set(id, rows);
    return rows;
  }

  private scan(filter: NodeFilter): Int32Array {
    const { tree, parent } = this;
    const { kinds, ends } = tree;
    const mask = filter.kinds & ~Kinds.Attribute;
    const rows = new IntList();
    const isWhole = parent < 0;
    const end = ends[isWhole ? tree.root : parent];
    for (let row = isWhole ? tree.root : parent + 1; row < end; row = isWhole ? row + 1 : ends[row]) {
      if (mask & (1 << kinds[row]) && tree.passes(row, filter)) rows.push(row);
    }
    return rows.toArray();
  }

  private listAllNames(): void {
    const { names, keys } = this.tree;
    const elements = this.passing(NodeFilter.ELEMENT);
    // Names that differ only in their prefix have two codes and one key.
    const byCode = new Array<IntList | undefined>(keys.length);
    const byKey = new Map<string, IntList>();
    for (let i = 0; i < elements.length; i++) {
      const code = names[elements[i]];
      let rows = byCode[code];
      if (rows === undefined) byKey.set(keys[code], (rows = byCode[code] = byKey.get(keys[code]) ?? new IntList()));
      rows.push(elements[i]);
    }
    for (const [key, rows] of byKey) if (!this.lists.has(key)) this.lists.set(key, rows.toArray());
    this.hasAllNames = true;
  }
}
