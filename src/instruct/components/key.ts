import { XPathError } from '../../base/error.js';
import { Context } from '../../expr/core/context.js';
import type { Pattern } from '../../pattern/pattern.js';
import { Axis, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, type Tree, type XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { AtomicMap } from '../../value/atomic/keys.js';
import { isNaNValue } from '../../value/atomic/numeric.js';
import type { Collation } from '../../value/collation/collation.js';
import { atomize, stringOf, xpath1StringOf } from '../../value/conversions.js';
import { EMPTY, type Value } from '../../value/sequence.js';
import { NodeType } from '../../value/types/item-type.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Body } from './body.js';

export interface KeyDeclaration {
  readonly match: Body<Pattern>;
  readonly use: Body;
}

type Index = AtomicMap<XNode[]>;

/** All the xsl:key declarations of one name. A tree is indexed when it is first searched. */
export class Key {
  readonly declarations: KeyDeclaration[] = [];
  /** Whether values are compared as strings, because a declaration has XSLT 1.0 behavior. */
  comparesStrings: boolean = false;

  constructor(
    readonly name: QName,
    readonly collation: Collation,
    readonly composite: boolean,
  ) {}

  /** The nodes of a tree that have one of the values, in document order. */
  find(run: Transformation, tree: XNode, values: readonly Atomic[]): readonly XNode[] {
    const index = this.indexOf(run, tree);
    if (this.composite) return index.getComposite(values.map((value) => this.normalize(run, value))) ?? EMPTY;
    if (values.length === 1) return index.get(this.normalize(run, values[0])) ?? EMPTY;
    return sortInDocumentOrder(values.flatMap((value) => index.get(this.normalize(run, value)) ?? []));
  }

  private normalize(run: Transformation, value: Atomic): Atomic {
    if (typeof value === 'string') return value;
    if (value instanceof StringValue) return value.value;
    return !this.comparesStrings ? value : run.executable.xslt1 ? xpath1StringOf(value) : stringOf(value);
  }

  private indexOf(run: Transformation, node: XNode): Index {
    const indexes = run.cached(this, newIndexes);
    const known = indexes.get(node.tree);
    if (known === 'building')
      throw new XPathError('XTDE0640', `the key ${this.name.toString()} depends on itself`, { fatal: true });
    if (known !== undefined) return known;
    indexes.set(node.tree, 'building');
    run.temporary++;
    try {
      const index: Index = new AtomicMap(this.collation, run.implicitTimezone);
      const lists = new Set<XNode[]>();
      for (const declaration of this.declarations) this.addAll(run, node.root, declaration, index, lists);
      lists.forEach(sortInDocumentOrder);
      indexes.set(node.tree, index);
      return index;
    } catch (error) {
      indexes.delete(node.tree);
      throw error;
    } finally {
      run.temporary--;
    }
  }

  /** @param unsorted takes the lists that a later declaration has put out of order */
  private addAll(run: Transformation, root: XNode, key: KeyDeclaration, index: Index, unsorted: Set<XNode[]>): void {
    const pattern = key.match.finish();
    const matches = pattern.matcher();
    const use = key.use.finish().value();
    const matching = Context.start(run, key.match.frameSize, undefined);
    const using = Context.start(run, key.use.frameSize, undefined);
    const add = (nodes: XNode[], node: XNode): void => {
      const order = nodes[nodes.length - 1].compareOrder(node);
      if (order !== 0) nodes.push(node);
      if (order > 0) unsorted.add(nodes);
    };
    for (const node of candidates(root, pattern)) {
      if (!matches(node, matching)) continue;
      using.item = node;
      const values = this.valuesOf(run, use(using));
      if (this.composite) {
        const nodes = index.getComposite(values);
        if (nodes === undefined) index.setComposite(values, [node]);
        else add(nodes, node);
        continue;
      }
      for (const value of values) {
        const nodes = index.get(value);
        if (nodes !== undefined) add(nodes, node);
        else if (!isNaNValue(value)) index.set(value, [node]);
      }
    }
  }

  private valuesOf(run: Transformation, value: Value): Atomic[] {
    return atomize(value).map((atomic) => this.normalize(run, atomic));
  }
}

function newIndexes(): WeakMap<Tree, Index | 'building'> {
  return new WeakMap();
}

/** The nodes of a tree that a pattern might match, in document order. */
function candidates(root: XNode, pattern: Pattern): XNode[] {
  const filter = pattern.matchedType instanceof NodeType ? pattern.matchedType.filter : NodeFilter.ANY;
  if ((filter.kinds & (Kinds.Attribute | Kinds.Namespace)) === 0) {
    return root.select(Axis.Descendant, filter, root.select(Axis.Self, filter, []));
  }
  const nodes: XNode[] = [];
  const hasNamespaces = (filter.kinds & Kinds.Namespace) !== 0;
  for (const node of root.select(Axis.DescendantOrSelf, NodeFilter.ANY, [])) {
    if (node.matches(filter)) nodes.push(node);
    if (hasNamespaces) node.select(Axis.Namespace, filter, nodes);
    node.select(Axis.Attribute, filter, nodes);
  }
  return nodes;
}
