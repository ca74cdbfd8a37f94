import { FirstString } from '../../expr/checks/compatibility.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { NodeKind } from '../../tree/kinds.js';
import { Escaping } from '../../tree/receiver.js';
import type { Relaying, Relay } from '../components/relay.js';
import { constantString } from '../instruction.js';
import { SimpleContent, isText } from './simple-content.js';
import { SimpleNodeConstructor } from './simple-node-constructor.js';

/** xsl:value-of, xsl:text and literal text. */
export class ValueOf extends SimpleNodeConstructor implements Relaying {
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

  /** The string value of a text node is as good as its copy. */
  protected override shortcut(): string | undefined {
    const content = this.content.expression;
    const select =
      content instanceof FirstString ? content.base : content instanceof SimpleContent ? content.select : undefined;
    const isOwnText = select?.expression instanceof ContextItemExpression && isText(select.expression);
    return isOwnText && !this.disablesEscaping ? 'inline-identity' : undefined;
  }

  asRelay(): Relay | undefined {
    if (!this.takesShortcut) return undefined;
    return { kinds: 0, mode: undefined, copying: { attributes: undefined, site: this.site } };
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
