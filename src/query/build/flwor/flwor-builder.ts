import type { IToken } from 'chevrotain';
import { normalizeSpace } from '../../../base/characters.js';
import { isRecoverable } from '../../../base/error.js';
import type { Span } from '../../../base/location.js';
import { JUTE_NS } from '../../../base/namespaces.js';
import { Coercion } from '../../../expr/checks/coercion.js';
import { Choose } from '../../../expr/control/choose.js';
import { LocalBinding } from '../../../expr/core/binding.js';
import type { Expression } from '../../../expr/core/expression.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { LocalVariableReference } from '../../../expr/variables/variable-reference.js';
import type { Clause } from '../../../syntax/build/expression-builder.js';
import { stringValueOf } from '../../../syntax/tokens.js';
import { QName } from '../../../tree/qname.js';
import { CODEPOINT, type Collation } from '../../../value/collation/collation.js';
import { requireCollation } from '../../../value/collation/registry.js';
import { allowsEmpty, Cardinality } from '../../../value/types/cardinality.js';
import { ANY_ATOMIC, INTEGER } from '../../../value/types/item-type.js';
import { SequenceType } from '../../../value/types/sequence-type.js';
import { ForClause } from '../../expr/flwor/for-clause.js';
import { GroupBy } from '../../expr/flwor/group-by.js';
import { OrderBy } from '../../expr/flwor/order-by.js';
import { PositionalFor } from '../../expr/flwor/positional-for.js';
import { TypeMatch } from '../../expr/flwor/type-match.js';
import { type Boundary, Windows } from '../../expr/flwor/windows.js';
import { TextToken } from '../../lexing/tokens.js';
import type { QueryState } from '../query-state.js';
import type { GroupingSpec, OrderSpec, Variable, VariableClause, WindowClause } from './clauses.js';
import { type Loop, TupleStream, overTuples } from './tuple-stream.js';

const POSITION = new SequenceType(INTEGER, Cardinality.One);
const KEY = new SequenceType(ANY_ATOMIC, Cardinality.Optional);

/** Makes FLWOR expressions, one clause at a time. */
export class FlworBuilder {
  private readonly open: TupleStream[] = [];

  constructor(private readonly state: QueryState) {}

  private get stream(): TupleStream {
    return this.open[this.open.length - 1];
  }

  begin(): void {
    this.open.push(new TupleStream(this.state));
  }

  end(body: Expression, span: Span): Expression {
    return (this.open.pop() as TupleStream).finish(body).at(span);
  }

  for(clause: VariableClause, at: IToken | undefined, bindsEmpty: boolean, span: Span): void {
    const { stream } = this;
    const sequence = eachOfType(clause, bindsEmpty);
    const loop = stream.startLoop(!bindsEmpty);
    const binding = stream.declare(clause.name);
    if (at !== undefined) {
      loop.position = stream.declare(at, POSITION);
      this.requireDistinct([clause.name, at], 'XQST0089', 'for');
    }
    stream.add((rest) => {
      if (loop.position === undefined && !bindsEmpty) return new ForClause(binding, sequence, rest).at(span);
      const position = loop.position ?? new LocalBinding(new QName('jute', JUTE_NS, 'position'), POSITION);
      return new PositionalFor(binding, position, bindsEmpty, sequence, rest).at(span);
    });
  }

  let({ name, type, value }: VariableClause, span: Span): void {
    const binding = this.stream.declare(name);
    const checked = ofType(value, type, `the value of $${name.image}`);
    this.stream.add((rest) => new LetExpression(binding, checked, rest).at(span));
  }

  where(test: Expression, span: Span): void {
    this.stream.soleLoop = undefined;
    this.stream.add((action) => new Choose([{ test, action }], undefined).at(span));
  }

  count(name: IToken, span: Span): void {
    const { stream } = this;
    if (stream.soleLoop === undefined || stream.soleLoop.position !== undefined)
      stream.addBarrier({ keys: [], variables: stream.visible(true), apply: (tuples) => tuples }, span);
    (stream.soleLoop as Loop).position = stream.declare(name, POSITION);
  }

  orderBy(specs: readonly OrderSpec[], span: Span): void {
    const { stream, state } = this;
    const keys = specs.map(({ key }) => new Coercion(key, KEY, { what: 'a key of "order by"' }).at(key.site));
    const modifiers = specs.map(({ key, descending, emptyOrder, collation }) => ({
      descending,
      emptyIsGreatest: (emptyOrder ?? state.context.settings.emptyOrder) === 'greatest',
      collation: this.collation(collation).uri,
      site: key.site,
    }));
    stream.addBarrier(
      { keys, variables: stream.visible(true), apply: (tuples) => new OrderBy(tuples, modifiers) },
      span,
    );
  }

