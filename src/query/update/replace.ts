import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import { describeItem } from '../../value/describe.js';
import type { TargetRule, CopyModes } from './basic-update.js';
import { BasicUpdate, isAttribute, isChild } from './basic-update.js';

const REPLACED: TargetRule = {
  kinds: Kinds.Child | Kinds.Attribute,
  code: 'XUTY0008',
  wanted: 'one element, attribute, text node, comment or processing instruction',
};

/** XQuery Update 3.0 §5.3.1. */
export class ReplaceNode extends BasicUpdate {
  readonly name: string = 'replace';
  private readonly replacement: Operand;
  private readonly target: Operand;

  constructor(
    target: Expression,
    replacement: Expression,
    private readonly modes: CopyModes,
  ) {
    super();
    this.replacement = this.operand(replacement, Role.Navigation, 'with');
    this.target = this.operand(target, Role.Navigation, 'target');
  }

  protected elaborateValue(): ValueEvaluator {
    const replacement = this.replacement.expression.value();
    const target = this.target.expression.value();
    return (context) => {
      const pieces = this.piecesOf(replacement(context));
      const node = this.soleTarget(target(context), REPLACED);
      const { parent } = node;
      if (parent === undefined)
        throw this.error('XUDY0009', `${describeItem(node)} cannot be replaced, as it has no parent`);
      if (node.kind === NodeKind.Attribute) {
        if (!pieces.every(isAttribute)) {
          throw this.error(
            'XUTY0011',
            'an attribute can be replaced only by attributes',
            'to change its value, use "replace value of node"',
          );
        }
        this.checkAttributeBindings(pieces, parent);
      } else if (!pieces.every(isChild)) {
        throw this.error('XUTY0010', `${describeItem(node)} cannot be replaced by an attribute or a namespace node`);
      }
      return this.update(node, { kind: 'replace', content: { ...this.modes, pieces } });
    };
  }
}

/** XQuery Update 3.0 §5.3.2. */
export class ReplaceValue extends BasicUpdate {
  readonly name: string = 'replace';
  private readonly text: Operand;
  private readonly target: Operand;

  /** @param text gives one string */
  constructor(target: Expression, text: Expression) {
    super();
    this.text = this.operand(text, Role.Absorption, 'value');
    this.target = this.operand(target, Role.Navigation, 'target');
  }

  protected elaborateValue(): ValueEvaluator {
    const text = this.text.expression.string();
    const target = this.target.expression.value();
    return (context) => {
      let value = text(context);
      const node = this.soleTarget(target(context), REPLACED);
      if (node.kind === NodeKind.Comment && /--|-$/.test(value))
        throw this.error('XQDY0072', 'a comment cannot hold "--", or end in "-"');
      if (node.kind === NodeKind.ProcessingInstruction) {
        if (value.includes('?>')) throw this.error('XQDY0026', 'a processing instruction cannot hold "?>"');
        value = value.replace(/^[ \t\r\n]+/, '');
      }
      return this.update(node, { kind: 'value', value });
    };
  }
}
