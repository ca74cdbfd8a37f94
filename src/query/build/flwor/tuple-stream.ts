import type { IToken } from 'chevrotain';
import type { Span } from '../../../base/location.js';
import { JUTE_NS } from '../../../base/namespaces.js';
import { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression } from '../../../expr/core/expression.js';
import { ForExpression } from '../../../expr/variables/for.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';
import { QName } from '../../../tree/qname.js';
import { SequenceType } from '../../../value/types/sequence-type.js';
import { variablesOf } from '../../expr/flwor/conditions.js';
import { PositionalFor } from '../../expr/flwor/positional-for.js';
import { TupleConstructor, TupleMember } from '../../expr/flwor/tuple.js';
import type { QueryState } from '../query-state.js';
import type { Variable } from './clauses.js';

/** Makes the expression of a clause, once that of all the later ones is known. */
export type Wrap = (rest: Expression) => Expression;

/** The loop of a `for` clause. A later `count` may give it a positional variable. */
export interface Loop {
  position: LocalBinding | undefined;
}

/** What a clause does that needs all the tuples before it. */
export interface Barrier {
  /** The first members of each tuple. */
  readonly keys: readonly Expression[];
  /** The variables that pass through it, each with the index of its member if that is one of the keys. */
  readonly variables: readonly (Variable & { readonly key?: number })[];
  readonly apply: (tuples: Expression) => Expression;
}

/**
 * The clauses of one FLWOR expression so far. Most nest, as in XPath. One that needs the stream of tuples itself makes
 * the clauses before it return a tuple, and starts a new loop over those, with new variables of the same names.
 */
export class TupleStream {
  /** The loop whose rounds are the tuples, if there is such a one. */
  soleLoop: Loop | undefined = undefined;
  private readonly variables: Variable[] = [];
  private readonly wraps: Wrap[] = [];
  /** How many variables and clauses come before the first loop. They are the same for all tuples, and stay outside. */
  private outside: { readonly variables: number; readonly wraps: number } | undefined = undefined;

  constructor(private readonly state: QueryState) {}

  declare(name: IToken, type?: SequenceType): LocalBinding {
    const binding = this.state.declare(name, type);
    this.variables.push({ name, binding });
    return binding;
  }

  /** Those that no later one hides. */
  visible(inLoopsOnly: boolean): Variable[] {
    const { variables } = this;
    const candidates = inLoopsOnly ? variables.slice(this.outside?.variables ?? variables.length) : variables;
    return [...new Map(candidates.map((variable) => [variable.binding.name.key, variable])).values()];
  }

  add(wrap: Wrap): void {
    this.wraps.push(wrap);
  }

  /** Call it before the variables of the loop are declared. */
  startLoop(isCountable: boolean): Loop {
    const loop: Loop = { position: undefined };
    this.soleLoop = this.outside === undefined && isCountable ? loop : undefined;
    this.outside ??= { variables: this.variables.length, wraps: this.wraps.length };
    return loop;
  }

  addBarrier({ keys, variables, apply }: Barrier, span: Span): void {
    this.startLoop(false);
    const loop = (this.soleLoop = { position: undefined });
    const before = this.wraps.splice(this.outside?.wraps ?? 0);
    const renewed = variables.map(({ name }) => this.declare(name));
    this.add((rest) => {
      const used = variablesOf(rest);
      const members = [...keys];
      const unpacked: (LocalBinding | undefined)[] = [];
      variables.forEach(({ binding, key }, i) => {
        if (used.has(renewed[i]))
          unpacked[key ?? members.push(new LocalVariableReference(binding).at(span)) - 1] = renewed[i];
      });
      return overTuples(
        apply(nest(before, new TupleConstructor(members).at(span))).at(span),
        unpacked,
        loop,
        rest,
        span,
      );
    });
  }

  finish(body: Expression): Expression {
    this.state.undeclare(this.variables.length);
    return nest(this.wraps, body);
  }
}

function nest(wraps: readonly Wrap[], body: Expression): Expression {
  return wraps.reduceRight((rest, wrap) => wrap(rest), body);
}

/** A loop that binds variables to the members of each tuple. */
export function overTuples(
  tuples: Expression,
  members: readonly (LocalBinding | undefined)[],
  { position }: Loop,
  rest: Expression,
  span: Span,
): Expression {
  const tuple = new LocalBinding(new QName('jute', JUTE_NS, 'tuple'), SequenceType.ANY);
  const body = members.reduceRight((inner: Expression, binding, index) => {
    const member = new TupleMember(new LocalVariableReference(tuple).at(span), index).at(span);
    return binding === undefined ? inner : new LetExpression(binding, member, inner).at(span);
  }, rest);
  return (
    position ? new PositionalFor(tuple, position, false, tuples, body) : new ForExpression(tuple, tuples, body)
  ).at(span);
}
