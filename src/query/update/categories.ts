import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { FN_NS } from '../../base/namespaces.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { Block } from '../../expr/control/block.js';
import { Choose } from '../../expr/control/choose.js';
import type { Expression } from '../../expr/core/expression.js';
import { Operand, Role } from '../../expr/core/operand.js';
import { InlineFunction, NamedFunctionReference } from '../../expr/higher/function-expression.js';
import { isEmptySequence } from '../../expr/literal.js';
import { ForExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import { TryCatch } from '../../instruct/control/try-catch.js';
import { nameKey } from '../../tree/qname.js';
import { allowsEmpty } from '../../value/types/cardinality.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { BasicUpdate } from './basic-update.js';
import { CompatibleUpdates } from './compatible-updates.js';
import { CopyModify } from './copy-modify.js';
import { UpdatingFunctionExpression, UpdatingCall, UpdatingFunction } from './updating-function.js';

/** A vacuous expression is simple, and gives nothing: it is `()`, a call of fn:error, or made only of these. */
export type Category = 'simple' | 'vacuous' | 'updating';

const ERROR = nameKey(FN_NS, 'error');
const MIXED_HINT = 'an updating query has no value: to get a changed node, use "copy ... modify ... return"';

/**
 * Finds the category of a parsed expression, checks those of all its parts, and marks its updating function items.
 * @returns the expression that takes its place, and its category
 */
export function categorize(expression: Expression): [Expression, Category] {
  const root = new Operand(expression, Role.Transmission, undefined);
  const category = categoryOf(root);
  return [root.expression, category];
}

/** @param what names the place, for a message */
export function requireSimple(expression: Expression, what: string, hint?: string): Expression {
  const [checked, category] = categorize(expression);
  if (category === 'updating') throw firstUpdate(checked).error('XUST0001', `${what} cannot be an update`, hint);
  return checked;
}

export function requireUpdating(expression: Expression, what: string): Expression {
  const [checked, category] = categorize(expression);
  if (category === 'simple') throw givesValue(checked, what);
  return checked;
}

/** An inline function that is said to be %updating or %simple (XQuery Update 3.0 §7.9). */
export function annotatedFunction(inline: InlineFunction, isUpdating: boolean): Expression {
  const { body } = inline;
  const { base, required, site } = body.expression as Coercion;
  if (!isUpdating) {
    base.expression = requireSimple(base.expression, 'the body of a %simple function');
    return inline;
  }
  checkResultType(required, site);
  body.expression = requireUpdating(base.expression, 'the body of an updating function');
  return new UpdatingFunctionExpression(inline).at(inline.site);
}

function givesValue(expression: Expression, what: string): XPathError {
  return expression.error('XUST0002', `${what} must be an update, but gives a value`);
}

function categoryOf(place: Operand): Category {
  const { expression } = place;
  if (expression instanceof UpdatingFunctionExpression) return 'simple';
  if (expression instanceof InlineFunction || expression instanceof NamedFunctionReference) {
    if (isUpdatingFunction(expression.body))
      place.expression = new UpdatingFunctionExpression(expression).at(expression.site);
    return 'simple';
  }
  let updating: Operand | undefined;
  let simple: Operand | undefined;
  let hasBranches = false;
  for (const operand of expression.operands()) {
    const category = categoryOf(operand);
    if (expression instanceof CopyModify && operand === expression.modify) {
      if (category === 'simple') throw givesValue(operand.expression, 'what modifies a copy');
    } else if (isBranch(expression, operand)) {
      hasBranches = true;
      if (category === 'updating') updating ??= operand;
      else if (category === 'simple') simple ??= operand;
    } else if (category === 'updating') {
      throw firstUpdate(operand.expression).error('XUST0001', 'an update cannot stand here, where a value is wanted');
    }
  }
  if (updating !== undefined && simple !== undefined) {
    throw simple.expression
      .at(expression.site)
      .error('XUST0001', 'this gives a value, and so cannot be combined with an update', MIXED_HINT);
  }
  if (updating !== undefined || isUpdate(expression)) {
    if (expression instanceof TryCatch && !(expression.body.expression instanceof CompatibleUpdates))
      expression.body.expression = new CompatibleUpdates(expression.body.expression).at(expression.site);
    return 'updating';
  }
  return (hasBranches && simple === undefined) || isNothing(expression) ? 'vacuous' : 'simple';
}

/** The declared type of an inline function is that of its value, which one that updates has none of. */
function isUpdatingFunction(body: Operand): boolean {
  const { expression } = body;
  const inner = expression instanceof Coercion ? expression.base : body;
  if (categoryOf(inner) !== 'updating') return false;
  if (expression instanceof Coercion) checkResultType(expression.required, expression.site);
  body.expression = inner.expression;
  return true;
}

export function checkResultType(type: SequenceType, site: Site | undefined): void {
  if (allowsEmpty(type.cardinality)) return;
  const message = `an updating function has no value, and so cannot be declared as ${type.toString()}`;
  throw new XPathError('XUST0028', message, { location: site?.locate() });
}

/** Whether the updates of an operand are those of its parent (XQuery Update 3.0 §7). */
function isBranch(parent: Expression, operand: Operand): boolean {
  if (parent instanceof LetExpression || parent instanceof ForExpression) return operand === parent.body;
  const passesOn = [Block, Choose, TryCatch, CompatibleUpdates].some((kind) => parent instanceof kind);
  return passesOn && operand.usage === Role.Transmission;
}

function isUpdate(expression: Expression): boolean {
  return (
    expression instanceof BasicUpdate ||
    expression instanceof UpdatingCall ||
    expression.callee instanceof UpdatingFunction
  );
}

function isNothing(expression: Expression): boolean {
  if (expression instanceof Block) return expression.operands().length === 0;
  return (
    isEmptySequence(expression) || (expression instanceof SystemFunctionCall && expression.target.name.key === ERROR)
  );
}

/** The update that makes an expression updating, which is the place to show. */
function firstUpdate(expression: Expression): Expression {
  const find = (parent: Expression): Expression[] =>
    isUpdate(parent)
      ? [parent]
      : parent.operands().flatMap((operand) => (isBranch(parent, operand) ? find(operand.expression) : []));
  return find(expression)[0] ?? expression;
}
