import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { NodeKind } from '../../tree/kinds.js';
import { Escaping } from '../../tree/receiver.js';
import { constantString } from '../instruction.js';
import { SimpleNodeConstructor } from './simple-node-constructor.js';

/** xsl:value-of, xsl:text and literal text. */
export class ValueOf extends SimpleNodeConstructor {
  readonly name: string = 'valueOf';
  protected readonly kind: NodeKind = NodeKind.Text;

  constructor(
    content: Expression,
    readonly disablesEscaping: boolean = false,
  ) {
    super(content);
  }

  override details(): Record<string, string | undefined> {
    return { 'disable-output-escaping': this.disablesEscaping ? 'yes' : undefined };
  }

  protected override get escaping(): Escaping {
    return this.disablesEscaping ? Escaping.Disabled : super.escaping;
  }

  // The commonest instruction of all, so it does without a writer.
  protected override elaboratePush(): PushEvaluator {
    const { escaping, site } = this;
    const text = constantString(this.content.expression);
    if (text !== undefined) return (_, out) => out.text(text, escaping, site);
    const content = this.content.expression.string();
    return (context, out) => out.text(content(context), escaping, site);
  }
}
