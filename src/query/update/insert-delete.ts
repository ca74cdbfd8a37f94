import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { describeItem } from '../../value/describe.js';
import { toItems } from '../../value/sequence.js';
import type { TargetRule, CopyModes } from './basic-update.js';
import { BasicUpdate, isAttribute, isChild } from './basic-update.js';
import type { Position, Piece, Action, Update } from './primitives.js';

const PARENT: TargetRule = {
  kinds: Kinds.Element | Kinds.Document,
  code: 'XUTY0005',
  wanted: 'one element or document',
};
const SIBLING: TargetRule = {
  kinds: Kinds.Child,
  code: 'XUTY0006',
  wanted: 'one element, text node, comment or processing instruction',
};

/** XQuery Update 3.0 §5.1. */
export class InsertExpression extends BasicUpdate {
  readonly name: string = 'insert';
  private readonly source: Operand;
  private readonly target: Operand;

  constructor(
    source: Expression,
    private readonly position: Position,
    target: Expression,
    private readonly modes: CopyModes,
  ) {
    super();
    this.source = this.operand(source, Role.Navigation, 'source');
    this.target = this.operand(target, Role.Navigation, 'target');
  }

  override details(): Record<string, string> {
    return { position: this.position };
  }

  protected elaborateValue(): ValueEvaluator {
    const { position, modes } = this;
    const source = this.source.expression.value();
    const target = this.target.expression.value();
    const isBeside = position === 'before' || position === 'after';
    return (context) => {
      const pieces = this.piecesOf(source(context));
      const attributes = this.takeAttributes(pieces);
      const node = this.soleTarget(target(context), isBeside ? SIBLING : PARENT);
      const parent = isBeside ? node.parent : node;
      if (parent === undefined)
        throw this.error('XUDY0029', `nothing can be inserted ${position} ${describeItem(node)}, as it has no parent`);
      const updates = pieces.length === 0 ? [] : [this.update(node, { kind: position, content: { ...modes, pieces } })];
      if (attributes.length === 0) return updates;
      if (parent.kind === NodeKind.Document) {
        throw this.error(isBeside ? 'XUDY0030' : 'XUTY0022', 'an attribute cannot be inserted into a document node');
      }
      this.checkAttributeBindings(attributes, parent);
      return [this.update(parent, { kind: 'attributes', content: { ...modes, pieces: attributes } }), ...updates];
    };
  }

  /** Removes the attributes, which must come first. */
  private takeAttributes(pieces: Piece[]): Piece[] {
    const attributes = pieces.splice(0, pieces.findLastIndex(isAttribute) + 1);
    if (!attributes.every(isAttribute))
      throw this.error('XUTY0004', 'the attributes that are inserted must come before the other nodes');
    if (!pieces.every(isChild)) throw this.error('XUTY0004', 'a namespace node cannot be inserted');
    return attributes;
  }
}

const DELETE: Action = { kind: 'delete' };

/** XQuery Update 3.0 §5.2. */
export class DeleteExpression extends BasicUpdate {
  readonly name: string = 'delete';
  private readonly target: Operand;

  constructor(target: Expression) {
    super();
    this.target = this.operand(target, Role.Navigation, 'target');
  }

  protected elaborateValue(): ValueEvaluator {
    const target = this.target.expression.value();
    return (context) => {
      const updates: Update[] = [];
      for (const item of toItems(target(context))) {
        if (!(item instanceof XNode))
          throw this.error('XUTY0007', `only nodes can be deleted, but this is ${describeItem(item)}`);
        if (item.kind === NodeKind.Namespace && item.parent !== undefined)
          throw this.error('XUTY0007', 'a namespace node cannot be deleted');
        if (item.parent !== undefined) updates.push(this.update(item, DELETE));
      }
      return updates;
    };
  }
}
