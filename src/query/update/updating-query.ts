import { located, XPathError } from '../../base/error.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import { transformationOf } from '../../instruct/runtime/transformation.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { Tree } from '../../tree/node.js';
import { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import { EMPTY, toItems } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { NO_ITEM } from '../../value/types/item-type.js';
import { PendingUpdates } from './pending-updates.js';
import { updatesOf } from './primitives.js';
import type { ApplyModes } from './snapshot.js';
import { Snapshot } from './snapshot.js';

/** Two objects may stand for one node, and any of them finds its entry. */
class UpdatedDocuments extends Map<XNode, XNode> {
  private readonly keysByTree = new Map<Tree, XNode>();

  add(original: XNode, updated: XNode): void {
    this.keysByTree.set(original.tree, original);
    this.set(original, updated);
  }

  override get(node: XNode): XNode | undefined {
    const key = node instanceof XNode ? this.keysByTree.get(node.tree) : undefined;
    return key?.isSame(node) ? super.get(key) : undefined;
  }

  override has(node: XNode): boolean {
    return this.get(node) !== undefined;
  }
}

/** The body of an updating query (XQuery Update 3.0 §2.5). Its host hears of the changes only when all are made. */
export class UpdatingQuery extends Snapshot {
  readonly name: string = 'applyUpdates';
  private readonly updates: Operand;

  constructor(updates: Expression, modes: ApplyModes) {
    super();
    this.updates = this.operand(updates, Role.Navigation);
    this.applyWith(modes);
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Empty;
  }

  protected override ownDependencies(): number {
    return Dependency.External | Dependency.Runtime;
  }

  protected override elaborateValue(): ValueEvaluator {
    const updates = this.updates.expression.value();
    return (context) => {
      const run = transformationOf(context);
      const list = updatesOf(updates(context));
      const unstripped = unstripperOf(run);
      const pending = new PendingUpdates(list, run, unstripped);
      const versions = this.apply(pending, context);
      for (const { target, action, site } of pending.puts.values()) {
        const node = unstripped(target);
        const edits = pending.trees.get(node.tree);
        const version =
          node.parent === undefined ? versions.get(node.tree) : edits && this.copyOf(node, edits, context);
        try {
          if (action.kind === 'put') write(version ?? node, action.uri, action.parameters, run);
        } catch (error) {
          throw located(error, site);
        }
      }
      const given = suppliedRoots(run);
      const updated = new UpdatedDocuments();
      for (const [tree, { root }] of pending.trees) updated.add(given.get(tree) ?? root, versions.get(tree) as XNode);
      run.invocation.onUpdated?.(updated);
      return EMPTY;
    };
  }
}

/** Unlike a result document, it may replace one that the query has read. */
function write(node: XNode, uri: string, parameters: OutputParameters, run: Transformation): void {
  if (uri === run.invocation.baseOutputUri)
    throw new XPathError('XUDY0031', `put() cannot write ${uri}, where the result of the query goes`);
  const { receiver, close } = run.invocation.open(uri, parameters);
  if (receiver === undefined) return close([node]);
  const out = run.newOutputter(receiver);
  out.startDocument(uri);
  out.preserveTypes();
  out.append(node);
  out.endDocument();
  close([]);
}

/** The caller's own objects, which make the best keys. */
function suppliedRoots({ invocation }: Transformation): Map<Tree, XNode> {
  const items = [...invocation.params.values(), invocation.globalContextItem ?? EMPTY].flatMap(toItems);
  return new Map(
    items.flatMap((item) => (item instanceof XNode && item.parent === undefined ? [[item.tree, item]] : [])),
  );
}

/** A query sees a document without the whitespace that its DTD calls ignorable. The updates go to the one that has it. */
function unstripperOf({ strippedTrees }: Transformation): (node: XNode) => XNode {
  const sources = new Map<Tree, [TinyTree, Int32Array]>();
  for (const [source, { tree, rows }] of strippedTrees.get(undefined) ?? []) {
    if (tree === source) continue;
    const sourceRows = new Int32Array(rows.length);
    rows.forEach((row, offset) => row >= 0 && (sourceRows[row] = source.root + offset));
    sources.set(tree, [source, sourceRows]);
  }
  return (node) => {
    const source = sources.get(node.tree);
    return source === undefined ? node : new TinyNode(source[0], source[1][node.index]);
  };
}
