import { isRecoverable, XPathError } from '../base/error.js';
import { ArrayIter } from '../base/iterator.js';
import { Context } from '../expr/core/context.js';
import type { BooleanEvaluator } from '../expr/core/evaluators.js';
import type { Expression } from '../expr/core/expression.js';
import { Role } from '../expr/core/operand.js';
import { Dependency } from '../expr/core/properties.js';
import { mayGiveNumber } from '../expr/static-types.js';
import { isNumeric, toDouble } from '../value/atomic/numeric.js';
import { effectiveBoolean } from '../value/conversions.js';
import type { Item } from '../value/item.js';
import { toItems } from '../value/sequence.js';

/** The role of an expression inside a pattern. */
export const PREDICATE: number = Role.Inspection | Role.ForEachItem | Role.Guarded;

/** Evaluates part of a pattern with a given focus. */
export type Guarded<T> = (item: Item, position: number, size: number, context: Context) => T;

/** Whether it gives the same result for the same focus throughout a run, so that the result may be kept. */
export function isStable(expression: Expression): boolean {
  return !expression.dependsOn(Dependency.LocalVariable);
}

export function predicateTest(predicate: Expression): Guarded<boolean> {
  return guarded(predicate, predicateTruth(predicate), false);
}

function predicateTruth(predicate: Expression): BooleanEvaluator {
  if (!mayGiveNumber(predicate)) return predicate.boolean();
  const value = predicate.value();
  return (context) => {
    const items = toItems(value(context));
    if (items.length === 1 && isNumeric(items[0])) return toDouble(items[0]) === context.position;
    return effectiveBoolean(new ArrayIter(items));
  };
}

export function guarded<T>(part: Expression, evaluate: (context: Context) => T, otherwise: T): Guarded<T> {
  return (item, position, size, { runtime, vars }) =>
    attempt(part, evaluate, new Context(runtime, vars, undefined, item, position, size)) ?? otherwise;
}

/** An error in a pattern means that there is no match, unless it is a circularity (XSLT 3.0 §5.5.4). */
export function attempt<T>(part: Expression, evaluate: (context: Context) => T, focus: Context): T | undefined {
  const { runtime } = focus;
  const { depth } = runtime;
  try {
    return evaluate(focus);
  } catch (error) {
    // XPST0017 is a static error that xslt1 has put off until now.
    if (!isRecoverable(error) || error.code === 'XTDE0640' || error.code === 'XPST0017') throw error;
    runtime.depth = depth;
    const warned = runtime.cached(guarded, () => new Set<Expression>());
    if (!warned.has(part)) runtime.host.warn(asWarning(error, part));
    warned.add(part);
    return undefined;
  }
}

function asWarning({ code, message, namespace, prefix, location }: XPathError, part: Expression): XPathError {
  const details = { namespace, prefix, location: location ?? part.site?.locate() };
  return new XPathError(code, `a pattern fails to match because of an error: ${message}`, details);
}
