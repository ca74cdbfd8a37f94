import { isRecoverable, XPathError } from '../../base/error.js';
import { ERR_NS } from '../../base/namespaces.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { serializeValue } from '../../serialize/serializer.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NodeKind } from '../../tree/kinds.js';
import { TextDocument } from '../../tree/leaf-nodes.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { XArray } from '../../value/array.js';
import { isAtomic, type Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, NO_ITEM } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { effectiveFlag, resolveEQName } from '../lexical.js';
import { transformationOf } from '../runtime/transformation.js';

/** xsl:message. */
export class MessageInstruction extends Instruction {
  readonly name: string = 'message';
  protected readonly defaultCode: string = 'XTMM9000';
  private readonly content: Operand;
  private readonly terminate: Operand | undefined;
  private readonly errorCode: Operand | undefined;

  constructor(
    content: Expression,
    terminate: Expression | undefined,
    errorCode: Expression | undefined,
    private readonly namespaces: NamespaceMap,
  ) {
    super();
    this.content = this.operand(content, Role.Absorption | Role.Conditional | Role.Guarded);
    this.terminate = this.optionalOperand(terminate, Role.Absorption, 'terminate');
    this.errorCode = this.optionalOperand(errorCode, Role.Absorption | Role.Conditional, 'errorCode');
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  // Not Empty, or a body that only reports a fault would be a static type error wherever a type is declared.
  protected override computeCardinality(): Cardinality {
    return Cardinality.Optional;
  }

  protected override ownDependencies(): number {
    return Dependency.External | Dependency.Runtime;
  }

  protected override elaboratePush(): PushEvaluator {
    const terminates = this.fromTemplates([this.terminate], ([text = 'no']) => effectiveFlag('terminate', text));
    const codeOf = this.fromTemplates([this.errorCode], ([text]) => this.parseCode(text));
    return (context) => {
      const terminate = terminates(context);
      const content = this.evaluateContent(context);
      const code = codeOf(context);
      const location = this.site?.locate();
      transformationOf(context).invocation.onMessage({ content, terminate, code, location });
      if (!terminate) return;
      const details = { location, namespace: code.uri, prefix: code.prefix, value: content };
      throw new XPathError(code.local, content.stringValue || 'the stylesheet ended the transformation', details);
    };
  }

  private parseCode(text: string | undefined): QName {
    try {
      if (text !== undefined) return resolveEQName(text, this.namespaces, 'XTDE0030');
    } catch (error) {
      if (!isRecoverable(error)) throw error;
    }
    return new QName('err', ERR_NS, this.defaultCode);
  }

  /** An error in making a message does not end the transformation (XSLT 3.0 §23.1). */
  private evaluateContent(context: Context): XNode {
    const run = transformationOf(context);
    const { depth } = run;
    try {
      const items = toItems(this.content.expression.value()(context));
      const builder = new TreeBuilder(undefined, run.stores);
      const out = run.newOutputter(builder);
      out.startDocument(undefined);
      out.preserveTypes();
      for (const item of items)
        out.append(fitsInDocument(item) ? item : serializeValue(item, { method: 'adaptive' }, {}));
      out.endDocument();
      return builder.finish();
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      run.depth = depth;
      return new TextDocument(`error ${error.code} in the content of this message: ${error.message}`, undefined);
    }
  }
}

function fitsInDocument(item: Item): boolean {
  if (item instanceof XNode) return item.kind !== NodeKind.Attribute && item.kind !== NodeKind.Namespace;
  return isAtomic(item) || (item instanceof XArray && item.members().flatMap(toItems).every(fitsInDocument));
}

/** xsl:assert. */
export class Assert extends MessageInstruction {
  override readonly name: string = 'assert';
  protected override readonly defaultCode: string = 'XTMM9001';
  private readonly test: Operand;

  constructor(test: Expression, ...message: ConstructorParameters<typeof MessageInstruction>) {
    super(...message);
    this.test = this.operand(test, Role.Inspection | Role.Conditional | Role.Guarded, 'test');
  }

  protected override elaboratePush(): PushEvaluator {
    const fail = super.elaboratePush();
    const test = this.test.expression.boolean();
    return (context, out) => {
      if (transformationOf(context).invocation.assertions !== true) return;
      try {
        if (test(context)) return;
      } catch (error) {
        // An assertion that cannot be evaluated has failed.
        if (!isRecoverable(error)) throw error;
      }
      fail(context, out);
    };
  }
}
