import type { IToken } from 'chevrotain';
import { Span } from '../../base/location.js';
import { AndExpression, OrExpression } from '../../expr/control/logical.js';
import type { Expression } from '../../expr/core/expression.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import { ArithmeticExpression } from '../../expr/operators/arithmetic.js';
import { ConcatExpression } from '../../expr/operators/concat.js';
import { GeneralComparison } from '../../expr/operators/general-comparison.js';
import { NodeComparison } from '../../expr/operators/node-comparison.js';
import { RangeExpression } from '../../expr/operators/range.js';
import { ValueComparison } from '../../expr/operators/value-comparison.js';
import { VennExpression } from '../../expr/path/venn.js';
import { faultAt } from '../syntax-fault.js';
import { Chain } from './chain.js';

/** An operand, with the binary operator before it. */
export interface Term {
  readonly operator: IToken | undefined;
  readonly operand: Expression;
  readonly span: Span;
}

enum Level {
  Or,
  And,
  Comparison,
  /** XPath 1.0 binds < and > more tightly than = and !=. */
  Relational,
  Concat,
  Range,
  Additive,
  Multiplicative,
  Union,
  IntersectExcept,
}

interface Operator {
  readonly level: Level;
  readonly create: (symbol: never, a: Expression, b: Expression, context: StaticContext) => Expression;
}

let operators: Map<string, Operator> | undefined;

function operatorTable(): Map<string, Operator> {
  const table = new Map<string, Operator>();
  const add = (level: Level, symbols: string, create: Operator['create']): void => {
    for (const symbol of symbols.split(' ')) table.set(symbol, { level, create });
  };
  add(Level.Or, 'or', (_, a, b) => new OrExpression(a, b));
  add(Level.And, 'and', (_, a, b) => new AndExpression(a, b));
  add(Level.Comparison, '= !=', (symbol, a, b, context) => new GeneralComparison(symbol, a, b, context.retained));
  add(Level.Relational, '< <= > >=', (symbol, a, b, context) => new GeneralComparison(symbol, a, b, context.retained));
  add(
    Level.Comparison,
    'eq ne lt le gt ge',
    (symbol, a, b, context) => new ValueComparison(symbol, a, b, context.retained),
  );
  add(Level.Comparison, 'is << >>', (symbol, a, b) => new NodeComparison(symbol, a, b));
  add(Level.Concat, '||', (_, a, b, context) => new ConcatExpression([a, b], context.retained));
  add(Level.Range, 'to', (_, a, b, context) => new RangeExpression(a, b, context.retained));
  add(Level.Additive, '+ -', (symbol, a, b, context) => new ArithmeticExpression(symbol, a, b, context.retained));
  add(
    Level.Multiplicative,
    '* div idiv mod',
    (symbol, a, b, context) => new ArithmeticExpression(symbol, a, b, context.retained),
  );
  add(Level.Union, '| union', (_, a, b) => new VennExpression('union', a, b));
  add(Level.IntersectExcept, 'intersect except', (symbol, a, b) => new VennExpression(symbol, a, b));
  return table;
}

export function isBinaryOperator(token: IToken): boolean {
  return (operators ??= operatorTable()).has(token.image);
}

function operatorOf(term: Term): Operator {
  return (operators ??= operatorTable()).get((term.operator as IToken).image) as Operator;
}

/** Groups a flat list of operands by the precedence of their operators (XPath 3.1 §A.4). */
export function groupTerms(terms: readonly Term[], context: StaticContext): Expression {
  const levelOf = (term: Term): Level => {
    const { level } = operatorOf(term);
    return level === Level.Relational && !context.xslt1 ? Level.Comparison : level;
  };
  let next = 1;
  /** Takes in all that follows a term and binds at least as tightly as `least`. */
  const climb = (first: Term, least: Level): Term => {
    while (next < terms.length && levelOf(terms[next]) >= least) {
      const level = levelOf(terms[next]);
      const run = [first];
      while (next < terms.length && levelOf(terms[next]) === level) run.push(climb(terms[next++], level + 1));
      const span = spanning(first, run[run.length - 1]);
      first = { operator: first.operator, operand: combine(run, level, context).at(span), span };
    }
    return first;
  };
  return climb(terms[0], Level.Or).operand;
}

/** Joins operands whose operators are all of one level. */
function combine(run: readonly Term[], level: Level, context: StaticContext): Expression {
  if (run.length === 2) return apply(run[1], run[0].operand, run[1].operand, context);
  if (level === Level.Concat)
    return new ConcatExpression(
      run.map((term) => term.operand),
      context.retained,
    );
  if (level === Level.Or || level === Level.And || level === Level.Union) return balance(run, context);
  if (level === Level.Range || (level === Level.Comparison && !context.xslt1)) {
    const [first, second] = [run[1].operator as IToken, run[2].operator as IToken];
    throw faultAt(second, `"${second.image}" cannot follow "${first.image}" without parentheses`);
  }
  const chain = new Chain(run[0].operand);
  for (const term of run.slice(1))
    chain.extend(apply(term, chain.head, term.operand, context).at(spanning(run[0], term)));
  return chain.finish();
}

/** An associative operator may group in any way, and a balanced tree is the shallowest. */
function balance(run: readonly Term[], context: StaticContext): Expression {
  if (run.length === 1) return run[0].operand;
  const middle = (run.length + 1) >> 1;
  const [a, b] = [balance(run.slice(0, middle), context), balance(run.slice(middle), context)];
  return apply(run[middle], a, b, context).at(spanning(run[0], run[run.length - 1]));
}

function apply(term: Term, a: Expression, b: Expression, context: StaticContext): Expression {
  return operatorOf(term).create((term.operator as IToken).image as never, a, b, context);
}

function spanning(first: Term, last: Term): Span {
  return new Span(first.span.origin, first.span.start, last.span.end);
}
