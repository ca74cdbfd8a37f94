import type { IToken } from 'chevrotain';
import { isNCName } from '../../base/characters.js';
import { isRecoverable } from '../../base/error.js';
import type { Span } from '../../base/location.js';
import { Atomizer } from '../../expr/checks/atomizer.js';
import { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { FixedAttribute } from '../../instruct/nodes/attributes.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { FixedElement } from '../../instruct/nodes/elements.js';
import type { ParentNodeConstructor } from '../../instruct/nodes/parent-node-constructor.js';
import { SimpleContent } from '../../instruct/nodes/simple-content.js';
import { unexpected } from '../../syntax/syntax-fault.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { XML_ID } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { QNameValue } from '../../value/atomic/atomic.js';
import { QueryContentRules } from '../expr/nodes/content-rules.js';
import { EnclosedCopy } from '../expr/nodes/enclosed-copy.js';
import { TextConstructor, QueryComment } from '../expr/nodes/leaf-constructors.js';
import {
  QueryNamespace,
  QueryProcessingInstruction,
  QueryAttribute,
  QueryElement,
} from '../expr/nodes/named-constructors.js';
import type { NamedKind } from '../expr/nodes/names.js';
import { checkedName } from '../expr/nodes/names.js';
import type { QueryState } from './query-state.js';

/** A constructor's name as it is written: a name, or an expression. */
export type ConstructorName = IToken | Expression;

/** Builds computed constructors (XQuery 3.1 §3.9.3), and what direct ones share with them. */
export class NodeBuilder {
  constructor(private readonly state: QueryState) {}

  /** @param keyword one of those that take a name */
  named(keyword: string, name: ConstructorName, content: Expression, span: Span): Expression {
    if (keyword === 'element') return this.element(name, this.enclosed(content), span);
    if (keyword === 'attribute') return this.attribute(name, this.joined(content), span);
    const operand = name instanceof Expression ? this.atomized(name) : this.unprefixed(name);
    if (keyword === 'namespace') return new QueryNamespace(operand, content).at(span);
    return new QueryProcessingInstruction(operand, this.joined(content)).at(span);
  }

  unnamed(keyword: string, content: Expression, span: Span): Expression {
    if (keyword === 'text') return new TextConstructor(this.atomized(content)).at(span);
    if (keyword === 'comment') return new QueryComment(this.joined(content)).at(span);
    return this.parent(new DocumentConstructor(this.enclosed(content), this.state.context.baseUri), span);
  }

  /**
   * @param declared the namespaces that it declares itself
   * @param isNested whether it is written right in the content of a direct constructor
   */
  fixedElement(name: QName, declared: NamespaceMap, content: Expression, span: Span, isNested: boolean): Expression {
    const { inheritsNamespaces, baseUri } = this.state.context.settings;
    return this.parent(new FixedElement(name, declared, inheritsNamespaces, content, baseUri), span, isNested);
  }

  fixedAttribute(name: QName, value: Expression, span: Span): Expression {
    if (name.key !== XML_ID) return new FixedAttribute(name, value).at(span);
    return new QueryAttribute(new Literal(new QNameValue(name)), NamespaceMap.EMPTY, value).at(span);
  }

  /** An expression as the content of an element or a document. A constructor in it writes straight into that. */
  enclosed(content: Expression): Expression {
    if (this.state.context.settings.preservesNamespaces) return content;
    return new EnclosedCopy(content, this.preservesTypes).at(content.site);
  }

  /** An expression's atomic values, with spaces between them. */
  joined(content: Expression): Expression {
    return new SimpleContent(this.atomized(content), new Literal(' ')).at(content.site);
  }

  private element(name: ConstructorName, content: Expression, span: Span): Expression {
    const { namespaces, defaultElementNamespace, inheritsNamespaces, baseUri } = this.state.context.settings;
    const known = this.knownName(name, 'element');
    if (known instanceof QName) return this.fixedElement(known, NamespaceMap.EMPTY, content, span, false);
    const inScope = namespaces.put('', defaultElementNamespace);
    return this.parent(new QueryElement(known, inScope, inheritsNamespaces, content, baseUri), span);
  }

  private attribute(name: ConstructorName, value: Expression, span: Span): Expression {
    const known = this.knownName(name, 'attribute');
    if (known instanceof QName) return this.fixedAttribute(known, value, span);
    return new QueryAttribute(known, this.state.context.namespaces, value).at(span);
  }

  /** The name itself if it is written out and allowed, and otherwise what gives it, or its error, at run time. */
  private knownName(name: ConstructorName, kind: NamedKind): QName | Expression {
    if (name instanceof Expression) return this.atomized(name);
    const { state } = this;
    const written = state.resolve(name, kind === 'element' ? state.context.defaultElementNamespace : '');
    try {
      return checkedName(written, kind);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      return new Literal(new QNameValue(written)).at(state.spanOf(name));
    }
  }

  private unprefixed(name: IToken): Expression {
    if (!isNCName(name.image)) throw unexpected(name, 'a name without a prefix');
    return new Literal(name.image).at(this.state.spanOf(name));
  }

  private parent(node: ParentNodeConstructor, span: Span, isNested: boolean = false): Expression {
    const { activeNamespaces, undeclaresDefault } = this.state.context.settings;
    node.rules = new QueryContentRules(activeNamespaces, undeclaresDefault, isNested);
    return node.preserving(this.preservesTypes).at(span);
  }

  get preservesTypes(): boolean {
    return this.state.context.settings.construction === 'preserve';
  }

  atomized(expression: Expression): Expression {
    return new Atomizer(expression, this.state.context).at(expression.site);
  }
}
