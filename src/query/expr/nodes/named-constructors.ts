// The constructors whose names are computed. Each is given its name expression atomized.

import { normalizeSpace } from '../../../base/characters.js';
import { located } from '../../../base/error.js';
import { coerce } from '../../../expr/checks/type-checker.js';
import type { Form } from '../../../expr/control/delegating.js';
import type { Analysis } from '../../../expr/core/analysis.js';
import type { Context } from '../../../expr/core/context.js';
import type { StringEvaluator, PushEvaluator } from '../../../expr/core/evaluators.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Operand } from '../../../expr/core/operand.js';
import { Role } from '../../../expr/core/operand.js';
import type { Outputter } from '../../../expr/core/outputter.js';
import { ComputedElement } from '../../../instruct/nodes/elements.js';
import { SimpleNodeConstructor } from '../../../instruct/nodes/simple-node-constructor.js';
import { NodeKind } from '../../../tree/kinds.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import { XML_ID } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import { Escaping } from '../../../tree/receiver.js';
import { Cardinality } from '../../../value/types/cardinality.js';
import { STRING } from '../../../value/types/item-type.js';
import { SequenceType } from '../../../value/types/sequence-type.js';
import { elaborateNodeName, targetFrom, prefixFrom, bindingFault } from './names.js';

/** `element {name} {content}`. */
export class QueryElement extends ComputedElement {
  constructor(
    name: Expression,
    private readonly namespaces: NamespaceMap,
    inheritsNamespaces: boolean,
    content: Expression,
    baseUri: string | undefined,
  ) {
    super(name, undefined, namespaces, inheritsNamespaces, content, baseUri);
  }

  protected override elaborateName(): (context: Context) => QName {
    return elaborateNodeName(this.nameTemplate.expression, 'element', this.namespaces);
  }
}

/** A constructor of a node without children, whose name has a say in its value. So not even `string()` can skip it. */
abstract class NamedLeafConstructor<Name> extends SimpleNodeConstructor {
  protected readonly nameOperand: Operand;

  constructor(name: Expression, content: Expression) {
    super(content);
    this.nameOperand = this.operand(name, Role.Absorption, 'name');
  }

  protected abstract elaborateName(name: Expression): (context: Context) => Name;

  /** The string value of the node, from that of its content. */
  protected abstract valueFor(name: Name, text: string): string;

  protected abstract write(name: Name, value: string, out: Outputter): void;

  private located<T>(finish: (name: Name, value: string, out: Outputter) => T): Form<T> {
    const nameOf = this.elaborateName(this.nameOperand.expression);
    const content = this.content.expression.string();
    return (context, out) => {
      try {
        const name = nameOf(context);
        return finish(name, this.valueFor(name, content(context)), out);
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  protected override elaborateString(): StringEvaluator {
    return this.located((_, value) => value) as StringEvaluator;
  }

  protected override elaboratePush(): PushEvaluator {
    return this.located(this.write.bind(this));
  }
}

/** `attribute {name} {content}`. */
export class QueryAttribute extends NamedLeafConstructor<QName> {
  readonly name: string = 'computedAttribute';
  protected readonly kind: NodeKind = NodeKind.Attribute;

  constructor(
    name: Expression,
    private readonly namespaces: NamespaceMap,
    content: Expression,
  ) {
    super(name, content);
  }

  protected elaborateName(name: Expression): (context: Context) => QName {
    return elaborateNodeName(name, 'attribute', this.namespaces);
  }

  protected valueFor(name: QName, text: string): string {
    return name.key === XML_ID ? normalizeSpace(text) : text;
  }

  protected write(name: QName, value: string, out: Outputter): void {
    out.attribute(name, value, Escaping.Needed, this.site);
  }
}

/** `processing-instruction {target} {content}`, and the direct form. */
export class QueryProcessingInstruction extends NamedLeafConstructor<QName> {
  readonly name: string = 'processingInstruction';
  protected readonly kind: NodeKind = NodeKind.ProcessingInstruction;

  protected elaborateName(name: Expression): (context: Context) => QName {
    const value = name.value();
    return (context) => targetFrom(value(context));
  }

  protected valueFor(_: QName, text: string): string {
    if (text.includes('?>')) throw this.error('XQDY0026', 'a processing instruction cannot hold "?>"');
    return text.replace(/^[ \t\r\n]+/, '');
  }

  protected write(target: QName, data: string, out: Outputter): void {
    out.processingInstruction(target, data, undefined);
  }
}

/** `namespace {prefix} {uri}`. */
export class QueryNamespace extends NamedLeafConstructor<string> {
  readonly name: string = 'namespace';
  protected readonly kind: NodeKind = NodeKind.Namespace;

  protected override typeCheckSelf(analysis: Analysis): Expression {
    // These conversions take just what can be cast to xs:anyURI.
    const type = new SequenceType(STRING, Cardinality.Optional);
    this.content.expression = coerce(this.content.expression, type, { what: 'the URI of a namespace node' }, analysis);
    return this;
  }

  protected elaborateName(name: Expression): (context: Context) => string {
    const value = name.value();
    return (context) => prefixFrom(value(context));
  }

  protected valueFor(prefix: string, text: string): string {
    const uri = normalizeSpace(text);
    const fault = uri === '' ? 'the URI of a namespace node cannot be empty' : bindingFault(prefix, uri);
    if (fault !== undefined) throw this.error('XQDY0101', fault);
    return uri;
  }

  protected write(prefix: string, uri: string, out: Outputter): void {
    out.namespace(prefix, uri);
  }
}
