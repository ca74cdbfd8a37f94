import { located } from '../../base/error.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { QName } from '../../tree/qname.js';
import { type ItemType, NodeType } from '../../value/types/item-type.js';
import { elaborateName } from './computed-name.js';
import { SimpleNodeConstructor, type Writer } from './simple-node-constructor.js';

/** An instruction that makes an attribute. */
export abstract class AttributeCreator extends SimpleNodeConstructor {
  protected readonly kind: NodeKind = NodeKind.Attribute;
}

/** An attribute of a literal result element, or an xsl:attribute whose name is constant. */
export class FixedAttribute extends AttributeCreator {
  readonly name: string = 'fixedAttribute';

  constructor(
    readonly attributeName: QName,
    content: Expression,
  ) {
    super(content);
  }

  override details(): Record<string, string> {
    return { name: this.attributeName.toString() };
  }

  protected override computeItemType(): ItemType {
    return new NodeType(new NodeFilter(Kinds.Attribute, this.attributeName.uri, this.attributeName.local));
  }

  // Common enough to do without a writer.
  protected override elaboratePush(): PushEvaluator {
    const { attributeName, escaping, site } = this;
    const content = this.content.expression.string();
    return (context, out) => {
      try {
        out.attribute(attributeName, content(context), escaping, site);
      } catch (error) {
        throw located(error, site);
      }
    };
  }
}

/** An xsl:attribute whose name is known only at run time. */
export class ComputedAttribute extends AttributeCreator {
  readonly name: string = 'computedAttribute';
  private readonly nameTemplate: Operand;
  private readonly namespaceTemplate: Operand | undefined;

  constructor(
    name: Expression,
    namespace: Expression | undefined,
    private readonly inScope: NamespaceMap,
    content: Expression,
  ) {
    super(content);
    this.nameTemplate = this.operand(name, Role.Absorption, 'name');
    this.namespaceTemplate = this.optionalOperand(namespace, Role.Absorption, 'namespace');
  }

  protected override elaborateWriter(): Writer {
    const nameOf = elaborateName(this.nameTemplate.expression, this.namespaceTemplate?.expression, this.inScope, false);
    const { escaping, site } = this;
    return (text, out, context) => out.attribute(nameOf(context), text, escaping, site);
  }
}
