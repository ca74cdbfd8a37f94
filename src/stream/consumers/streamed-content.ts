import { located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { StringEvaluator, PushEvaluator } from '../../expr/core/evaluators.js';
import { Dependency } from '../../expr/core/properties.js';
import { SimpleContent } from '../../instruct/nodes/simple-content.js';
import { ValueOf } from '../../instruct/nodes/value-of.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { atomize } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { OpenNode } from '../input/open-node.js';
import { ItemRelay } from './relay.js';
import { TextCollector } from './text-collector.js';

type Write = (text: string) => void;

/** Simple content whose items are read one at a time. */
export class StreamedContent extends SimpleContent {
  override readonly name: string = 'streamedContent';

  protected override ownDependencies(): number {
    return Dependency.Stream;
  }

  /** Gives the text in pieces, as it is read. */
  elaboratePieces(): (context: Context, write: Write) => void {
    const select = this.select.expression.push();
    const separator = this.separator.expression.string();
    return (context, write) => {
      const joiner = new Joiner(separator(context), write);
      try {
        select(context, new ItemRelay(context, (item) => joiner.add(item)));
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  protected override elaborateString(): StringEvaluator {
    const pieces = this.elaboratePieces();
    return (context) => {
      const text = new TextCollector();
      pieces(context, (piece) => text.add(piece));
      return text.toString();
    };
  }
}

/** xsl:value-of, whose text leaves in pieces where it becomes the content of a node. */
export class StreamedValueOf extends ValueOf {
  override readonly name: string = 'streamedValueOf';

  protected override elaboratePush(): PushEvaluator {
    const { escaping } = this;
    const whole = super.elaboratePush();
    const pieces = (this.content.expression as StreamedContent).elaboratePieces();
    return (context, out) => {
      if (!out.isInContent) return whole(context, out);
      // Even an empty text node parts atomic values.
      out.text('', escaping);
      pieces(context, (piece) => out.text(piece, escaping, this.site));
    };
  }
}

export class Joiner {
  private last: 'nothing' | 'text' | 'value' = 'nothing';

  constructor(
    private readonly separator: string,
    private readonly write: Write,
  ) {}

  add(item: Item): void {
    if (item instanceof OpenNode && (item.annotation?.variety ?? 'mixed') === 'mixed') {
      this.put('', 'value');
      item.eachText(this.write);
    } else if (!(item instanceof XNode && item.kind === NodeKind.Text)) {
      for (const atomic of atomize(item)) this.put(atomic.toString(), 'value');
    } else if (item.stringValue !== '') this.put(item.stringValue, 'text');
  }

  private put(text: string, kind: 'text' | 'value'): void {
    if (this.last === 'value' || (this.last === 'text' && kind === 'value')) this.write(this.separator);
    this.write(text);
    this.last = kind;
  }
}
