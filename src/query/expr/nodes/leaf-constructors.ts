import { Comment } from '../../../instruct/nodes/leaf-constructors.js';
import type { Analysis } from '../../../expr/core/analysis.js';
import type { PushEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Operand } from '../../../expr/core/operand.js';
import { Role } from '../../../expr/core/operand.js';
import { Dependency } from '../../../expr/core/properties.js';
import { Instruction } from '../../../instruct/instruction.js';
import { ValueOf } from '../../../instruct/nodes/value-of.js';
import { Kinds } from '../../../tree/kinds.js';
import { Escaping } from '../../../tree/receiver.js';
import { toItems } from '../../../value/sequence.js';
import { Cardinality, allowsEmpty } from '../../../value/types/cardinality.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { nodeType } from '../../../value/types/item-type.js';

/** `comment {content}`, and the direct form. */
export class QueryComment extends Comment {
  protected override checkContent(text: string): string {
    if (/-(-|$)/.test(text)) throw this.error('XQDY0072', 'a comment cannot hold "--", or end in "-"');
    return text;
  }
}

/** `text {content}`, which makes no node of an empty sequence. Its content is given atomized. */
export class TextConstructor extends Instruction {
  readonly name: string = 'text';
  readonly content: Operand;

  constructor(content: Expression) {
    super();
    this.content = this.operand(content, Role.Absorption);
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Text);
  }

  protected override computeCardinality(): Cardinality {
    return allowsEmpty(this.content.expression.cardinality) ? Cardinality.Optional : Cardinality.One;
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const content = this.content.expression;
    if (content.cardinality !== Cardinality.One) return this;
    return analysis.rewrite('drop-join', this, new ValueOf(content));
  }

  protected override elaboratePush(): PushEvaluator {
    const content = this.content.expression.value();
    return (context, out) => {
      const values = toItems(content(context));
      if (values.length > 0) out.text(values.join(' '), Escaping.Needed, this.site);
    };
  }
}
