import type { ItemEvaluator, PushEvaluator, StringEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Kinds } from '../../tree/kinds.js';
import { TextDocument } from '../../tree/leaf-nodes.js';
import { type ItemType, nodeType } from '../../value/types/item-type.js';
import type { Transformation } from '../runtime/transformation.js';
import { transformationOf } from '../runtime/transformation.js';
import { ParentNodeConstructor } from './parent-node-constructor.js';
import { elaborateText, isText } from './simple-content.js';
import { ValueOf } from './value-of.js';

/** xsl:document, or the temporary tree of a variable. */
export class DocumentConstructor extends ParentNodeConstructor {
  readonly name: string = 'document';
  readonly content: Operand;

  constructor(content: Expression, baseUri: string | undefined) {
    super(baseUri);
    this.content = this.contentOperand(content);
  }

  protected override computeItemType(): ItemType {
    return nodeType(Kinds.Document);
  }

  protected override elaboratePush(): PushEvaluator {
    const content = this.elaborateContent();
    return (context, out) => {
      out.startDocument(this.baseUri);
      content(context, out);
      out.endDocument();
    };
  }

  protected override elaborateString(): StringEvaluator | undefined {
    const content = this.content.expression;
    return isText(content) ? elaborateText(content) : undefined;
  }

  newBuilder(run: Transformation): TreeBuilder {
    return new TreeBuilder(this.baseUri, run.stores, run.executable.compatibility.buildsAsLibxslt);
  }

  protected override elaborateItem(): ItemEvaluator {
    const { baseUri } = this;
    const text = disablesEscaping(this.content.expression) ? undefined : this.elaborateString();
    if (text !== undefined) return (context) => new TextDocument(text(context), baseUri);
    const push = this.push();
    return (context) => {
      const run = transformationOf(context);
      const builder = this.newBuilder(run);
      push(context, run.newOutputter(builder));
      return builder.finish();
    };
  }
}

function disablesEscaping(expression: Expression): boolean {
  if (expression instanceof ValueOf) return expression.disablesEscaping;
  return isText(expression) && expression.operands().some((operand) => disablesEscaping(operand.expression));
}
