import { XPathError } from '../../base/error.js';
import { Context } from '../../expr/core/context.js';
import { keysForm } from '../../expr/operators/keys-form.js';
import type { Pattern } from '../../pattern/pattern.js';
import { Axis, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, type Tree, type XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { AtomicTable } from '../../value/atomic/keys.js';
import { isNaNValue } from '../../value/atomic/numeric.js';
import type { Collation } from '../../value/collation/collation.js';
import { atomize, stringOf, xpath1StringOf } from '../../value/conversions.js';
import { listedNodes } from '../../value/node-rows.js';
import { type Postings, PostingsBuilder } from '../../value/postings.js';
import { appendValue, itemAt, lengthOf, type Value } from '../../value/sequence.js';
import { type ItemType, NodeType } from '../../value/types/item-type.js';
import type { Transformation } from '../runtime/transformation.js';
import type { Body } from './body.js';

export interface KeyDeclaration {
  readonly match: Body<Pattern>;
  readonly use: Body;
}

interface Index {
  readonly table: AtomicTable;
  readonly postings: Postings;
}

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
  find(context: Context, tree: XNode, values: readonly Atomic[]): Value {
    const run = context.runtime as Transformation;
    const { table, postings } = this.indexOf(run, tree);
    if (this.composite)
      return postings.itemsWith(table.findComposite(values.map((value) => this.normalize(run, value))));
    if (values.length === 1) return postings.itemsWith(table.find(this.normalize(run, values[0])));
    const nodes: XNode[] = [];
    for (const key of new Set(values.map((value) => table.find(this.normalize(run, value))))) {
      appendValue(nodes, postings.itemsWith(key));
    }
    return sortInDocumentOrder(nodes);
  }

  private normalize(run: Transformation, value: Atomic): Atomic {
    if (typeof value === 'string') return value;
    if (value instanceof StringValue) return value.value;
    if (!this.comparesStrings) return value;
    return run.executable.compatibility.xpath1 ? xpath1StringOf(value) : stringOf(value);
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
      const index = this.build(run, node.root);
      indexes.set(node.tree, index);
      return index;
    } catch (error) {
      indexes.delete(node.tree);
      throw error;
    } finally {
      run.temporary--;
    }
  }

  private build(run: Transformation, root: XNode): Index {
    const nodes = candidates(
      root,
      this.declarations.map(({ match }) => match.finish().matchedType),
    );
    const table = new AtomicTable(this.collation, run.implicitTimezone);
    const builder = new PostingsBuilder(nodes);
    const readers = this.declarations.map((declaration) => valuesReader(run, declaration));
    for (let i = 0, length = lengthOf(nodes); i < length; i++) {
      run.tick();
      const node = itemAt(nodes, i) as XNode;
      for (const read of readers) {
        const used = read(node);
        if (used === undefined) continue;
        if (typeof used === 'string' && !this.composite) builder.add(table.add(used), i);
        else {
          const values = atomize(used).map((value) => this.normalize(run, value));
          if (this.composite) builder.add(table.addComposite(values), i);
          else for (const value of values) if (!isNaNValue(value)) builder.add(table.add(value), i);
        }
      }
    }
    return { table, postings: builder.finish() };
  }
}

/** Gives the key values of a node, or undefined if the declaration does not match it. */
function valuesReader(run: Transformation, { match, use }: KeyDeclaration): (node: XNode) => Value | undefined {
  const matches = match.finish().matcher();
  const values = keysForm(use.finish());
  const matching = Context.start(run, match.frameSize, undefined);
  const using = Context.start(run, use.frameSize, undefined);
  return (node) => {
    if (!matches(node, matching)) return undefined;
    using.item = node;
    return values(using);
  };
}

function newIndexes(): WeakMap<Tree, Index | 'building'> {
  return new WeakMap();
}

/** The nodes of a tree that might have one of some types, in document order. */
function candidates(root: XNode, types: readonly ItemType[]): Value {
  const type = types.reduce((a, b) => a.union(b));
  const filter = type instanceof NodeType ? type.filter : NodeFilter.ANY;
  if ((filter.kinds & (Kinds.Attribute | Kinds.Namespace)) === 0) {
    return listedNodes(root, Axis.DescendantOrSelf, filter) ?? root.select(Axis.DescendantOrSelf, filter, []);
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
