// A record is a node of the stream that is whole in memory, with its ancestors' start tags. A variable can be bound to it,
// and a predicate or a step can read its content any number of times.

import { XPathError } from '../../base/error.js';
import { copyNode } from '../../expr/core/copy.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { PathExpression } from '../../expr/path/path.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { RangeVariableExpression } from '../../expr/variables/for.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import type { Scope } from '../../stream/analysis/scope.js';
import type { Assessment } from '../../stream/analysis/assessment.js';
import { mayHaveChildren, isGrounded, GROUNDED, grounded } from '../../stream/analysis/assessment.js';
import { obstacle, attempt } from '../../stream/analysis/obstacles.js';
import { isPatternLike, mayBePositional } from '../../stream/analysis/paths.js';
import { focusedOn, withVariable, assess } from '../../stream/analysis/scope.js';
import { HeldRecord } from '../../stream/run/held-record.js';
import { Axis } from '../../tree/kinds.js';
import type { QueryProof } from './query-proof.js';
import { Dependency } from '../../expr/core/properties.js';
import { variablesOf } from '../expr/flwor/conditions.js';

/** What is known of nodes from several records: that they are in document order, and that none is within another. */
export type Order = 'peers' | 'nested' | 'none';

/** Whether all that lies within these nodes can be read at any time. */
export function isInMemory(value: Assessment): boolean {
  return value.posture === 'held' || !mayHaveChildren(value);
}

export function unsortable(expression: Expression): XPathError {
  const hint = 'write it as a for clause, or with "!"';
  return obstacle(expression, 'would have to sort nodes of the stream into document order', hint);
}

/** For a loop over nodes as they are read. Undefined where the rules of XSLT serve as well. */
export function assessOverRecords(loop: Expression, scope: Scope, proof: QueryProof): Assessment | undefined {
  const bindsFocus = [FilterExpression, PathExpression, SimpleMapExpression].some((kind) => loop instanceof kind);
  if (!bindsFocus && !(loop instanceof RangeVariableExpression)) return undefined;
  const [source, body] = loop.operands().map(({ expression }) => expression);
  const items = proof.assess(source, scope);
  if (isGrounded(items) || items.posture === 'climbing') return undefined;
  const filtered = loop instanceof PathExpression ? filteredLast(source, body, items, scope) : undefined;
  if (filtered !== undefined) return proof.assessAs(loop, filtered, scope);
  if (items.consumer === undefined) return undefined;
  if (items.posture !== 'held') {
    if (bindsFocus && streamsAsItIs(loop, body, items, scope)) return undefined;
    // To hold the outermost element is to hold everything.
    if (mayHaveChildren(items) && (items.isOutermost === true || (items.posture === 'crawling' && !hasName(source))))
      return undefined;
  }

  // A snapshot's ancestors are copies, so they must not meet the nodes that they stand for.
  const readsFocus =
    !bindsFocus && !isGrounded(scope.focus) && body.dependsOn(Dependency.ContextItem | Dependency.ContextRoot);
  if (readsFocus || [...variablesOf(body)].some((binding) => scope.variables.has(binding))) {
    const hint = 'reach it from the variable of the loop, or read it from another document';
    throw obstacle(body, 'would have to read the input again for each round of a loop', hint);
  }
  const record: Assessment = { posture: 'held', kinds: items.kinds };
  const inner = bindsFocus
    ? { ...focusedOn(record, scope), knowsLast: false }
    : withVariable(loop.bindings()[0], record, { ...scope, depth: scope.depth + 1 });
  const each = proof.assess(body, inner);
  const given = loop instanceof FilterExpression ? record : loop instanceof QuantifiedExpression ? GROUNDED : each;
  if (!isInMemory(given)) throw obstacle(body, 'gives ancestors, part of whose content has gone by');

  const records = items.posture === 'held' ? source : recordsOf(source);
  const order = orderOf(loop, proof.orders.get(source) ?? orderOfScan(source, items));
  const isSorted = loop instanceof PathExpression && !isGrounded(given);
  if (isSorted && order === 'none') throw unsortable(loop);
  if (isSorted) proof.replacements.set(loop, new SimpleMapExpression(records, body).at(loop.site));
  else proof.replacements.set(loop, withFirstOperand(loop, records));
  if (isGrounded(given)) return grounded(items.consumer);
  proof.orders.set(loop, order);
  return { posture: 'held', kinds: given.kinds, consumer: items.consumer };
}

/** The same items, of which each open node has been read into a snapshot. */
export function recordsOf(items: Expression): Expression {
  const { site } = items;
  return new SimpleMapExpression(items, new HeldRecord(new ContextItemExpression().at(site)).at(site)).at(site);
}

/** Whether a selection asks for elements by name, as `//*` does not. */
function hasName(selection: Expression): boolean {
  if (selection instanceof FilterExpression) return hasName(selection.base.expression);
  if (selection instanceof AxisStep) return selection.test.filter.key !== undefined;
  return selection.operands().some(({ expression }) => hasName(expression));
}

function withFirstOperand(expression: Expression, first: Expression): Expression {
  const copy = copyNode(expression);
  copy.operands()[0].expression = first;
  copy.reset();
  return copy;
}

/** Whether the body of a loop over a focus needs no record. */
function streamsAsItIs(loop: Expression, body: Expression, items: Assessment, scope: Scope): boolean {
  if (loop instanceof FilterExpression) return isMotionless(body, items, scope);
  return (
    (isPatternLike(body) && items.isScanning === true) ||
    !(attempt(() => assess(body, focusedOn(items, scope))) instanceof XPathError)
  );
}

function isMotionless(predicate: Expression, items: Assessment, scope: Scope): boolean {
  const test = attempt(() => assess(predicate, focusedOn(items, scope)));
  return !(test instanceof XPathError) && test.consumer === undefined;
}

/** `a/b[c]` as `(a/b)[c]`, where a predicate reads content, so that one scan gives the records. */
function filteredLast(start: Expression, step: Expression, items: Assessment, scope: Scope): Expression | undefined {
  const predicates: Expression[] = [];
  for (; step instanceof FilterExpression; step = step.base.expression) predicates.unshift(step.predicate.expression);
  if (items.posture === 'held' || !(step instanceof AxisStep) || predicates.some(mayBePositional)) return undefined;
  const nodes: Assessment = { posture: 'striding', kinds: step.test.filter.kinds };
  if (predicates.every((predicate) => isMotionless(predicate, nodes, scope))) return undefined;
  return predicates.reduce(
    (base, predicate) => new FilterExpression(base, predicate).at(predicate.site),
    new PathExpression(start, step).at(step.site),
  );
}

function orderOfScan(scan: Expression, { posture }: Assessment): Order {
  if (!(scan instanceof PathExpression || scan instanceof AxisStep)) return 'none';
  return posture === 'striding' ? 'peers' : 'nested';
}

function orderOf(loop: Expression, ofRecords: Order): Order {
  if (loop instanceof FilterExpression) return ofRecords;
  if (!(loop instanceof PathExpression) || ofRecords === 'none') return 'none';
  let step = loop.step.expression;
  while (step instanceof FilterExpression) step = step.base.expression;
  if (!(step instanceof AxisStep)) return 'none';
  if (step.axis === Axis.Attribute) return 'peers';
  if (ofRecords === 'nested') return 'none';
  if (step.axis === Axis.Child) return 'peers';
  return step.axis === Axis.Descendant || step.axis === Axis.DescendantOrSelf ? 'nested' : 'none';
}
