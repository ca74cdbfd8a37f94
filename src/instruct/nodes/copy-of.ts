import { located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { NodeKind } from '../../tree/kinds.js';
import { XML_BASE, XNode } from '../../tree/node.js';
import { xpath1StringOf } from '../../value/conversions.js';
import { Escaping } from '../../tree/receiver.js';
import { isAtomic, type Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import { NodeType, type ItemType } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { transformationOf } from '../runtime/transformation.js';
import { eagerFocus } from '../../expr/path/focus-loop.js';

export interface CopyOptions {
  readonly namespaces: boolean;
  readonly accumulators: boolean;
  /** Whether an atomic value becomes text at once, with no space between two, as in XSLT 1.0. */
  readonly xslt1: boolean;
  readonly baseUri: string | undefined;
  /** What becomes of type annotations. Undefined in a program that has none. */
  readonly types?: 'preserve' | 'strip';
}

/** xsl:copy-of. */
export class CopyOf extends Instruction {
  readonly name: string = 'copyOf';
  readonly select: Operand;

  constructor(
    select: Expression,
    readonly options: CopyOptions,
  ) {
    super();
    this.select = this.operand(select, Role.Absorption);
  }

  protected override computeItemType(): ItemType {
    const { itemType } = this.select.expression;
    return this.options.types === 'strip' ? withoutAnnotations(itemType) : itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.select.expression.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }

  protected override elaboratePush(): PushEvaluator {
    if (this.select.expression.streams) return eagerFocus(this.select.expression, this.copyFocus.bind(this));
    const select = this.select.expression.value();

    return (context, out) => {
      const items = toItems(select(context));
      try {
        for (let i = 0; i < items.length; i++) {
          const item = items[i];
          if (item instanceof XNode && out.isInContent) this.copyNode(item, undefined, out);
          else this.copyOther(item, context, out);
        }
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  copyFocus(focus: Context, out: Outputter): void {
    const item = focus.item as Item;
    try {
      if (item instanceof XNode && out.isInContent) this.copyNode(item, undefined, out);
      else this.copyOther(item, focus, out);
    } catch (error) {
      throw located(error, this.site);
    }
  }

  private copyNode(node: XNode, baseUri: string | undefined, out: Outputter): void {
    const { namespaces, types } = this.options;
    const preserves = types === 'preserve';
    if (preserves && node.kind === NodeKind.Attribute) node.annotation?.checkDetachable?.(node);
    out.copy(node, namespaces, baseUri, preserves, this.site);
  }

  private copyOther(item: Item, context: Context, out: Outputter): void {
    const { accumulators, xslt1, baseUri } = this.options;
    if (!(item instanceof XNode)) {
      if (xslt1 && out.isInContent && isAtomic(item)) out.text(xpath1StringOf(item), Escaping.Needed);
      else out.append(item);
      return;
    }
    // The copy keeps its xml:base attribute, which is then resolved against the instruction's base (§11.9.2).
    const hasOwnBase = item.kind === NodeKind.Element && item.attribute(XML_BASE) !== undefined;
    const make = (): XNode => {
      this.copyNode(item, hasOwnBase ? baseUri : item.baseUri, out);
      return out.items.at(-1) as XNode;
    };
    if (!accumulators) make();
    else if (item.tree.streamNotes?.copy?.(item, make) === undefined) {
      const copy = make();
      transformationOf(context).accumulatorOrigins.set(copy.tree, { original: item, copy });
    }
  }
}

function withoutAnnotations(type: ItemType): ItemType {
  if (!(type instanceof NodeType)) return type;
  return new NodeType(type.filter, type.documentElement && (withoutAnnotations(type.documentElement) as NodeType));
}
