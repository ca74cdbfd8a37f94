import type { IToken } from 'chevrotain';
import { trimSpace, normalizeSpace } from '../../base/characters.js';
import type { Span } from '../../base/location.js';
import { Block } from '../../expr/control/block.js';
import { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { ValueOf } from '../../instruct/nodes/value-of.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { intern, QName } from '../../tree/qname.js';
import type { QueryContext } from '../context.js';
import { QueryComment } from '../expr/nodes/leaf-constructors.js';
import { QueryProcessingInstruction } from '../expr/nodes/named-constructors.js';
import { bindingFault } from '../expr/nodes/names.js';
import type { TagToken, NamedToken, TextToken } from '../lexing/tokens.js';
import { isNamespaceAttribute } from '../lexing/tokens.js';
import type { NodeBuilder } from './node-builder.js';
import type { QueryState } from './query-state.js';
import { ConcatExpression } from '../../expr/operators/concat.js';

/** A direct element constructor whose end has not been read. */
export interface OpenElement {
  readonly tag: TagToken;
  readonly outer: QueryContext;
  readonly declared: NamespaceMap;
  readonly isNested: boolean;
  readonly attributeKeys: Set<string>;
  readonly content: Expression[];
  /** Whether the last of its content is an enclosed expression. */
  endsInExpression: boolean;
}

/** Builds direct constructors (XQuery 3.1 §3.9.1, §3.9.2). */
export class MarkupBuilder {
  constructor(
    private readonly state: QueryState,
    private readonly nodes: NodeBuilder,
  ) {}

  /** Brings the namespaces that a start tag declares into scope. */
  open(token: IToken, isNested: boolean): OpenElement {
    const { state } = this;
    const tag = token as TagToken;
    const outer = state.context;
    state.enter(tag);
    const bindings = this.bindingsOf(tag);
    const declared = NamespaceMap.of(bindings);
    if (bindings.size > 0) {
      const { namespaces, activeNamespaces, defaultElementNamespace, undeclaresDefault } = outer.settings;
      const defaultUri = bindings.get('');
      const extend = (map: NamespaceMap): NamespaceMap =>
        [...bindings].reduce((result, [prefix, uri]) => result.put(prefix, uri), map);
      state.context = outer.with({
        namespaces: extend(namespaces),
        activeNamespaces: extend(activeNamespaces),
        defaultElementNamespace: defaultUri ?? defaultElementNamespace,
        undeclaresDefault: defaultUri === undefined ? undeclaresDefault : defaultUri === '',
      });
    }
    return { tag, outer, declared, isNested, attributeKeys: new Set(), content: [], endsInExpression: false };
  }

  /** @param parts its text, and its enclosed expressions */
  attribute(element: OpenElement, opener: IToken, parts: readonly (IToken | Expression)[], span: Span): void {
    const { state, nodes } = this;
    const token = (opener as NamedToken).name;
    if (isNamespaceAttribute(token.image)) return;
    const name = this.nameOf(token, '');
    if (element.attributeKeys.has(name.key)) {
      state.fail('XQST0040', `this start tag has two attributes named ${name.toString()}`, state.spanOf(token));
    }
    element.attributeKeys.add(name.key);
    const strings = parts.map((part) => (part instanceof Expression ? nodes.joined(part) : this.literal(part)));
    const value =
      strings.length > 1
        ? new ConcatExpression(strings, state.context.retained).at(span)
        : (strings[0] ?? new Literal(''));
    element.content.push(nodes.fixedAttribute(name, value, span));
  }

  /** Text is boundary whitespace only as it is written: a reference or a CDATA section is never that. */
  characters(element: OpenElement, token: IToken): void {
    if (!this.state.context.settings.preservesBoundarySpace && trimSpace(token.image) === '') return;
    this.child(element, new ValueOf(this.literal(token)).at(this.state.spanOf(token)));
  }

  child(element: OpenElement, child: Expression): void {
    element.content.push(child);
    element.endsInExpression = false;
  }

  enclosed(element: OpenElement, expression: Expression): void {
    // Empty text keeps a space from coming between the atomic values of two expressions.
    if (element.endsInExpression) element.content.push(new ValueOf(new Literal('')).at(expression.site));
    element.content.push(this.nodes.enclosed(expression));
    element.endsInExpression = true;
  }

  close({ tag, outer, declared, isNested, content }: OpenElement, endTag: IToken | undefined, span: Span): Expression {
    const { state } = this;
    const endName = (endTag as NamedToken | undefined)?.name;
    if (endName !== undefined && endName.image !== tag.name.image) {
      const message = `the end tag </${endName.image}> does not match the start tag <${tag.name.image}>`;
      state.fail('XQST0118', message, state.spanOf(endName));
    }
    const name = this.nameOf(tag.name, state.context.defaultElementNamespace);
    const element = this.nodes.fixedElement(name, declared, new Block(content).at(span), span, isNested);
    state.context = outer;
    state.leave();
    return element;
  }

  comment(token: IToken): Expression {
    return new QueryComment(this.literal(token)).at(this.state.spanOf(token));
  }

  processingInstruction(token: IToken): Expression {
    const target = new Literal((token as NamedToken).name.image);
    return new QueryProcessingInstruction(target, this.literal(token)).at(this.state.spanOf(token));
  }

  /** The namespace declaration attributes (§3.9.1.2). */
  private bindingsOf(tag: TagToken): Map<string, string> {
    const bindings = new Map<string, string>();
    for (const { name, uri: value } of tag.declarations) {
      const fail = (code: string, message: string, hint?: string): void =>
        void this.state.fail(code, message, this.state.spanOf(name), hint);
      const prefix = name.image.slice('xmlns:'.length);
      const uri = normalizeSpace(value ?? '');
      const fault = bindingFault(prefix, uri);
      if (value === undefined) {
        fail(
          'XQST0022',
          'a namespace declaration cannot hold an expression',
          'in the content, write: namespace prefix { $uri }',
        );
      } else if (bindings.has(prefix)) fail('XQST0071', `this start tag has ${name.image} twice`);
      else if (fault !== undefined) fail('XQST0070', fault);
      else if (uri === '' && prefix !== '') fail('XQST0085', `the prefix ${prefix} cannot be bound to an empty URI`);
      else bindings.set(intern(prefix), intern(uri));
    }
    return bindings;
  }

  private nameOf(token: IToken, defaultUri: string): QName {
    const { prefix, uri, local } = this.state.resolve(token, defaultUri);
    return QName.interned(intern(prefix), intern(uri), local);
  }

  private literal(token: IToken): Expression {
    return new Literal((token as TextToken).payload).at(this.state.spanOf(token));
  }
}
