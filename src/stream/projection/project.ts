import { XML_NS } from '../../base/namespaces.js';
import { NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { StretchSource } from '../../tree/window.js';
import { TreeWindow } from '../../tree/window.js';
import { Situation } from './automaton.js';
import type { PathMap } from './path-map.js';
import { ProjectedRows } from './projected-rows.js';

/** An element, or the document, that has begun and not ended. */
interface Open {
  readonly situation: Situation;
  /** Its row in the present window, and in the projection once it is known to be wanted. */
  row: number;
  copy: number;
}

/** Reads a source into a tree of the nodes that a path map can reach, with their ancestors. */
export function project(source: StretchSource, map: PathMap): XNode {
  let window = new TreeWindow(source.next(), undefined);
  const rows = new ProjectedRows(window.tree);
  const open: Open[] = [{ situation: Situation.ofDocument(map), row: 0, copy: 0 }];
  for (;;) {
    window.continued.forEach((row, depth) => (open[depth].row = row));
    projectWindow(window, open, rows);
    if (window.isLast) return rows.finish(window.tree);
    window = new TreeWindow(source.next(), window);
  }
}

function projectWindow(window: TreeWindow, open: Open[], rows: ProjectedRows): void {
  const { tree } = window;
  const { kinds, ends } = tree;
  const closeLast = (): void => {
    const { copy } = open.pop() as Open;
    if (copy >= 0) rows.close(copy);
  };
  for (let row = window.firstRow || 1; row < ends[0];) {
    while (ends[open[open.length - 1].row] <= row) closeLast();
    const situation = open[open.length - 1].situation.at(tree, row);
    if (kinds[row] !== NodeKind.Element) {
      if (situation.isKept) rows.addLeaf(tree, row, keep(tree, open, rows));
      row++;
    } else if (situation.isDead && open.length > 1 && window.openDepth(row) < 0) row = ends[row];
    else {
      open.push({ situation, row, copy: -1 });
      // A document has its element, whatever is read of it.
      let isKept = situation.isKept || open.length === 2;
      for (const end = ends[row++]; row < end && kinds[row] === NodeKind.Attribute; row++)
        isKept ||= situation.at(tree, row).isKept;
      if (isKept) keep(tree, open, rows);
    }
  }
  while (open.length > window.open.length) closeLast();
}

/** Makes sure that the open elements are in the projection, and gives the row of the innermost. */
function keep(tree: TinyTree, open: readonly Open[], rows: ProjectedRows): number {
  let depth = open.length - 1;
  while (open[depth].copy < 0) depth--;
  while (++depth < open.length) {
    const { situation, row } = open[depth];
    const copy = (open[depth].copy = rows.addElement(tree, row, open[depth - 1].copy));
    for (let i = row + 1; i < tree.ends[row] && tree.kinds[i] === NodeKind.Attribute; i++) {
      // These bear on the base URI, the language and the white space of all that lies beneath.
      if (situation.at(tree, i).isKept || tree.qnames[tree.names[i]]?.uri === XML_NS) rows.addLeaf(tree, i, copy);
    }
  }
  return open[open.length - 1].copy;
}
