import type { ItemEvaluator, PushEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { XArray } from '../../value/array.js';
import { NativeFunction } from '../../value/coercion.js';
import { isAtomic, type Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { toItems, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { Instruction } from '../instruction.js';

/** xsl:where-populated. */
export class WherePopulated extends Instruction {
  readonly name: string = 'wherePopulated';
  readonly body: Operand;

  constructor(body: Expression) {
    super();
    this.body = this.operand(body, Role.Transmission);
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override elaboratePush(): PushEvaluator {
    const body = this.body.expression.value();
    return (context, out) => out.appendValue(toItems(body(context)).filter((item) => !isDeemedEmpty(item)));
  }
}

/** XSLT 3.0 §8.4.1. */
export function isDeemedEmpty(item: Item): boolean {
  if (item instanceof XNode) return item.kind <= NodeKind.Element ? !item.hasChildren : item.stringValue === '';
  if (item instanceof XArray) return item.members().flatMap(toItems).every(isDeemedEmpty);
  return item instanceof XMap ? item.size === 0 : isAtomic(item) && item.toString() === '';
}

/** XSLT 3.0 §8.4.2. */
function isVacuous(item: Item): boolean {
  if (item instanceof XArray) return item.members().flatMap(toItems).every(isVacuous);
  if (!(item instanceof XNode)) return isAtomic(item) && item.toString() === '';
  return (item.kind === NodeKind.Document || item.kind === NodeKind.Text) && isDeemedEmpty(item);
}

/** Keeps the place of an xsl:on-empty or xsl:on-non-empty until its siblings have been evaluated. */
class Placeholder extends NativeFunction {
  constructor(
    readonly wantsEmpty: boolean,
    evaluate: () => Value,
  ) {
    super(undefined, [], SequenceType.ANY, evaluate);
  }
}

/** xsl:on-empty or xsl:on-non-empty, inside a ConditionalContent. */
export class ConditionalItem extends Expression {
  readonly body: Operand;

  constructor(
    readonly name: 'onEmpty' | 'onNonEmpty',
    body: Expression,
  ) {
    super();
    this.body = this.operand(body, Role.Transmission | Role.Conditional);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.Control;
  }

  protected override elaborateItem(): ItemEvaluator {
    const body = this.body.expression.value();
    return (context) => new Placeholder(this.name === 'onEmpty', () => body(context));
  }
}

/** A sequence constructor that holds xsl:on-empty or xsl:on-non-empty. */
export class ConditionalContent extends Instruction {
  readonly name: string = 'conditionalContent';
  readonly body: Operand;

  constructor(body: Expression) {
    super();
    this.body = this.operand(body, Role.Transmission);
  }

  protected override elaboratePush(): PushEvaluator {
    const body = this.body.expression.value();
    return (context, out) => {
      const writer = new ConditionalWriter(out);
      for (const item of toItems(body(context))) writer.add(item);
      writer.end();
    };
  }
}

/** Writes the items of a ConditionalContent, and holds them only until one is not vacuous. */
export class ConditionalWriter {
  private held: Item[] | undefined = [];

  constructor(private readonly out: Outputter) {}

  add(item: Item): void {
    if (this.held !== undefined && (item instanceof Placeholder || isVacuous(item))) return void this.held.push(item);
    this.open();
    if (!(item instanceof Placeholder)) this.out.append(item);
    else if (!item.wantsEmpty) this.out.appendValue(item.call([]));
  }

  /** Says that the content is not empty. */
  open(): void {
    const { held } = this;
    this.held = undefined;
    held?.forEach((item) => this.add(item));
  }

  end(): void {
    const { held = [] } = this;
    const last = held.at(-1);
    const isReplaced = last instanceof Placeholder && last.wantsEmpty;
    this.out.appendValue(isReplaced ? last.call([]) : held.filter((item) => !(item instanceof Placeholder)));
  }
}
