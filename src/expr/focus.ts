import type { Site } from '../base/location.js';
import { XPathError } from '../base/error.js';
import { Kinds, NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { TinyNode } from '../tree/tiny-node.js';
import { describeItem } from '../value/describe.js';
import { Cardinality } from '../value/types/cardinality.js';
import { ANY_ITEM, INTEGER, type ItemType, NodeType, nodeType } from '../value/types/item-type.js';
import type { Analysis } from './core/analysis.js';
import type { Context } from './core/context.js';
import type { ItemEvaluator, NumberEvaluator, StringEvaluator, ValueEvaluator } from './core/evaluators.js';
import { Expression, type Focus } from './core/expression.js';
import { Dependency, Property } from './core/properties.js';
import { type Usage, Role } from './core/operand.js';

/** A Property bit that only paths use: each node is the context node or one of its attributes. */
export const AT_CONTEXT_NODE = 256;

/** The context item, which an axis step or `/` needs to be a node. */
export function contextNode(context: Context, site: Site | undefined): XNode {
  const item = context.item;
  return item instanceof TinyNode ? item : otherContextNode(context, site);
}

function otherContextNode(context: Context, site: Site | undefined): XNode {
  const item = context.contextItem(site);
  if (item instanceof XNode) return item;
  throw new XPathError('XPTY0020', `a path needs a node as the context item, but got ${describeItem(item)}`, {
    location: site?.locate(),
    hint:
      typeof item === 'string' && item.startsWith('<')
        ? 'parse the text first, with parseXml or parse-xml()'
        : undefined,
  });
}

/** `.` */
export class ContextItemExpression extends Expression {
  readonly name: string = 'contextItem';
  private type: ItemType = ANY_ITEM;

  protected override typeCheckSelf(_analysis: Analysis, focus: Focus): Expression {
    this.type = focus ?? ANY_ITEM;
    return this;
  }

  protected override computeItemType(): ItemType {
    return this.type;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  override get focusUsage(): Usage {
    return Role.Transmission;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  protected override computeProperties(): number {
    return Property.Subtree | Property.ContextTree | AT_CONTEXT_NODE;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { site } = this;
    return (context) => context.item ?? context.contextItem(site);
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.value() as ItemEvaluator;
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const { site } = this;
    return this.type instanceof NodeType ? (context): string => contextNode(context, site).stringValue : undefined;
  }
}

/** A leading `/`. */
export class RootExpression extends Expression {
  readonly name: string = 'root';

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Document);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.ContextRoot;
  }

  protected override computeProperties(): number {
    return Property.ContextTree;
  }

  protected override elaborateItem(): ItemEvaluator {
    const { site } = this;
    return (context) => {
      const root = contextNode(context, site).root;
      if (root.kind === NodeKind.Document) return root;
      throw this.error('XPDY0050', `"/" needs a document node at the root of the tree, but got ${describeItem(root)}`);
    };
  }
}

/** fn:position and fn:last. */
export class FocusNumber extends Expression {
  constructor(readonly name: 'position' | 'last') {
    super();
  }

  protected override computeItemType(): ItemType {
    return INTEGER;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return this.name === 'position' ? Dependency.Position : Dependency.Size;
  }

  protected override elaborateItem(): ItemEvaluator {
    return this.number();
  }

  protected override elaborateNumber(): NumberEvaluator {
    const absent = (): never => {
      throw this.error('XPDY0002', `${this.name}() needs a context item, but there is none here`);
    };
    if (this.name === 'position') return (context) => (context.item === undefined ? absent() : context.position);
    return (context) => (context.item === undefined ? absent() : context.last);
  }
}
