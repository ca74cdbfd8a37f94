import { QName } from '../../tree/qname.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { Choose } from '../control/choose.js';
import { AndExpression } from '../control/logical.js';
import type { Analysis } from '../core/analysis.js';
import { LocalBinding } from '../core/binding.js';
import type { Expression } from '../core/expression.js';
import { type Operand, Role } from '../core/operand.js';
import { Dependency } from '../core/properties.js';
import { ContextItemExpression } from '../focus.js';
import { isEmptySequence } from '../literal.js';
import { Comparison } from '../operators/comparison.js';
import { Relation } from '../operators/relation.js';
import { FilterExpression } from '../path/filter.js';
import { givesNodes } from '../static-types.js';
import { LetExpression } from '../variables/let.js';
import { LocalVariableReference } from '../variables/variable-reference.js';

// A join is often written as a loop that tests each item. As a filter on the loop's sequence, it can be indexed.

const HIDES_FOCUS = Role.NewFocus | Role.Deferred | Role.Fixed;

/** The test and the action of a conditional with no other branch. */
export function soleBranch(body: Expression): Choose['branches'][number] | undefined {
  const isIf = body instanceof Choose && body.branches.length === 1 && isEmptySequence(body.otherwise.expression);
  return isIf ? body.branches[0] : undefined;
}

/** The nodes of `sequence` that pass a test of a range variable. Undefined, with nothing changed, if it is no join. */
export function filterByVariable(
  sequence: Expression,
  variable: LocalBinding,
  test: Operand,
  analysis: Analysis,
): Expression | undefined {
  const isJoin = leadingComparison(test.expression)?.relation === Relation.Equal && givesNodes(sequence);
  return isJoin ? joinFilter(sequence, variable, test, analysis, FilterExpression) : undefined;
}

function leadingComparison(test: Expression): Comparison | undefined {
  while (test instanceof AndExpression) test = test.left.expression;
  return test instanceof Comparison ? test : undefined;
}

/** The same for any relation and items of any kind. */
export function joinFilter(
  sequence: Expression,
  variable: LocalBinding,
  test: Operand,
  analysis: Analysis,
  Filter: typeof FilterExpression,
): Expression | undefined {
  const join = leadingComparison(test.expression);
  if (join === undefined) return undefined;
  const probes = [join.left, join.right].filter((side) => placesOf(variable, side)?.length === 0);
  const places = placesOf(variable, test);
  if (probes.length !== 1 || places === undefined || test.expression.dependsOn(Dependency.SideEffect)) return undefined;
  const [probe] = probes;
  const sought = probe.expression;
  if (!sought.dependsOn(Dependency.LocalVariable | Dependency.Focus) || readsFocus(test.expression, sought)) {
    return undefined;
  }
  // The filter has a focus of its own, so what is sought is worked out before it.
  const binding = new LocalBinding(new QName('', '', 'sought'), SequenceType.ANY);
  // An empty sequence seeks nothing, and the planner leaves a value with effects as it finds it.
  binding.isLazy = true;
  probe.expression = new LocalVariableReference(binding).at(sought.site);
  for (const place of places) place.expression = new ContextItemExpression().at(place.expression.site);
  const filter = new Filter(sequence, test.expression).at(test.expression.site);
  const result = new LetExpression(binding, sought, filter).at(filter.site);
  const focus = sequence.itemType;
  filter.predicate.expression = test.expression.typeCheck(analysis, focus).optimize(analysis, focus);
  return result;
}

/** Where a variable is read. Undefined if that is anywhere under another focus. */
function placesOf(variable: LocalBinding, place: Operand): Operand[] | undefined {
  const { expression } = place;
  if (expression instanceof LocalVariableReference) return expression.binding === variable ? [place] : [];
  const places: Operand[] = [];
  for (const operand of expression.operands()) {
    const inner = placesOf(variable, operand);
    if (inner === undefined || (inner.length > 0 && operand.role & HIDES_FOCUS)) return undefined;
    places.push(...inner);
  }
  return places;
}

/** Whether a test reads the focus anywhere but in one part of its leading comparison. */
function readsFocus(test: Expression, except: Expression): boolean {
  if (test === except || !test.dependsOn(Dependency.Focus)) return false;
  if (!(test instanceof AndExpression || test instanceof Comparison)) return true;
  return readsFocus(test.left.expression, except) || readsFocus(test.right.expression, except);
}
