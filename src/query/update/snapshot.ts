import type { Context } from '../../expr/core/context.js';
import type { Focus } from '../../expr/core/expression.js';
import { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import type { Tree, XNode } from '../../tree/node.js';
import { nodeType } from '../../value/types/item-type.js';
import type { PendingUpdates, TreeEdits } from './pending-updates.js';
import { updatedCopy } from './updated-copy.js';

/** How a pending update list is applied. */
export interface ApplyModes {
  readonly inheritsNamespaces: boolean;
  /** What validates the context item, unless the revalidation mode is skip. */
  readonly revalidation: Expression | undefined;
}

/** An expression that ends a snapshot, by applying a pending update list. No node is changed: each tree gets a new version. */
export abstract class Snapshot extends Expression {
  private inherits: boolean = true;
  private revalidation: Operand | undefined = undefined;

  /** Call it where the list is applied, in the order of the operands. */
  protected applyWith({ inheritsNamespaces, revalidation }: ApplyModes): void {
    this.inherits = inheritsNamespaces;
    this.revalidation = this.optionalOperand(revalidation, Role.Navigation | Role.ForEachItem, 'revalidation');
  }

  override focusType(): Focus {
    return nodeType(Kinds.Any);
  }

  /** The new version of the root of each tree that is changed. */
  protected apply({ trees }: PendingUpdates, context: Context): Map<Tree, XNode> {
    for (const edits of trees.values()) edits.checkAttributes();
    return new Map(
      [...trees].map(([tree, edits]) => [
        tree,
        this.revalidated(this.copyOf(edits.root, edits, context), edits, context),
      ]),
    );
  }

  protected copyOf(node: XNode, edits: TreeEdits, { runtime }: Context): XNode {
    return updatedCopy(node, edits, this.inherits, runtime);
  }

  /** upd:revalidate. */
  private revalidated(root: XNode, edits: TreeEdits, context: Context): XNode {
    const isMarked =
      edits.at(edits.root)?.losesType && (root.kind === NodeKind.Document || root.kind === NodeKind.Element);
    if (this.revalidation === undefined || !isMarked) return root;
    const valid = this.revalidation.expression.evaluateItem(context.withFocus(root, 1, 1)) as XNode;
    valid.tree.documentUri = root.tree.documentUri;
    valid.tree.baseUri = root.tree.baseUri;
    return valid;
  }
}
