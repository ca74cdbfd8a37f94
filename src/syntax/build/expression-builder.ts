import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { Block } from '../../expr/control/block.js';
import { Choose } from '../../expr/control/choose.js';
import type { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression, RootExpression } from '../../expr/focus.js';
import { CurlyArrayConstructor, SquareArrayConstructor } from '../../expr/higher/array-constructor.js';
import { CastableExpression, CastExpression } from '../../expr/higher/cast.js';
import { InstanceOfExpression, TreatExpression } from '../../expr/higher/instance-of.js';
import { LookupExpression } from '../../expr/higher/lookup.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Literal } from '../../expr/literal.js';
import { UnaryExpression } from '../../expr/operators/arithmetic.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { DocumentOrder } from '../../expr/path/document-order.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { ForExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { Axis, isReverseAxis } from '../../tree/kinds.js';
import { type Atomic, toInteger } from '../../value/atomic/atomic.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { EMPTY } from '../../value/sequence.js';
import { ANY_NODE, type NodeType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { unexpected } from '../syntax-fault.js';
import { stringValueOf, T } from '../tokens.js';
import { Chain } from './chain.js';
import { groupTerms, type Term } from './operators.js';
import type { ParseState } from './parse-state.js';
import { defaultAxis, type TypeBuilder } from './type-builder.js';

/** `$name in value` or `$name := value`. */
export interface Clause {
  readonly binding: LocalBinding;
  readonly value: Expression;
}

export interface Branch {
  readonly test: Expression;
  readonly action: Expression;
}

/** An integer of this many digits is exact as a double, and prints alike as either. */
const EXACT_DIGITS = 15;

/** Makes the expressions of the grammar, other than function calls. */
export class ExpressionBuilder {
  constructor(
    protected readonly state: ParseState,
    private readonly types: TypeBuilder,
  ) {}

  /** A literal, or the name that is the key of a lookup. */
  literal(token: IToken): Expression {
    return new Literal(this.constant(token)).at(this.state.spanOf(token));
  }

  private constant(token: IToken): Atomic {
    const { tokenType, image } = token;
    if (tokenType === T.String) return stringValueOf(token);
    if (tokenType === T.Name) return image;
    // Under XPath 1.0 these stay integers, as later features need; its arithmetic makes doubles of them.
    if (tokenType === T.Integer && image.length <= EXACT_DIGITS) return Number(image);
    if (this.state.context.xslt1 || /e/i.test(image)) return new DoubleValue(Number(image));
    return tokenType === T.Integer ? toInteger(BigInt(image)) : (Decimal.parse(image) as Decimal);
  }

  contextItem(token: IToken): Expression {
    return new ContextItemExpression().at(this.state.spanOf(token));
  }

  sequence(items: Expression[], span: Span): Expression {
    return (items.length === 0 ? new Literal(EMPTY) : new Block(items)).at(span);
  }

  chain(head: Expression): Chain {
    return new Chain(head);
  }

  operators(terms: readonly Term[]): Expression {
    return groupTerms(terms, this.state.context);
  }

  unary(sign: '+' | '-' | undefined, operand: Expression, span: Span): Expression {
    return sign === undefined ? operand : new UnaryExpression(sign, operand, this.state.context.retained).at(span);
  }

  union(a: Expression, b: Expression, span: Span): Expression {
    return new VennExpression('union', a, b).at(span);
  }

  /** for, let, some or every, whose variables go out of scope here. */
  bind(word: string, clauses: readonly Clause[], last: Expression, span: Span): Expression {
    this.state.undeclare(clauses.length);
    return clauses.reduceRight((body, { binding, value }): Expression => {
      if (word === 'some' || word === 'every') return new QuantifiedExpression(word, binding, value, body).at(span);
      return new (word === 'let' ? LetExpression : ForExpression)(binding, value, body).at(span);
    }, last);
  }

  choose(branches: Branch[], otherwise: Expression, span: Span): Expression {
    return new Choose(branches, otherwise).at(span);
  }

  axisStep(axis: Axis | undefined, test: NodeType, span: Span): Expression {
    return new AxisStep(axis ?? defaultAxis(test), test).at(span);
  }

  /** An axis step with its predicates, which count along the axis. No other postfix may follow one. */
  endOfStep(axis: Axis | undefined, step: Expression, next: IToken): Expression {
    if (next.tokenType === T.OpenParen || next.tokenType === T.Question) {
      throw unexpected(next, 'an operator or "[" after a step');
    }
    return axis !== undefined && axis !== Axis.Parent && isReverseAxis(axis)
      ? new DocumentOrder(step).at(step.site)
      : step;
  }

  filter(base: Expression, predicate: Expression, span: Span): Expression {
    return new FilterExpression(base, predicate).at(span);
  }

  /** A path that begins with a slash. */
  rooted(slash: IToken, step: Expression | undefined, next: IToken, span: Span): Expression {
    const root = new RootExpression().at(this.state.spanOf(slash));
    if (step !== undefined) return this.path(root, slash, step, span);
    if (slash.image === '//' || next.tokenType === T.Slash) throw unexpected(next, `a step after "${slash.image}"`);
    return root;
  }

  path(start: Expression, slash: IToken, step: Expression, span: Span): Expression {
    if (slash.image === '//') {
      const descendants = new AxisStep(Axis.DescendantOrSelf, ANY_NODE).at(this.state.spanOf(slash));
      start = new PathExpression(start, descendants).at(span);
    }
    return new PathExpression(start, step).at(span);
  }

  simpleMap(start: Expression, action: Expression, span: Span): Expression {
    return new SimpleMapExpression(start, action).at(span);
  }

  /** `treat as` or `instance of`. */
  typeTest(word: string, operand: Expression, type: SequenceType, span: Span): Expression {
    return new (word === 'treat' ? TreatExpression : InstanceOfExpression)(operand, type).at(span);
  }

  /** `cast as` or `castable as`. */
  cast(word: string, operand: Expression, type: IToken, allowsEmpty: boolean, span: Span): Expression {
    const target = this.types.castTarget(type);
    return new (word === 'cast' ? CastExpression : CastableExpression)(
      operand,
      target,
      allowsEmpty,
      this.state.context.retained,
    ).at(span);
  }

  map(entries: readonly (readonly [Expression, Expression])[], span: Span): Expression {
    return new MapConstructor(entries, this.state.context.duplicateKeyCode).at(span);
  }

  squareArray(members: readonly Expression[], span: Span): Expression {
    return new SquareArrayConstructor(members).at(span);
  }

  curlyArray(content: Expression, span: Span): Expression {
    return new CurlyArrayConstructor(content).at(span);
  }

  lookup(base: Expression, key: Expression | undefined, span: Span): Expression {
    return new LookupExpression(base, key).at(span);
  }
}