  /** The `let` that a grouping specification with an expression stands for. Its type is that of the atomized value. */
  groupingKey({ name, type, value }: VariableClause, span: Span): void {
    this.let({ name, type, value: type === undefined ? value : groupingKeyOf(value, name) }, span);
  }

  groupBy(specs: readonly GroupingSpec[], span: Span): void {
    const { stream, state } = this;
    const visible = stream.visible(false);
    const grouping = specs.map(({ name }) => {
      const { key } = state.resolve(name, '');
      const variable = visible.find(({ binding }) => binding.name.key === key);
      const message = `$${name.image} is not bound by a clause of this FLWOR expression`;
      if (variable === undefined) state.fail('XQST0094', message, state.spanOf(name), `write $${name.image} := ...`);
      return variable;
    });
    const keys = specs.map(({ name }) => groupingKeyOf(state.variable(name, state.spanOf(name)), name));
    const collations = specs.map(({ collation }) => this.collation(collation).uri);
    const variables = visible.map((variable) =>
      grouping.includes(variable) ? { ...variable, key: grouping.indexOf(variable) } : variable,
    );
    stream.addBarrier({ keys, variables, apply: (tuples) => new GroupBy(tuples, collations) }, span);
  }

  /** Brings the variables of a window's condition into scope, until the end of its clause. */
  windowVariables(names: readonly (IToken | undefined)[]): (Variable | undefined)[] {
    return names.map((name) => name && { name, binding: this.state.declare(name) });
  }

  window({ name, type, value }: VariableClause, { start, end, slides, mustEnd }: WindowClause, span: Span): void {
    const { stream } = this;
    const names = [name, ...[...start.variables, ...(end?.variables ?? [])].map((variable) => variable?.name)];
    const given = names.filter((token) => token !== undefined);
    this.state.undeclare(given.length - 1);
    this.requireDistinct(given, 'XQST0103', 'window');
    const [opens, closes] = [start, end].map(
      (condition) =>
        condition && { test: condition.test, variables: condition.variables.map((variable) => variable?.binding) },
    );
    const windows = new Windows(value, opens as Boundary<Expression>, closes, slides, mustEnd).at(span);
    const loop = stream.startLoop(true);
    const members = names.map((token) => token && stream.declare(token));
    stream.add((rest) => overTuples(windows, members, loop, rest, span));
    if (type !== undefined) {
      this.let({ name, type, value: new LocalVariableReference(members[0] as LocalBinding).at(span) }, span);
    }
  }

  /** One variable of `some` or `every`. */
  quantifier(clause: VariableClause): Clause {
    return { value: eachOfType(clause, false), binding: this.state.declare(clause.name) };
  }

  private requireDistinct(names: readonly IToken[], code: string, clause: string): void {
    const { state } = this;
    const keys = names.map((name) => state.resolve(name, '').key);
    const twice = names.find((_, i) => keys.indexOf(keys[i]) < i);
    if (twice !== undefined) state.fail(code, `this ${clause} clause binds $${twice.image} twice`, state.spanOf(twice));
  }

  private collation(literal: IToken | undefined): Collation {
    const { state } = this;
    const { defaultCollation, baseUri } = state.context.settings;
    const written = literal instanceof TextToken ? literal.payload : literal && stringValueOf(literal);
    try {
      return requireCollation(normalizeSpace(written ?? defaultCollation), baseUri);
    } catch (error) {
      if (literal === undefined || !isRecoverable(error)) throw error;
      state.fail('XQST0076', error.message, state.spanOf(literal), error.hint);
      return CODEPOINT;
    }
  }
}

function groupingKeyOf(value: Expression, name: IToken): Expression {
  return new Coercion(value, KEY, { what: `the grouping key $${name.image}` }).at(value.site);
}

function ofType(value: Expression, type: SequenceType | undefined, what: string): Expression {
  return type === undefined ? value : new TypeMatch(value, type, { what }).at(value.site);
}

/** A binding sequence, checked so that each value of its variable has the declared type. */
function eachOfType({ name, type, value }: VariableClause, bindsEmpty: boolean): Expression {
  if (type === undefined) return value;
  const mayBeEmpty = !bindsEmpty || allowsEmpty(type.cardinality);
  const cardinality =
    (mayBeEmpty ? Cardinality.Empty : 0) | (type.cardinality & Cardinality.One ? Cardinality.OneOrMore : 0);
  return ofType(value, new SequenceType(type.itemType, cardinality), `the sequence that $${name.image} ranges over`);
}
