import { Block } from '../../expr/control/block.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { StringEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Literal } from '../../expr/literal.js';
import type { Deadline } from '../../base/deadline.js';
import { located } from '../../base/error.js';
import { Kinds, NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { atomize, atomizeItem } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { allowsMany, Cardinality } from '../../value/types/cardinality.js';
import { AtomicItemType, type ItemType, NodeType, nodeType, STRING } from '../../value/types/item-type.js';
import { constantString } from '../instruction.js';
import { atomized } from '../../expr/checks/atomizer.js';
import { firstString } from '../../expr/checks/compatibility.js';
import { firstItem } from '../../expr/checks/first-item.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import { mayGiveTypedNodes } from '../../expr/static-types.js';

/** Constructing simple content (XSLT 3.0 §5.7.2): a sequence as one string. */
export class SimpleContent extends Expression {
  readonly name: string = 'simpleContent';
  readonly select: Operand;
  readonly separator: Operand;
  private mayMeetTypedNodes: boolean = true;

  constructor(select: Expression, separator: Expression) {
    super();
    this.select = this.operand(select, Role.Absorption);
    this.separator = this.operand(separator, Role.Absorption, 'separator');
  }

  protected override computeItemType(): ItemType {
    return STRING;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override typeCheckSelf(analysis: Analysis): Expression {
    this.mayMeetTypedNodes = mayGiveTypedNodes(this.select.expression, analysis);
    return this;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const select = this.select.expression;
    const separator = constantString(this.separator.expression);
    if (separator === undefined) return this;
    if (select.itemType === STRING && select.cardinality === Cardinality.One) {
      return analysis.rewrite('drop-join', this, select);
    }
    const constant = select instanceof Literal && select.itemType instanceof AtomicItemType;
    return constant
      ? analysis.rewrite('constant-folding', this, new Literal(join(toItems(select.constant), separator)))
      : this;
  }

  protected override elaborateString(): StringEvaluator {
    const select = this.select.expression;
    if (isText(select)) return elaborateText(select);
    const plain = select.itemType instanceof AtomicItemType || select.itemType instanceof NodeType;
    const { mayMeetTypedNodes } = this;
    if (plain && !mayMeetTypedNodes && !allowsMany(select.cardinality)) return select.string();
    const value = select.value();
    const separator = this.separator.expression.string();
    return (context) => {
      const items = toItems(value(context));
      try {
        const { deadline } = context.runtime.host;
        return join(mayMeetTypedNodes ? items.flatMap(valuesOf) : items, separator(context), deadline);
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }
}

/** Simple content with XSLT 1.0 behavior: that of the first item alone. */
export function firstContent(select: Expression, staticContext: RetainedContext): Expression {
  if (!mayGiveTypedNodes(select, staticContext)) return firstString(select, staticContext.xslt1);
  const values = atomized(firstItem(select), staticContext);
  return staticContext.xslt1 ? firstString(values, true) : new SimpleContent(values, new Literal(' ')).at(select.site);
}

/** Whether an expression gives only text nodes. */
export function isText(expression: Expression): boolean {
  return nodeType(Kinds.Text).subsumes(expression.itemType);
}

/** The concatenation of some text nodes, which are not made if that can be helped. */
export function elaborateText(expression: Expression): StringEvaluator {
  if (!allowsMany(expression.cardinality)) return expression.string();
  if (!(expression instanceof Block)) {
    const value = expression.value();
    return (context) => join(toItems(value(context)), '');
  }
  const parts = expression.operands().map((operand) => elaborateText(operand.expression));
  return (context) => {
    let text = '';
    for (let i = 0; i < parts.length; i++) text += parts[i](context);
    return text;
  };
}

/** Text nodes stay, as those that are adjacent are merged. */
function valuesOf(item: Item): Item | Item[] {
  return item instanceof XNode && item.kind !== NodeKind.Text ? atomizeItem(item) : item;
}

/** It takes each node for its text. */
function join(items: readonly Item[], separator: string, deadline?: Deadline): string {
  let result = '';
  let started = false;
  let afterText = false;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    deadline?.tick();
    if (typeof item === 'string' || item instanceof XNode) {
      const text = typeof item === 'string' ? item : item.stringValue;
      const isTextNode = typeof item !== 'string' && item.kind === NodeKind.Text;
      if (isTextNode && text === '') continue;
      result += started && !(isTextNode && afterText) ? separator + text : text;
      started = true;
      afterText = isTextNode;
      continue;
    }
    for (const atomic of atomize(item)) {
      result += started ? separator + atomic.toString() : atomic.toString();
      started = true;
    }
    afterText = false;
  }
  return result;
}
