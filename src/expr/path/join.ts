import { AndExpression, OrExpression } from '../control/logical.js';
import type { Expression } from '../core/expression.js';
import { Dependency } from '../core/properties.js';
import { Comparison } from '../operators/comparison.js';
import { NodeComparison } from '../operators/node-comparison.js';
import { Relation } from '../operators/relation.js';

/** A predicate such as `@k = $v` or `.. is $v`, which an index could answer. */
export interface Join {
  /** The side that depends on the item alone. */
  readonly key: Expression;
  /** The side that is the same for all items. */
  readonly probe: Expression;
  readonly comparison: Comparison | NodeComparison;
}

const OF_ITEM = Dependency.ContextItem | Dependency.ContextRoot | Dependency.Runtime | Dependency.CreatesNodes;

function testsEquality(test: Expression): test is Join['comparison'] {
  if (test instanceof NodeComparison) return test.operator === 'is';
  return (
    test instanceof Comparison && test.relation === Relation.Equal && test.usesCodepoints && !test.mayMeetTypedNodes
  );
}

export function joinOf(comparison: Expression): Join | undefined {
  if (!testsEquality(comparison)) return undefined;
  const [left, right] = [comparison.left.expression, comparison.right.expression];
  const [key, probe] = left.dependsOn(Dependency.ContextItem) ? [left, right] : [right, left];
  const isKey = key.dependsOn(Dependency.ContextItem) && !key.dependsOn(~OF_ITEM);
  return isKey && !probe.dependsOn(Dependency.Focus | Dependency.SideEffect) ? { key, probe, comparison } : undefined;
}

enum Probes {
  None,
  /** They are the same throughout a run. */
  Fixed,
  Varying,
}

function probesOf(predicate: Expression): Probes {
  if (predicate instanceof AndExpression || predicate instanceof OrExpression) {
    const [a, b] = [probesOf(predicate.left.expression), probesOf(predicate.right.expression)];
    return predicate instanceof OrExpression && (a === Probes.None || b === Probes.None) ? Probes.None : Math.max(a, b);
  }
  const probe = joinOf(predicate)?.probe;
  if (probe === undefined) return Probes.None;
  return probe.dependsOn(Dependency.LocalVariable | Dependency.XsltScope) ? Probes.Varying : Probes.Fixed;
}

const UNMOVABLE = Dependency.SideEffect | Dependency.Position | Dependency.Size;

/** Whether indexes could narrow down the items that pass a predicate. */
export function hasJoin(predicate: Expression): boolean {
  return !predicate.dependsOn(UNMOVABLE) && probesOf(predicate) !== Probes.None;
}

/** The same, where what is sought may differ each time. */
export function hasVaryingJoin(predicate: Expression): boolean {
  return !predicate.dependsOn(UNMOVABLE) && probesOf(predicate) === Probes.Varying;
}
