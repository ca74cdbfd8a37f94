import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { ARRAY_NS, FN_NS, MAP_NS, MATH_NS, XML_NS, XS_NS, XSI_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import type { QName } from '../../tree/qname.js';
import type { QueryState } from './query-state.js';
import type { Expression } from '../../expr/core/expression.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { InlineFunction } from '../../expr/higher/function-expression.js';
import { constantString } from '../../instruct/instruction.js';
import type { FunctionType } from '../../value/types/function-types.js';
import { annotatedFunction } from '../update/categories.js';
import { UpdatingFunctionType } from '../update/function-type.js';

/** That of an annotation or an option without a prefix. */
export const XQUERY_NS: string = 'http://www.w3.org/2012/xquery';

/** No query may declare a function or an annotation in these (XQuery 3.1 §4.18). */
export const RESERVED_NAMESPACES: readonly string[] = [
  XML_NS,
  XS_NS,
  XSI_NS,
  FN_NS,
  MATH_NS,
  MAP_NS,
  ARRAY_NS,
  XQUERY_NS,
];

const DEFINED = ['public', 'private', 'updating', 'simple'];

export interface Annotation {
  readonly name: QName;
  /** Literals. */
  readonly values: readonly Expression[];
  readonly span: Span;
}

/** Those among some annotations that have one of the names which XQuery defines. */
export function annotationsNamed(annotations: readonly Annotation[], ...locals: string[]): Annotation[] {
  return annotations.filter(({ name }) => name.uri === XQUERY_NS && locals.includes(name.local));
}

/** Binds the names of annotations (XQuery 3.1 §4.15). */
export class AnnotationBuilder {
  constructor(private readonly state: QueryState) {}

  annotation(token: IToken, values: readonly Expression[], span: Span): Annotation {
    const name = this.state.resolve(token, XQUERY_NS);
    if (name.uri === XQUERY_NS && !DEFINED.includes(name.local)) {
      const hint = didYouMean(name.local, DEFINED, '%') ?? 'give an annotation of your own a prefix';
      this.state.fail('XQST0045', `there is no annotation %${token.image}`, span, hint);
    } else if (name.uri !== XQUERY_NS && RESERVED_NAMESPACES.includes(name.uri)) {
      this.state.fail('XQST0045', `no annotation may be in the reserved namespace ${name.uri}`, span);
    }
    return { name, values, span };
  }

  keyword(token: IToken): Annotation {
    return this.annotation(token, [], this.state.spanOf(token));
  }

  inlineFunction(annotations: readonly Annotation[], inline: Expression): Expression {
    for (const { name, span } of annotationsNamed(annotations, 'public', 'private'))
      this.state.fail('XQST0125', `an inline function cannot be %${name.local}`, span);
    const category = categoryAnnotation(annotations, 'XUST0033', this.state);
    try {
      return category === undefined
        ? inline
        : annotatedFunction(inline as InlineFunction, category.name.local === 'updating');
    } catch (error) {
      return this.state.caught(error, (category as Annotation).span);
    }
  }

  /** An assertion that Jute does not know restricts nothing. */
  functionTest(assertions: readonly Annotation[], type: ItemType): ItemType {
    const assertion = categoryAnnotation(assertions, 'XUST0034', this.state);
    if (assertion?.name.local !== 'updating') return type;
    const { values, span } = assertion;
    const mode = values.length === 0 ? 'allowed' : values.length === 1 && constantString(values[0]);
    if (mode === 'allowed' || mode === 'required')
      return new UpdatingFunctionType(type as FunctionType, mode === 'required');
    if (mode !== 'prohibited')
      this.state.fail('XQST0045', '%updating takes "allowed", "required" or "prohibited"', span);
    return type;
  }
}

/** The one %updating or %simple among some annotations. */
export function categoryAnnotation(
  annotations: readonly Annotation[],
  code: string,
  state: QueryState,
): Annotation | undefined {
  const [first, second] = annotationsNamed(annotations, 'updating', 'simple');
  if (second !== undefined) state.fail(code, 'only one of %updating and %simple can be given', second.span);
  return first;
}
