import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role, type Usage } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { ANY_ITEM, type ItemType, NodeType } from '../../value/types/item-type.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { ParentNodeConstructor } from './parent-node-constructor.js';
import { ANY_TYPE_ANNOTATION } from '../../value/types/schema-type.js';
import { isPlainBlock } from '../../expr/control/block.js';
import { kindsSelected } from '../calls/apply-templates.js';
import type { Relaying, Relay, Copying } from '../components/relay.js';
import { relayOf } from '../components/relay.js';
import { CopyOf } from './copy-of.js';

/** xsl:copy of the context item. With `select`, the compiler puts it inside a ForEach. */
export class Copy extends ParentNodeConstructor implements Relaying {
  readonly name: string = 'copy';
  readonly content: Operand;
  private readonly attributeSets: Operand | undefined;
  private copiedType: ItemType = ANY_ITEM;

  constructor(
    private readonly copiesNamespaces: boolean,
    private readonly inheritsNamespaces: boolean,
    attributeSets: Expression | undefined,
    content: Expression,
  ) {
    super(undefined);
    this.attributeSets = this.optionalOperand(attributeSets, Role.Absorption | Role.Conditional, 'attributeSets');
    this.content = this.contentOperand(content, Role.Conditional);
  }

  override get focusUsage(): Usage {
    return Role.Inspection;
  }

  protected override computeItemType(): ItemType {
    return this.copiedType;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes | Dependency.ContextItem;
  }

  protected override typeCheckSelf(_: Analysis, focus: Focus): Expression {
    // The copy has other children and another type, so only the filter carries over.
    if (focus instanceof NodeType) this.copiedType = focus.isPlain ? focus : new NodeType(focus.filter);
    return this;
  }

  protected override shortcut(): string | undefined {
    return this.identityRelay() && 'inline-identity';
  }

  asRelay(): Relay | undefined {
    return this.takesShortcut ? this.identityRelay() : undefined;
  }

  /** Where the content only applies templates, perhaps after dealing with the attributes. */
  private identityRelay(): Relay | undefined {
    if (!this.copiesNamespaces || !this.inheritsNamespaces || this.preservesTypes || this.attributeSets)
      return undefined;
    const content = this.content.expression;
    const parts = isPlainBlock(content) ? content.items : [content];
    const relay = parts.length > 2 ? undefined : relayOf(parts[parts.length - 1]);
    if (relay === undefined || relay.copying !== undefined) return undefined;
    const attributes = parts.length === 2 ? attributesIn(parts[0], relay) : undefined;
    if (parts.length === 2 && attributes === undefined) return undefined;
    return { kinds: relay.kinds, mode: relay.mode, copying: { attributes, site: this.site } };
  }

  protected override elaboratePush(): PushEvaluator {
    const { copiesNamespaces, inheritsNamespaces, preservesTypes, site } = this;
    const attributeSets = this.attributeSets?.expression.push();
    const content = this.content.expression.push();
    return (context: Context, out) => {
      const { item } = context;
      if (!(item instanceof XNode)) {
        if (item === undefined) throw this.error('XTTE0945', 'xsl:copy has no context item to copy');
        return out.append(item);
      }
      const { kind } = item;
      const hasBase = kind <= NodeKind.Element || kind === NodeKind.ProcessingInstruction;
      const baseUri = hasBase && !out.isInContent ? item.baseUri : undefined;
      if (kind === NodeKind.Element) {
        const namespaces = copiesNamespaces ? item.namespaces : NamespaceMap.EMPTY;
        out.startElement(item.name as QName, namespaces, inheritsNamespaces, baseUri, site);
        if (preservesTypes) out.preserveTypes(ANY_TYPE_ANNOTATION);
        attributeSets?.(context, out);
        content(context, out);
        out.endElement();
      } else if (kind === NodeKind.Document) {
        out.startDocument(baseUri);
        if (preservesTypes) out.preserveTypes();
        content(context, out);
        out.endDocument(item);
      } else {
        if (preservesTypes) item.annotation?.checkDetachable?.(item);
        out.copy(item, true, baseUri, preservesTypes, site);
      }
    };
  }
}

/** What an instruction before a relay does, if it takes all the attributes and nothing else. */
function attributesIn(part: Expression, next: Relay): Copying['attributes'] {
  if (kindsSelected(part instanceof CopyOf ? part.select.expression : part) === Kinds.Attribute) return 'copied';
  const relay = relayOf(part);
  return relay?.kinds === Kinds.Attribute && relay.mode === next.mode && !relay.copying ? 'applied' : undefined;
}
