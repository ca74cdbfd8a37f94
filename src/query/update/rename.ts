import { located } from '../../base/error.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import { targetFrom, nameFrom } from '../expr/nodes/names.js';
import type { TargetRule } from './basic-update.js';
import { BasicUpdate } from './basic-update.js';

const RENAMED: TargetRule = {
  kinds: Kinds.Element | Kinds.Attribute | Kinds.ProcessingInstruction,
  code: 'XUTY0012',
  wanted: 'one element, attribute or processing instruction',
};

/** XQuery Update 3.0 §5.4. */
export class RenameExpression extends BasicUpdate {
  readonly name: string = 'rename';
  private readonly target: Operand;
  private readonly newName: Operand;

  /** @param newName gives atomic values */
  constructor(
    target: Expression,
    newName: Expression,
    private readonly namespaces: NamespaceMap,
  ) {
    super();
    this.target = this.operand(target, Role.Navigation, 'target');
    this.newName = this.operand(newName, Role.Absorption, 'name');
  }

  protected elaborateValue(): ValueEvaluator {
    const target = this.target.expression.value();
    const newName = this.newName.expression.value();
    return (context) => {
      const node = this.soleTarget(target(context), RENAMED);
      const name = this.nameFor(node, newName(context));
      if (node.kind === NodeKind.Element) this.checkBinding(name, node);
      else if (name.uri !== '') this.checkBinding(name, node.parent);
      return this.update(node, { kind: 'rename', name });
    };
  }

  private nameFor({ kind }: XNode, value: Value): QName {
    try {
      if (kind === NodeKind.ProcessingInstruction) return targetFrom(value);
      return nameFrom(value, kind === NodeKind.Element ? 'element' : 'attribute', this.namespaces);
    } catch (error) {
      throw located(error, this.newName.expression.site);
    }
  }
}
