import type { Analysis } from '../../expr/core/analysis.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Kinds } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { QName } from '../../tree/qname.js';
import { type ItemType, NodeType, nodeType } from '../../value/types/item-type.js';
import { elaborateName } from './computed-name.js';
import { absorbConstantContent, ConstantFragment } from './constant-fragment.js';
import { ParentNodeConstructor } from './parent-node-constructor.js';

/** A literal result element, or an xsl:element whose name is constant. */
export class FixedElement extends ParentNodeConstructor {
  readonly name: string = 'fixedElement';
  private isFragment: boolean = false;
  readonly content: Operand;

  constructor(
    readonly elementName: QName,
    readonly namespaces: NamespaceMap,
    readonly inheritsNamespaces: boolean,
    content: Expression,
    baseUri: string | undefined,
  ) {
    super(baseUri);
    this.content = this.contentOperand(content);
  }

  override details(): Record<string, string> {
    return { name: this.elementName.toString() };
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    if (this.isFragment || !absorbConstantContent(this.content)) return this;
    this.isFragment = true;
    return analysis.rewrite('constant-fragment', this, new ConstantFragment(this));
  }

  protected override computeItemType(): ItemType {
    return new NodeType(new NodeFilter(Kinds.Element, this.elementName.uri, this.elementName.local));
  }

  protected override elaboratePush(): PushEvaluator {
    const { elementName, namespaces, inheritsNamespaces, baseUri, site } = this;
    const content = this.elaborateContent();
    return (context, out) => {
      out.startElement(elementName, namespaces, inheritsNamespaces, baseUri, site);
      content(context, out);
      out.endElement();
    };
  }
}

/** An xsl:element whose name is known only at run time. */
export class ComputedElement extends ParentNodeConstructor {
  readonly name: string = 'computedElement';
  readonly content: Operand;
  protected readonly nameTemplate: Operand;
  private readonly namespaceTemplate: Operand | undefined;

  constructor(
    name: Expression,
    namespace: Expression | undefined,
    private readonly inScope: NamespaceMap,
    private readonly inheritsNamespaces: boolean,
    content: Expression,
    baseUri: string | undefined,
  ) {
    super(baseUri);
    this.nameTemplate = this.operand(name, Role.Absorption, 'name');
    this.namespaceTemplate = this.optionalOperand(namespace, Role.Absorption, 'namespace');
    this.content = this.contentOperand(content);
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Element);
  }

  protected elaborateName(): (context: Context) => QName {
    return elaborateName(this.nameTemplate.expression, this.namespaceTemplate?.expression, this.inScope, true);
  }

  protected override elaboratePush(): PushEvaluator {
    const { inheritsNamespaces, baseUri, site } = this;
    const nameOf = this.elaborateName();
    const content = this.elaborateContent();
    return (context, out) => {
      out.startElement(nameOf(context), NamespaceMap.EMPTY, inheritsNamespaces, baseUri, site);
      content(context, out);
      out.endElement();
    };
  }
}
