import type { Outcome } from '../../instruct/components/traversal.js';
import { NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { StreamNotes } from '../../tree/origin.js';
import type { TinyNode } from '../../tree/tiny-node.js';
import type { AttributeType, TinyTree } from '../../tree/tiny-tree.js';
import type { TreeWindow } from '../../tree/window.js';
import { OpenNode } from '../input/open-node.js';
import type { Accumulation } from './accumulation.js';
import { detachingText, type Ending, type WindowTraversal } from './window-traversal.js';

/** Those of a copy from a document to which no accumulator applies. */
const NO_VALUES: StreamNotes = { outcomeAt: () => undefined };

/** The values of the accumulators in a window. */
export class WindowNotes implements StreamNotes {
  readonly traversals: readonly WindowTraversal[];

  constructor(
    private readonly accumulation: Accumulation,
    private readonly window: TreeWindow,
  ) {
    this.traversals = accumulation.enter(window);
  }

  outcomeAt(accumulator: object, node: XNode, isEnd: boolean): Outcome | undefined {
    const index = this.accumulation.indexOf(accumulator);
    return index < 0 ? undefined : this.accumulation.resolve(index, this.traversals[index].at(node.index, isEnd));
  }

  copy(original: XNode, make: () => XNode): XNode {
    const notes = this.traversals.length === 0 ? undefined : new CopyNotes(this.accumulation, this.traversals.length);
    const copy = detachingText(
      this.window,
      original instanceof OpenNode ? () => copyOpen(original, make, notes) : make,
    );
    copy.tree.streamNotes = notes ?? NO_VALUES;
    if (notes === undefined) return copy;
    copy.tree.origin = { original, copy };
    this.accumulation.whenIdle(() => {
      const isLeaf = original.kind === NodeKind.Attribute || original.kind === NodeKind.Namespace;
      if (!(original instanceof OpenNode || isLeaf)) notes.addRows(original as TinyNode, original.index);
      notes.addAncestors(original, copy);
      copy.tree.origin = undefined;
    });
    return copy;
  }
}

/** Takes the values and the types of attributes from each window, as the copy is made. */
function copyOpen(original: OpenNode, make: () => XNode, notes: CopyNotes | undefined): XNode {
  const types = new Map<number, AttributeType>();
  const copy = original.watching(make, (part) => {
    const window = part.tree.window as TreeWindow;
    const from = Math.max(part.index, window.firstRow);
    notes?.addRows(part, from);
    part.tree.attributeTypes?.forEach((type, row) => {
      if (row >= from && row < part.tree.ends[part.index]) types.set(window.ordinalOf(row) - original.ordinal, type);
    });
  });
  types.forEach((type, offset) =>
    ((copy.tree as TinyTree).attributeTypes ??= new Map()).set(copy.index + offset, type),
  );
  return copy;
}

/** The values of the accumulators in a copy. It refers to no window. */
class CopyNotes implements StreamNotes {
  /** For each row of the copied node and then for each ancestor, before and after for each accumulator. */
  private readonly values: (Outcome | Ending | undefined)[] = [];
  private top: number = 0;
  private rows: number = 0;
  /** The rows of the ancestors in a snapshot, innermost first. */
  private readonly ancestors: number[] = [];

  constructor(
    private readonly accumulation: Accumulation,
    private readonly count: number,
  ) {}

  outcomeAt(accumulator: object, { index: row }: XNode, isEnd: boolean): Outcome | undefined {
    const index = this.accumulation.indexOf(accumulator);
    if (index < 0) return undefined;
    const place = row >= this.top ? row - this.top : this.rows + this.ancestors.indexOf(row);
    const value = this.values[2 * (place * this.count + index) + (isEnd ? 1 : 0)];
    return this.accumulation.resolve(index, value as Outcome | Ending);
  }

  addRows({ tree, index }: TinyNode, from: number): void {
    for (let row = from; row < tree.ends[index]; row++, this.rows++) this.add(tree, row);
  }

  addAncestors(original: XNode, copy: XNode): void {
    this.top = copy.index;
    for (let from = original.parent, to = copy.parent; from && to; from = from.parent, to = to.parent) {
      this.ancestors.push(to.index);
      this.add(from.tree as TinyTree, from.index);
    }
  }

  private add(tree: TinyTree, row: number): void {
    for (const traversal of (tree.streamNotes as WindowNotes).traversals) {
      if (tree.kinds[row] === NodeKind.Attribute) this.values.push(undefined, undefined);
      else this.values.push(traversal.at(row, false), traversal.at(row, true));
    }
  }
}
