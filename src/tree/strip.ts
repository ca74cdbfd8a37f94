import { isAllSpace } from '../base/characters.js';
import { Annotations } from './annotations.js';
import { NodeKind } from './kinds.js';
import { NodeStore } from './node-store.js';
import { XML_SPACE, type XNode } from './node.js';
import type { QName } from './qname.js';
import { TinyNode } from './tiny-node.js';
import { TinyTree } from './tiny-tree.js';

/** Says whether whitespace-only text is stripped from the elements of a name (xsl:strip-space). */
export interface SpaceStripper {
  (element: QName): boolean;
  /** Whether type annotations are stripped first (XSLT 3.0 §4.3). */
  readonly stripsTypes?: boolean;
}

/**
 * The counterpart of a node in a copy of its tree without the stripped text, or undefined if the node itself is
 * stripped. A tree with nothing to strip is not copied. `copies` keeps the nodes of one tree together.
 */
export function stripSpace(
  node: XNode,
  strips: SpaceStripper,
  copies: Map<TinyTree, StrippedTree> = new Map(),
): XNode | undefined {
  if (!(node instanceof TinyNode)) return node;
  let copy = copies.get(node.tree);
  if (copy === undefined) copies.set(node.tree, (copy = stripTree(node.tree, strips)));
  if (copy.tree === node.tree) return node;
  const row = copy.rows[node.index - node.tree.root];
  return row < 0 ? undefined : new TinyNode(copy.tree, row);
}

export interface StrippedTree {
  readonly tree: TinyTree;
  /** The new row of each old one, or -1. */
  readonly rows: Int32Array;
}

function stripTree(tree: TinyTree, strips: SpaceStripper): StrippedTree {
  const { root, kinds, names, parents, pieces, starts, stops } = tree;
  const size = tree.ends[root] - root;
  const rows = new Int32Array(size);
  const preserved = new Uint8Array(size);
  const verdicts: (boolean | undefined)[] = [];
  const annotations = strips.stripsTypes ? undefined : tree.annotations;
  let kept = 0;
  for (let row = root; row < root + size; row++) {
    const parent = parents[row];
    let stripped = false;
    if (kinds[row] === NodeKind.Element) {
      const space = tree.attributeRow(row, XML_SPACE);
      if (space >= 0) preserved[row - root] = tree.text(space) === 'preserve' ? 1 : 0;
      else if (parent >= 0) preserved[row - root] = preserved[parent - root];
      // To strip within an element that has passed assertions could make it invalid, whatever xml:space says.
      if (annotations !== undefined && (annotations.at(row)?.hasAssertions || preserved[parent - root] === 2))
        preserved[row - root] = 2;
    } else if (kinds[row] === NodeKind.Text && kinds[parent] === NodeKind.Element && preserved[parent - root] === 0) {
      stripped =
        stops[row] >= 0 &&
        isAllSpace(tree.strings[pieces[row]], starts[row], stops[row]) &&
        (verdicts[names[parent]] ??= strips(tree.qnames[names[parent]] as QName)) &&
        annotations?.at(parent)?.variety !== 'simple';
    }
    rows[row - root] = stripped ? -1 : kept++;
  }
  if (kept === size && annotations === tree.annotations) return { tree, rows };
  const copy = copyKeptRows(tree, rows, kept);
  if (tree.annotations !== undefined) copyTypes(tree, copy, rows, annotations);
  return { tree: copy, rows };
}

/** IDs and IDREFs stay so even where no annotation is kept. */
function copyTypes(tree: TinyTree, copy: TinyTree, rows: Int32Array, kept: Annotations | undefined): void {
  const annotations = (copy.annotations = kept && new Annotations(0));
  rows.forEach((row, offset) => {
    if (row < 0) return;
    if (annotations !== undefined) return annotations.set(row, kept?.at(tree.root + offset));
    const idKind = tree.idKind(tree.root + offset);
    if (idKind !== undefined) (copy.attributeTypes ??= new Map()).set(row, idKind);
  });
}

function copyKeptRows(tree: TinyTree, rows: Int32Array, kept: number): TinyTree {
  const root = tree.root;
  const store = NodeStore.sharingTextOf(tree.store, kept);
  rows.forEach((row, offset) => {
    const old = root + offset;
    const parent = offset === 0 ? -1 : rows[tree.parents[old] - root];
    if (row >= 0)
      store.add(tree.kinds[old], tree.names[old], parent, tree.pieces[old], tree.starts[old], tree.stops[old]);
  });
  const { ends, parents } = store;
  for (let row = kept - 1; row > 0; row--) if (ends[row] > ends[parents[row]]) ends[parents[row]] = ends[row];
  const copy = new TinyTree(store, 0, tree.baseUri);
  copy.documentUri = tree.documentUri;
  copy.isProjection = tree.isProjection;
  copy.unparsedEntities = tree.unparsedEntities;
  copy.hostNodes = tree.hostNodes?.filter((_, row) => rows[row - root] >= 0);
  if (tree.attributeTypes !== undefined) {
    copy.attributeTypes = new Map([...tree.attributeTypes].map(([row, type]) => [rows[row - root], type]));
  }
  return copy;
}
