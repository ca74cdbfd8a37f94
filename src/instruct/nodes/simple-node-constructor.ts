import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator, StringEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Dependency } from '../../expr/core/properties.js';
import type { NodeKind } from '../../tree/kinds.js';
import { Escaping } from '../../tree/receiver.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, nodeType } from '../../value/types/item-type.js';
import { constantString, Instruction } from '../instruction.js';

export type Writer = (text: string, out: Outputter, context: Context) => void;

/** An instruction that makes one node without children, from an expression that gives its string value. */
export abstract class SimpleNodeConstructor extends Instruction {
  protected abstract readonly kind: NodeKind;
  readonly content: Operand;

  constructor(content: Expression) {
    super();
    this.content = this.operand(content, Role.Absorption);
  }

  protected override computeItemType(): ItemType {
    return nodeType(1 << this.kind);
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }

  /** Puts right, or refuses, what this kind of node cannot hold. */
  protected checkContent?(text: string): string;

  /** A class that writes its own push form needs none. */
  protected elaborateWriter?(): Writer;

  protected override elaborateString(): StringEvaluator {
    const content = this.content.expression.string();
    const check = this.checkContent?.bind(this);
    return check === undefined ? content : (context): string => check(content(context));
  }

  protected override elaboratePush(): PushEvaluator {
    const content = this.elaborateString();
    const write = this.elaborateWriter?.() as Writer;
    return (context, out) => write(content(context), out, context);
  }

  /** Whether a serializer can skip its search for characters to escape. */
  protected get escaping(): Escaping {
    const text = constantString(this.content.expression);
    return text !== undefined && /^[ !#-%'-;=?-~]*$/.test(text) ? Escaping.Needless : Escaping.Needed;
  }
}
